/* LIB$'s routines for files. */

#include <lib$routines.h>
#include <libdef.h>
#include <libfildef.h>

#include "conformance.h"
#include "harness/names.h"

static char found[256];
static unsigned context, detail;
static String calls; /* What the action routines were given. */

static unsigned FindNext(const char* spec, const char* defaults, unsigned flags) {
  const unsigned status = lib$find_file(Text(spec), Buffer(found, sizeof found - 1), &context,
                                        Text(defaults), 0, &detail, &flags);
  found[strcspn(found, " ")] = '\0';
  return status;
}

#define EXPECT_FOUND(rest) EXPECT_TEXT(found, strlen(found), InNewDirectory(rest))

static void NoteCall(const char* what, const char* text, size_t length) {
  size_t start = length;
  while (start > 0 && text[start - 1] != ']') --start;
  calls.length = (unsigned short)(calls.length + sprintf(calls.text + calls.length, "%s%.*s ", what,
                                                         (int)(length - start), text + start));
}

static void NoteName(const char* what, const Descriptor* name) {
  NoteCall(what, name->dsc$a_pointer, name->dsc$w_length);
}

static int OpenScanned(struct FAB* fab) {
  EXPECT_STATUS(sys$open(fab), RMS$_NORMAL);
  NoteCall("+", fab->fab$l_nam->nam$l_rsa, fab->fab$l_nam->nam$b_rsl);
  return sys$close(fab);
}

static int ScanFailed(struct FAB* fab) {
  NoteCall(fab->fab$l_sts == RMS$_FNF ? "?" : "!", fab->fab$l_nam->nam$l_esa,
           fab->fab$l_nam->nam$b_esl);
  return 1;
}

static int Deleted(Descriptor* name, void* argument) {
  EXPECT(argument == &calls);
  NoteName("-", name);
  return 1;
}

static int SpareB(Descriptor* name, struct FAB* fab, void* argument) {
  EXPECT(name->dsc$w_length != 0 && argument == &calls);
  return fab->fab$l_nam->nam$l_name[0] != 'B';
}

static int DeleteFailed(Descriptor* name, unsigned* sts, unsigned* stv, int* source, void* go_on) {
  EXPECT(*source == 0 ? *sts == RMS$_FNF : *sts == RMS$_MKD && *stv == SS$_DIRNOTEMPTY);
  NoteName(*source == 0 ? "?" : "!", name);
  return go_on != NULL;
}

static int Renamed(Descriptor* old_name, Descriptor* new_name) {
  NoteName("-", old_name);
  NoteName("+", new_name);
  return 1;
}

