/* $PARSE, and the names that $OPEN is given. */

#include <lnmdef.h>

#include "conformance.h"
#include "harness/names.h"

static NamedFile file;

static unsigned ParseName(const char* name, const char* defaults) {
  return sys$parse(NameFile(&file, name, defaults));
}

static unsigned ParseSyntax(const char* name, const char* defaults, int options) {
  NameFile(&file, name, defaults);
  file.nam.nam$b_nop = (unsigned char)(NAM$M_SYNCHK | options);
  return sys$parse(&file.fab);
}

/* `related` is parsed, and then stands as if it had been found as `found`. */
static unsigned ParseRelated(const char* name, const char* related, const char* found,
                             int options) {
  static NamedFile other;
  NameFile(&other, related, 0);
  other.nam.nam$b_nop = NAM$M_SYNCHK;
  EXPECT_SUCCESS(sys$parse(&other.fab));
  other.nam.nam$b_rsl = (unsigned char)sprintf(other.resultant, "%s", found);
  NameFile(&file, name, 0)->fab$l_fop = (unsigned)options;
  file.nam.nam$b_nop = NAM$M_SYNCHK;
  file.nam.nam$l_rlf = &other.nam;
  return sys$parse(&file.fab);
}

static void DefineConcealed(const char* name, const char* value) {
  unsigned attributes = LNM$M_CONCEALED;
  Item list[3];
  SetItem(list, LNM$_ATTRIBUTES, &attributes, sizeof attributes, 0);
  SetItem(list + 1, LNM$_STRING, (void*)value, strlen(value), 0);
  EXPECT_NORMAL(sys$crelnm(0, Text("LNM$PROCESS"), Text(name), 0, list));
}

#define EXPECT_EXPANDED(text) EXPECT_TEXT(file.expanded, file.nam.nam$b_esl, text)

static void OpenNameCases(void) {
  Service("$OPEN");

  CASE("describes the name of a file that is not there", OBSERVATION, 0) {
    EnterNewDirectory();
    EXPECT_STATUS(sys$open(NameFile(&file, InNewDirectory("NONE.DAT"), 0)), RMS$_FNF);
    EXPECT_EQ(file.fab.fab$l_stv, SS$_NOSUCHFILE);
    EXPECT_FIELDS(&file.nam, "NONE.DAT;");
    EXPECT_EQ(NameStatus(&file.nam), 0xC6);
  }

  CASE("refuses a directory after a logical name that has one", OBSERVATION, 0) {
    EnterNewDirectory();
    MakeDirectories("[.SUB]");
    Define("LNM$PROCESS", "PLACE", InNewDirectory(""));
    EXPECT_STATUS(sys$open(NameFile(&file, "PLACE:[.SUB]X.DAT", 0)), RMS$_DIR);
    EXPECT_EQ(file.fab.fab$l_stv, 0);
  }

  CASE("refuses a malformed name, and a wildcard", OBSERVATION, 0) {
    EXPECT_STATUS(sys$open(NameFile(&file, "A[B", 0)), RMS$_SYN);
    EXPECT_EQ(file.fab.fab$l_stv, 0);
    EXPECT_STATUS(sys$open(NameFile(&file, "*.DAT", 0)), RMS$_WLD);
  }
}

