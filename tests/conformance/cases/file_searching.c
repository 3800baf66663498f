/* $SEARCH, and the services that change directories. */

#include <lnmdef.h>

#include "conformance.h"
#include "harness/names.h"

static NamedFile file, other;

static void DefineList(const char* name, const char* first, const char* second) {
  Item list[3];
  SetItem(list, LNM$_STRING, (void*)first, strlen(first), 0);
  SetItem(list + 1, LNM$_STRING, (void*)second, strlen(second), 0);
  EXPECT_NORMAL(sys$crelnm(0, Text("LNM$PROCESS"), Text(name), 0, list));
}

static void ExpectNext(const char* rest) {
  EXPECT_STATUS(sys$search(&file.fab), RMS$_NORMAL);
  EXPECT_TEXT(file.resultant, file.nam.nam$b_rsl, InNewDirectory(rest));
}

static void SearchCases(void) {
  Service("$SEARCH");

  CASE("gives the highest version first, and then the pattern again", OBSERVATION, 0) {
    static const char* const kFound[] = {"T.DAT;3", "T.DAT;2", "T.DAT;1"};
    int i;
    EnterNewDirectory();
    MakeNamedFiles("T.DAT T.DAT T.DAT");
    EXPECT_STATUS(sys$parse(NameFile(&file, InNewDirectory("T.*;*"), 0)), RMS$_NORMAL);
    for (i = 0; i < COUNT(kFound); ++i) {
      EXPECT_EQ(NameStatus(&file.nam), 0x1DF);
      ExpectNext(kFound[i]);
    }
    EXPECT_STATUS(sys$search(&file.fab), RMS$_NMF);
    EXPECT(file.fab.fab$l_stv == SS$_NOSUCHFILE && NameStatus(&file.nam) == 0x1DF);
    EXPECT_FIELDS(&file.nam, "T.*;*");
  }

  CASE("says that no file was found, if none matches", OBSERVATION, 0) {
    EnterNewDirectory();
    EXPECT_STATUS(sys$parse(NameFile(&file, "NONE*.*", 0)), RMS$_NORMAL);
    EXPECT_STATUS(sys$search(&file.fab), RMS$_FNF);
    EXPECT_EQ(file.fab.fab$l_stv, SS$_NOSUCHFILE);
  }

  CASE("matches names and versions", MANUAL, 0) {
    EnterNewDirectory();
    MakeDirectories("[.AB]");
    MakeNamedFiles("B.DAT A1.DAT;4 A1.DAT;7 A1.DAT;9 A.TXT ABC.DAT A");
    EXPECT_FILES("*.*", "A.;1 A.TXT;1 A1.DAT;9 AB.DIR;1 ABC.DAT;1 B.DAT;1");
    EXPECT_FILES("A%.*", "A1.DAT;9 AB.DIR;1");
    EXPECT_FILES("*", "A.;1");
    EXPECT_FILES("*.DAT;7", "A1.DAT;7");
    EXPECT_FILES("A1.DAT;-1", "A1.DAT;7");
    EXPECT_FILES("A1.DAT;-0", "A1.DAT;4");
    EXPECT_FILES("A1.DAT;8", "");
    EXPECT_FILES("AB.DIR", "AB.DIR;1");
  }

  CASE("visits a directory before those below it", OBSERVATION, 0) {
    EnterNewDirectory();
    MakeDirectories("[.A.B]");
    MakeDirectories("[.C]");
    MakeNamedFiles("TOP.TMP [.A]Z1.TMP [.A.B]B1.TMP [.C]C1.TMP");
    EXPECT_FILES("[...]*.TMP", "TOP.TMP;1 Z1.TMP;1 B1.TMP;1 C1.TMP;1");
    EXPECT_FILES("[.A...]*.TMP", "Z1.TMP;1 B1.TMP;1");
    EXPECT_FILES("[.*]*.TMP", "Z1.TMP;1 C1.TMP;1");
    EXPECT_FILES("[...B]*.TMP", "B1.TMP;1");
  }

  CASE("finds a directory that is made ahead of it", OBSERVATION, 0) {
    EnterNewDirectory();
    MakeDirectories("[.P2]");
    MakeNamedFiles("[.P2]F.DAT");
    EXPECT_STATUS(sys$parse(NameFile(&file, "[.P*...]F.DAT", 0)), RMS$_NORMAL);
    ExpectNext(".P2]F.DAT;1");
    MakeDirectories("[.P1]");
    MakeDirectories("[.P3]");
    MakeNamedFiles("[.P1]F.DAT [.P3]F.DAT");
    ExpectNext(".P3]F.DAT;1");
    EXPECT_STATUS(sys$search(&file.fab), RMS$_NMF);
  }

  CASE("gives a name in the case that it has on the disk", MANUAL, 0) {
    EnterNewDirectory();
    MakeNamedFiles("Mixed.txt");
    EXPECT_STATUS(sys$parse(NameFile(&file, "*.TXT", 0)), RMS$_NORMAL);
    ExpectNext("]Mixed.txt;1");
  }

  CASE("goes through a search list, past a place that is missing", MANUAL, 0) {
    EnterNewDirectory();
    MakeDirectories("[.A]");
    MakeDirectories("[.Z]");
    MakeNamedFiles("[.A]F.DAT [.Z]F.DAT");
    DefineList("INNER", "[.Z]", "[.NONE]");
    DefineList("OUTER", "INNER", "[.A]");
    EXPECT_STATUS(sys$parse(NameFile(&file, "OUTER:F.DAT", 0)), RMS$_NORMAL);
    EXPECT(file.nam.nam$v_search_list);
    ExpectNext(".Z]F.DAT;1");
    ExpectNext(".A]F.DAT;1");
    EXPECT_TEXT(file.expanded, file.nam.nam$b_esl, InNewDirectory(".A]F.DAT;"));
    EXPECT_STATUS(sys$search(&file.fab), RMS$_NMF);
  }

  CASE("leaves a block by which the file can be opened", MANUAL, 0) {
    EnterNewDirectory();
    MakeNamedFiles("F.DAT");
    EXPECT_STATUS(sys$parse(NameFile(&file, "*.DAT", 0)), RMS$_NORMAL);
    ExpectNext("F.DAT;1");
    MakeNamedFiles("F.DAT");
    NameFile(&other, "", 0)->fab$l_fop = FAB$M_NAM;
    memcpy(other.nam.nam$t_dvi, file.nam.nam$t_dvi, sizeof file.nam.nam$t_dvi);
    memcpy(other.nam.nam$w_fid, file.nam.nam$w_fid, sizeof file.nam.nam$w_fid);
    EXPECT_STATUS(sys$open(&other.fab), RMS$_NORMAL);
    EXPECT_STATUS(sys$display(&other.fab), RMS$_NORMAL);
    EXPECT_FIELDS(&other.nam, "F.DAT;1");
    EXPECT_SUCCESS(sys$close(&other.fab));
  }
}