static void FindCases(void) {
  Service("LIB$FIND_FILE");

  CASE("gives each match, and then the pattern", OBSERVATION, 0) {
    EnterNewDirectory();
    MakeNamedFiles("A.DAT");
    EXPECT_STATUS(FindNext("*", ".DAT", 0), RMS$_NORMAL);
    EXPECT_FOUND("A.DAT;1");
    EXPECT_STATUS(FindNext("*", ".DAT", 0), RMS$_NMF);
    EXPECT_FOUND("*.DAT;");
    EXPECT_STATUS(FindNext("A.DAT", 0, 0), RMS$_NORMAL);
    EXPECT_STATUS(FindNext("A.DAT", 0, 0), RMS$_NMF);
    EXPECT_STATUS(FindNext("B.DAT", 0, 0), RMS$_FNF);
    EXPECT_EQ(detail, SS$_NOSUCHFILE);
    EXPECT_STATUS(FindNext("A[B", 0, 0), RMS$_SYN);
    EXPECT_NORMAL(lib$find_file_end(&context));
  }

  CASE("can refuse wildcards, and then finds the same file each time", MANUAL, 0) {
    EnterNewDirectory();
    MakeNamedFiles("A.DAT");
    EXPECT_STATUS(FindNext("*.DAT", 0, LIB$M_FIL_NOWILD), LIB$_NOWILD);
    EXPECT_STATUS(FindNext("A.DAT", 0, LIB$M_FIL_NOWILD), RMS$_NORMAL);
    EXPECT_STATUS(FindNext("A.DAT", 0, LIB$M_FIL_NOWILD), RMS$_NORMAL);
  }

  CASE("lets the fields of a list's earlier names stick", MANUAL, 0) {
    EnterNewDirectory();
    MakeDirectories("[.SUB]");
    MakeNamedFiles("[.SUB]A.DAT [.SUB]B.DAT [.SUB]C.DAT");
    EXPECT_STATUS(FindNext("[.SUB]A.DAT", 0, LIB$M_FIL_MULTIPLE), RMS$_NORMAL);
    EXPECT_STATUS(FindNext("B", 0, LIB$M_FIL_MULTIPLE), RMS$_NORMAL);
    EXPECT_STATUS(FindNext("C", 0, LIB$M_FIL_MULTIPLE), RMS$_NORMAL);
    EXPECT_FOUND(".SUB]C.DAT;1");
    EXPECT_NORMAL(lib$find_file_end(&context));
    context = 0;
    EXPECT_STATUS(FindNext("C", 0, LIB$M_FIL_MULTIPLE), RMS$_FNF);
  }

  Service("LIB$FILE_SCAN");

  CASE("calls one routine for each file, and the other for each failure", MANUAL, 0) {
    NamedFile file;
    EnterNewDirectory();
    MakeNamedFiles("A1.DAT A2.DAT B.DAT");
    lib$file_scan(NameFile(&file, "A*.DAT", 0), OpenScanned, ScanFailed, &context);
    lib$file_scan(NameFile(&file, "C", 0), OpenScanned, ScanFailed, &context);
    lib$file_scan(NameFile(&file, "B", 0), OpenScanned, ScanFailed, &context);
    EXPECT_STRING(calls, "+A1.DAT;1 +A2.DAT;1 ?C.DAT; +B.DAT;1 ");
    EXPECT_NORMAL(lib$file_scan_end(&file.fab, &context));
  }
}

static void ChangeCases(void) {
  Service("LIB$DELETE_FILE");

  CASE("deletes what matches and is confirmed", MANUAL, 0) {
    EnterNewDirectory();
    MakeNamedFiles("A.DAT A.DAT A.DAT B.DAT C.TXT");
    EXPECT_NORMAL(lib$delete_file(Text("*"), Text(".DAT;*"), 0, Deleted, 0, SpareB, &calls));
    EXPECT_STRING(calls, "-A.DAT;3 -A.DAT;2 -A.DAT;1 ");
    EXPECT_FILES("*.*;*", "B.DAT;1 C.TXT;1");
    EXPECT_STATUS(lib$delete_file(Text("A.DAT")), RMS$_FNF);
  }

  CASE("asks its error routine whether to go on", MANUAL, 0) {
    EnterNewDirectory();
    MakeDirectories("[.A.B]");
    MakeNamedFiles("B.DAT");
    EXPECT_STATUS(lib$delete_file(Text("*.*"), 0, 0, 0, DeleteFailed), RMS$_MKD);
    EXPECT_STATUS(lib$delete_file(Text("*.*"), 0, 0, 0, DeleteFailed, 0, &calls), LIB$_ERRROUCAL);
    EXPECT_STATUS(lib$delete_file(Text("B.DAT"), 0, 0, 0, DeleteFailed, 0, &calls), LIB$_ERRROUCAL);
    EXPECT_STRING(calls, "!A.DIR;1 !A.DIR;1 ?B.DAT; ");
  }

  Service("LIB$RENAME_FILE");

  CASE("takes what the new name lacks from the old", MANUAL, 0) {
    EnterNewDirectory();
    MakeNamedFiles("A.DAT;4 B.DAT B.OLD");
    EXPECT_NORMAL(lib$rename_file(Text("*.DAT"), Text("*.OLD"), 0, 0, 0, Renamed));
    EXPECT_STRING(calls, "-A.DAT;4 +A.OLD;1 -B.DAT;1 +B.OLD;2 ");
    MakeDirectories("[.SUB]");
    MakeNamedFiles("[.SUB]C.DAT;3 [.SUB]C.DAT;5");
    EXPECT_NORMAL(lib$rename_file(Text("[.SUB]C.DAT;*"), Text("D")));
    EXPECT_FILES("[.SUB]*.*;*", "D.DAT;5 D.DAT;3");
  }

  CASE("can keep the version", MANUAL, 0) {
    unsigned flags = LIB$M_FIL_CUR_VER;
    EnterNewDirectory();
    MakeNamedFiles("A.DAT;4 B.DAT B.OLD");
    EXPECT_STATUS(lib$rename_file(Text("*.DAT"), Text(".OLD"), 0, 0, &flags), RMS$_FEX);
    EXPECT_FILES("*.*;*", "A.OLD;4 B.DAT;1 B.OLD;1");
    flags = 0x100;
    EXPECT_STATUS(lib$rename_file(Text("*.DAT"), Text(".OLD"), 0, 0, &flags), LIB$_INVARG);
  }

  Service("LIB$CREATE_DIR");

  CASE("says whether it made anything, and takes only a directory", MANUAL, 0) {
    EnterNewDirectory();
    MakeDirectories("[.A.B]");
    EXPECT_NORMAL(lib$create_dir(Text("[.A.B]")));
    EXPECT_STATUS(lib$create_dir(Text("[.C]X.DAT")), LIB$_INVFILSPE);
    EXPECT_STATUS(lib$create_dir(Text("[.C*]")), LIB$_INVFILSPE);
    EXPECT_STATUS(lib$create_dir(Text("NLA0:[C]")), LIB$_INVFILSPE);
  }

  CASE("sets a limit on versions, which a subdirectory inherits", MANUAL, 0) {
    const unsigned short limit = 2;
    EnterNewDirectory();
    EXPECT_STATUS(lib$create_dir(Text("[.A]"), 0, 0, 0, &limit), SS$_CREATED);
    MakeDirectories("[.A.B]");
    MakeNamedFiles("[.A.B]T.DAT [.A.B]T.DAT [.A.B]T.DAT");
    EXPECT_FILES("[.A.B]*.*;*", "T.DAT;3 T.DAT;2");
  }
}