static void DefaultCases(void) {
  CASE("takes missing fields from the default, and marks only the explicit ones", OBSERVATION, 0) {
    EnterNewDirectory();
    EXPECT_STATUS(ParseName("X", InNewDirectory("DEFNAME.TXT;5")), RMS$_NORMAL);
    EXPECT_EXPANDED(InNewDirectory("X.TXT;5"));
    EXPECT_EQ(NameStatus(&file.nam), 0x4);
    EXPECT_STATUS(ParseName("X", 0), RMS$_NORMAL);
    EXPECT_FIELDS(&file.nam, "X.;");
    EXPECT_EQ(NameStatus(&file.nam), 0x4);
  }

  CASE("lets a bare semicolon shut out the default version", OBSERVATION, 0) {
    EXPECT_STATUS(ParseName("X.Y;", "DEFNAME.TXT;5"), RMS$_NORMAL);
    EXPECT_FIELDS(&file.nam, "X.Y;");
    EXPECT_EQ(NameStatus(&file.nam), 0x7);
  }

  CASE("gives an input name all of the related name but its version", MANUAL, 0) {
    EXPECT_SUCCESS(ParseRelated("B", "A", "DUA7:[ONE]A.TXT;3", 0));
    EXPECT_EXPANDED("DUA7:[ONE]B.TXT;");
    EXPECT_SUCCESS(ParseRelated("*", "A", "DUA7:[ONE]A.TXT;3", 0));
    EXPECT_EXPANDED("DUA7:[ONE]*.TXT;");
  }

  CASE("gives an output name the related name and type, and fills its asterisks", MANUAL, 0) {
    EnterNewDirectory();
    EXPECT_SUCCESS(ParseRelated(".OUT", "A", "DUA7:[ONE]A.TXT;3", FAB$M_OFP));
    EXPECT_EXPANDED(InNewDirectory("A.OUT;"));
    EXPECT_SUCCESS(ParseRelated("DUA8:[*]*.*;*", "A", "DUA7:[ONE.TWO]A.TXT;3", FAB$M_OFP));
    EXPECT_EXPANDED("DUA8:[ONE.TWO]A.TXT;3");
  }

  CASE("carries the wild part of the related directory to an output name", MANUAL, 0) {
    const char* const found = "DUA7:[ONE.TWO.THREE]A.TXT;3";
    EXPECT_SUCCESS(ParseRelated("DUA8:[NEW...]", "DUA7:[ONE...]", found, FAB$M_OFP));
    EXPECT_EXPANDED("DUA8:[NEW.TWO.THREE]A.TXT;");
    EXPECT_SUCCESS(ParseRelated("DUA8:[NEW.*]", "DUA7:[ONE...]", found, FAB$M_OFP));
    EXPECT_EXPANDED("DUA8:[NEW.TWO]A.TXT;");
  }

  CASE("shows a concealed name, unless it is asked not to", MANUAL, 0) {
    DefineConcealed("BASE", "DUA7:[ROOT1.]");
    EXPECT_SUCCESS(ParseSyntax("BASE:[SUB]X", 0, 0));
    EXPECT_EXPANDED("BASE:[SUB]X.;");
    EXPECT(file.nam.nam$v_cncl_dev && file.nam.nam$v_root_dir);
    EXPECT_SUCCESS(ParseSyntax("BASE:[SUB]X", 0, NAM$M_NOCONCEAL));
    EXPECT_EXPANDED("DUA7:[ROOT1.][SUB]X.;");
    EXPECT_STATUS(ParseSyntax("BASE:[000000.-]X", 0, 0), RMS$_DIR);
  }

  CASE("refuses logical names that lead to one another", MANUAL, 0) {
    Define("LNM$PROCESS", "ROUND", "ABOUT:");
    Define("LNM$PROCESS", "ABOUT", "ROUND:");
    EXPECT_STATUS(ParseName("ROUND:X", 0), RMS$_LNE);
  }
}

static void SyntaxCases(void) {
  CASE("leaves no fields after a malformed name", OBSERVATION, 0) {
    EXPECT_SUCCESS(ParseName("A.B", 0));
    file.fab.fab$l_fna = "A[B";
    EXPECT_STATUS(sys$parse(&file.fab), RMS$_SYN);
    EXPECT(file.fab.fab$l_stv == 0 && file.nam.nam$l_fnb == 0);
    EXPECT_FIELDS(&file.nam, "");
  }

  CASE("keeps a version as it is written", OBSERVATION, 0) {
    EXPECT_STATUS(ParseName("X.Y;32768", 0), RMS$_NORMAL);
    EXPECT_FIELDS(&file.nam, "X.Y;32768");
    EXPECT_STATUS(ParseName("X.Y;-1", 0), RMS$_NORMAL);
    EXPECT_FIELDS(&file.nam, "X.Y;-1");
    EXPECT_EQ(NameStatus(&file.nam), 0x7);
  }

  CASE("takes a long name, and one with periods", OBSERVATION, 0) {
    EXPECT_STATUS(ParseName("ABCDEFGHIJABCDEFGHIJABCDEFGHIJABCDEFGHIJ.DAT", 0), RMS$_NORMAL);
    EXPECT_EQ(file.nam.nam$b_name, 40);
    EXPECT_STATUS(ParseName("A.B.C.D", 0), RMS$_NORMAL);
    EXPECT_TEXT(file.nam.nam$l_name, file.nam.nam$b_name, "A^.B^.C");
    EXPECT_TEXT(file.nam.nam$l_type, file.nam.nam$b_type, ".D");
  }

  CASE("puts the name in upper case, unless it is asked not to", MANUAL, 0) {
    EXPECT_SUCCESS(ParseSyntax("Mixed.txt", 0, 0));
    EXPECT_FIELDS(&file.nam, "MIXED.TXT;");
    EXPECT_SUCCESS(ParseSyntax("Mixed.txt", 0, NAM$M_NO_SHORT_UPCASE));
    EXPECT_FIELDS(&file.nam, "Mixed.txt;");
  }

  CASE("counts the levels of a directory, and finds the first wild one", MANUAL, 0) {
    EXPECT_SUCCESS(ParseSyntax("DKB100:[SUBDIR0.*.SUBDIR2]", 0, 0));
    EXPECT(file.nam.nam$w_first_wild_dir == 1 && file.nam.nam$w_long_dir_levels == 2);
    EXPECT(file.nam.nam$v_wild_sfd1 && !file.nam.nam$v_wild_ufd && file.nam.nam$v_wild_dir);
    EXPECT_SUCCESS(ParseSyntax("DKB100:[A.B.C.D.E.F.G.H.I]", 0, 0));
    EXPECT(file.nam.nam$v_dir_lvls == 7 && file.nam.nam$v_dir_lvls_g7);
    EXPECT(file.nam.nam$w_first_wild_dir == -1 && file.nam.nam$w_long_dir_levels == 8);
  }
}