static void EraseCases(void) {
  Service("$ERASE");

  CASE("deletes the newest version, or the one that is named", MANUAL, 0) {
    EnterNewDirectory();
    MakeNamedFiles("T.DAT T.DAT T.DAT T.DAT");
    EXPECT_STATUS(sys$erase(NameFile(&file, "T.DAT", 0)), RMS$_NORMAL);
    EXPECT_FIELDS(&file.nam, "T.DAT;4");
    EXPECT_STATUS(sys$erase(NameFile(&file, "T.DAT;2", 0)), RMS$_NORMAL);
    EXPECT_STATUS(sys$erase(&file.fab), RMS$_FNF);
    EXPECT_STATUS(sys$erase(NameFile(&file, "T.DAT;*", 0)), RMS$_WLD);
    EXPECT_FILES("T.DAT;*", "T.DAT;3 T.DAT;1");
  }

  CASE("looks only in the first place of a search list", MANUAL, 0) {
    EnterNewDirectory();
    MakeDirectories("[.A]");
    MakeNamedFiles("F.DAT");
    DefineList("LIST", "[.A]", "[]");
    EXPECT_STATUS(sys$erase(NameFile(&file, "LIST:F.DAT", 0)), RMS$_FNF);
    EXPECT_FILES("LIST:F.DAT", "F.DAT;1");
  }

  CASE("spares a file that is being written", OBSERVATION, 0) {
    EnterNewDirectory();
    EXPECT_SUCCESS(sys$create(NameFile(&other, "T.DAT", 0)));
    EXPECT_STATUS(sys$erase(NameFile(&file, "T.DAT", 0)), RMS$_FLK);
    EXPECT_SUCCESS(sys$close(&other.fab));
    EXPECT_FILES("T.DAT", "T.DAT;1");
  }

  CASE("deletes a directory only if it is empty", INFERENCE, 0) {
    EnterNewDirectory();
    MakeDirectories("[.A.B]");
    EXPECT_STATUS(sys$erase(NameFile(&file, "A.DIR;1", 0)), RMS$_MKD);
    EXPECT_EQ(file.fab.fab$l_stv, SS$_DIRNOTEMPTY);
    EXPECT_STATUS(sys$erase(NameFile(&file, "[.A]B.DIR;1", 0)), RMS$_NORMAL);
    EXPECT_FILES("[...]*.*", "A.DIR;1");
  }
}