static void ExpectTrimmed(unsigned short width, unsigned status, const char* expected) {
  unsigned short length = 0;
  EXPECT_EQ(lib$trim_filespec(Text("N::DEV:[DIR]NAME.TYP;1"), Buffer(found, 30), &width, &length),
            status);
  EXPECT_TEXT(found, length, expected);
}

void FileRoutineCases(void) {
  FindCases();
  ChangeCases();

  Service("LIB$TRIM_FILESPEC");

  CASE("drops the node, the device, the directory, the version and the type", MANUAL, 0) {
    ExpectTrimmed(22, SS$_NORMAL, "N::DEV:[DIR]NAME.TYP;1");
    ExpectTrimmed(21, SS$_NORMAL, "DEV:[DIR]NAME.TYP;1");
    ExpectTrimmed(18, SS$_NORMAL, "[DIR]NAME.TYP;1");
    ExpectTrimmed(14, SS$_NORMAL, "NAME.TYP;1");
    ExpectTrimmed(9, SS$_NORMAL, "NAME.TYP");
    ExpectTrimmed(7, SS$_NORMAL, "NAME");
    ExpectTrimmed(3, LIB$_STRTRU, "NAM");
  }

  Service("LIB$FID_TO_NAME");

  CASE("names a file that was found", MANUAL, 0) {
    NamedFile file;
    unsigned short length = 0;
    EnterNewDirectory();
    EXPECT_SUCCESS(sys$create(NameFile(&file, "A.DAT", 0)));
    EXPECT_SUCCESS(sys$close(&file.fab));
    MakeNamedFiles("A.DAT");
    EXPECT_SUCCESS(lib$fid_to_name(Buffer(file.nam.nam$t_dvi + 1, (size_t)file.nam.nam$t_dvi[0]),
                                   file.nam.nam$w_fid, Buffer(found, sizeof found), &length));
    NoteCall("", found, length);
    EXPECT_STRING(calls, "A.DAT;1 ");
  }
}