static void BlockCases(void) {
  CASE("checks the device and the directory, unless only syntax is wanted", MANUAL, 0) {
    EnterNewDirectory();
    EXPECT_STATUS(ParseName("[.NONE]X", 0), RMS$_DNF);
    EXPECT_STATUS(ParseName("QQA0:[A]X", 0), RMS$_DEV);
    EXPECT_STATUS(ParseSyntax("QQA0:[A]X", 0, 0), RMS$_NORMAL);
    EXPECT(file.nam.nam$t_dvi[0] == 0 && file.nam.nam$w_did[1] == 0);
    EXPECT_STATUS(ParseName("NONE", 0), RMS$_NORMAL);
    EXPECT(file.nam.nam$t_dvi[0] != 0 && file.nam.nam$w_did[1] != 0 && file.nam.nam$w_fid[1] == 0);
  }

  CASE("refuses blocks and buffers that it cannot use", MANUAL, 0) {
    NameFile(&file, "X", 0);
    file.nam.nam$b_ess = 4;
    EXPECT_STATUS(sys$parse(&file.fab), RMS$_ESS);
    file.nam.nam$l_esa = ReadOnly();
    EXPECT_STATUS(sys$parse(&file.fab), RMS$_ESA);
    NameFile(&file, "X", 0)->fab$l_fna = NO_ACCESS;
    EXPECT_STATUS(sys$parse(&file.fab), RMS$_FNA);
    NameFile(&file, "X", 0)->fab$l_nam = NO_ACCESS;
    EXPECT_STATUS(sys$parse(&file.fab), RMS$_NAM);
    NameFile(&file, "X", 0);
    file.nam.nam$l_rlf = NO_ACCESS;
    EXPECT_STATUS(sys$parse(&file.fab), RMS$_RLF);
    NameFile(&file, "X", 0)->fab$w_ifi = 1;
    EXPECT_STATUS(sys$parse(&file.fab), RMS$_IFI);
  }

  CASE("takes and gives a name of over 255 characters through a NAML", MANUAL, 0) {
    static char name[400], expanded[NAML$C_MAXRSS];
    struct FAB fab = cc$rms_fab;
    struct NAML naml = cc$rms_naml;
    sprintf(name, "DKB100:[%0150d]%0150dx.Txt", 1, 2);
    fab.fab$l_naml = &naml;
    fab.fab$l_fna = (char*)-1;
    naml.naml$l_long_filename = name;
    naml.naml$l_long_filename_size = (unsigned)strlen(name);
    naml.naml$l_long_expand = expanded;
    naml.naml$l_long_expand_alloc = sizeof expanded;
    naml.naml$b_nop = NAML$M_SYNCHK;
    naml.naml$v_no_short_output = 1;
    EXPECT_STATUS(sys$parse(&fab), RMS$_NORMAL);
    EXPECT_EQ(naml.naml$l_long_expand_size, strlen(name) + 1);
    EXPECT_TEXT(naml.naml$l_long_type, naml.naml$l_long_type_size, ".Txt");
    naml.naml$l_long_expand_alloc = 300;
    EXPECT_STATUS(sys$parse(&fab), RMS$_NAMLESS);
    naml.naml$l_long_expand_alloc = NAML$C_MAXRSS + 1;
    EXPECT_STATUS(sys$parse(&fab), RMS$_NAML);
  }

  CASE("finds the system's directories", MANUAL, 0) {
    static const char* const kNames[] = {
        "SYS$MANAGER:",        "SYS$LIBRARY:",          "SYS$SHARE:",
        "SYS$HELP:",           "SYS$MESSAGE:",          "SYS$STARTUP:",
        "SYS$COMMON:[SYSEXE]", "SYS$SPECIFIC:[SYSMGR]", "SYS$UPDATE:",
        "SYS$SYSTEM:",         "SYS$SYSDEVICE:[000000]"};
    int i;
    for (i = 0; i < COUNT(kNames); ++i) EXPECT_STATUS(ParseName(kNames[i], 0), RMS$_NORMAL);
    EXPECT_STATUS(ParseName("SYS$SYSROOT:[SYSEXE]LOGINOUT.EXE", 0), RMS$_NORMAL);
    EXPECT_STATUS(sys$search(&file.fab), RMS$_NORMAL);
  }
}

void FileParsingCases(void) {
  OpenNameCases();
  Service("$PARSE");
  DefaultCases();
  SyntaxCases();
  BlockCases();
}