static unsigned RenameNamed(const char* from, const char* to) {
  return sys$rename(NameFile(&file, from, 0), 0, 0, NameFile(&other, to, 0));
}

static void EntryCases(void) {
  Service("$RENAME");

  CASE("moves a version, which becomes the highest unless it is given a number", MANUAL, 0) {
    EnterNewDirectory();
    MakeDirectories("[.SUB]");
    MakeNamedFiles("A.DAT A.DAT B.DAT;5");
    EXPECT_STATUS(RenameNamed("A.DAT", "B.DAT"), RMS$_NORMAL);
    EXPECT_FIELDS(&file.nam, "A.DAT;2");
    EXPECT_FIELDS(&other.nam, "B.DAT;6");
    EXPECT(memcmp(file.nam.nam$w_fid, other.nam.nam$w_fid, sizeof file.nam.nam$w_fid) == 0);
    EXPECT_STATUS(RenameNamed("B.DAT;5", "[.SUB]C.DAT;9"), RMS$_NORMAL);
    EXPECT_STATUS(RenameNamed("SUB.DIR", "NEW.DIR"), RMS$_NORMAL);
    EXPECT_FILES("[...]*.*;*", "A.DAT;1 B.DAT;6 NEW.DIR;1 C.DAT;9");
  }

  CASE("changes nothing if the new name is taken or wild", MANUAL, 0) {
    EnterNewDirectory();
    MakeNamedFiles("A.DAT A.DAT B.DAT");
    EXPECT_STATUS(RenameNamed("A.DAT", "B.DAT;1"), RMS$_ENT);
    EXPECT_STATUS(RenameNamed("A.DAT", "B*.DAT"), RMS$_WLD);
    EXPECT_STATUS(RenameNamed("A.DAT", "[.NONE]A.DAT"), RMS$_DNF);
    EXPECT_FILES("*.*;*", "A.DAT;2 A.DAT;1 B.DAT;1");
  }

  Service("$ENTER");

  CASE("gives a file another name, which $REMOVE takes away", MANUAL, 0) {
    EnterNewDirectory();
    MakeNamedFiles("A.DAT");
    EXPECT_SUCCESS(sys$parse(NameFile(&file, "A.DAT", 0)));
    ExpectNext("A.DAT;1");
    EXPECT_SUCCESS(sys$parse(NameFile(&other, "ALIAS.DAT", 0)));
    memcpy(other.nam.nam$w_fid, file.nam.nam$w_fid, sizeof file.nam.nam$w_fid);
    EXPECT_STATUS(sys$enter(&other.fab), RMS$_NORMAL);
    EXPECT_FILES("*.*", "A.DAT;1 ALIAS.DAT;1");
    EXPECT_SUCCESS(sys$parse(NameFile(&other, "AL*.DAT", 0)));
    EXPECT_STATUS(sys$remove(&other.fab), RMS$_NORMAL);
    EXPECT(memcmp(file.nam.nam$w_fid, other.nam.nam$w_fid, sizeof file.nam.nam$w_fid) == 0);
    EXPECT_STATUS(sys$remove(&other.fab), RMS$_NMF);
    EXPECT_FILES("*.*", "A.DAT;1");
  }
}

void FileSearchingCases(void) {
  SearchCases();
  EraseCases();
  EntryCases();
}
