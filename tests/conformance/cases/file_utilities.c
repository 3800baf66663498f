/* SOR$'s file interface, FDL$ and CONV$. */

#include <conv$routines.h>
#include <convdef.h>
#include <fdl$routines.h>
#include <fdldef.h>
#include <lib$routines.h>
#include <rms.h>
#include <sor$routines.h>
#include <sordef.h>

#include "conformance.h"

static const char kIndexed[] = "FILE; ORG INDEXED; RECORD; FORMAT FIXED; SIZE 3; KEY 0; LENGTH 1";

/* A name in the default directory that no other run uses. Each type has its own. */
static char* Named(char type) {
  static char names[26][40];
  sprintf(names[type - 'a'], "conformance_%x.%c", OwnPid(), type);
  return names[type - 'a'];
}

static void RemoveFiles(void) {
  const char* type;
  for (type = "abc"; *type != 0; ++type) {
    while (remove(Named(*type)) == 0) continue;
  }
}

static Descriptor* Holding(char type, const char* text) {
  FILE* const file = fopen(Named(type), "w");
  atexit(RemoveFiles);
  if (file == NULL) Skip("needs a default directory that it can write to");
  EXPECT(fputs(text, file) >= 0 && fclose(file) == 0);
  return Text(Named(type));
}

static void Open(char type, struct FAB* fab, struct RAB* rab) {
  *fab = cc$rms_fab;
  *rab = cc$rms_rab;
  fab->fab$l_fna = Named(type);
  fab->fab$b_fns = (unsigned char)strlen(fab->fab$l_fna);
  rab->rab$l_fab = fab;
  EXPECT_SUCCESS(sys$open(fab));
  EXPECT_SUCCESS(sys$connect(rab));
}

/* The records are written with a bar after each. Returns the file's FAB. */
static struct FAB ExpectRecords(char type, const char* expected) {
  String all = {"", 0};
  struct FAB fab;
  struct RAB rab;
  Open(type, &fab, &rab);
  rab.rab$w_usz = 20;
  for (rab.rab$l_ubf = all.text; sys$get(&rab) & 1; rab.rab$l_ubf = all.text + all.length) {
    all.length = (unsigned short)(all.length + rab.rab$w_rsz);
    all.text[all.length++] = '|';
  }
  EXPECT_STATUS(rab.rab$l_sts, RMS$_EOF);
  EXPECT_SUCCESS(sys$close(&fab));
  EXPECT_STRING(all, expected);
  return fab;
}

static void SortFileCases(void) {
  Service("SOR$PASS_FILES");

  CASE("sorts several files into one, and merges them", MANUAL, 0) {
    EXPECT_NORMAL(
        sor$pass_files(Holding('a', "a\nd\n"), Text(Named('c')), 0, 0, 0, 0, 0, 0, 0, 0, 0));
    EXPECT_NORMAL(sor$pass_files(Holding('b', "b\nc\n"), 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    EXPECT_STATUS(sor$pass_files(0, Text("SECOND"), 0, 0, 0, 0, 0, 0, 0, 0, 0), SOR$_DUP_OUTPUT);
    EXPECT_NORMAL(sor$begin_sort(0, 0, 0, 0, 0, 0, 0, 0, 0));
    EXPECT_NORMAL(sor$sort_merge(0));
    EXPECT_NORMAL(sor$end_sort(0));
    ExpectRecords('c', "a|b|c|d|");
    EXPECT_NORMAL(sor$pass_files(Text(Named('c')), Text(Named('b')), 0, 0, 0, 0, 0, 0, 0, 0, 0));
    EXPECT_NORMAL(sor$pass_files(Text(Named('a')), 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    EXPECT_NORMAL(sor$begin_merge(0, 0, 0, 0, 0, 0, 0, 0));
    EXPECT_NORMAL(sor$end_sort(0));
    ExpectRecords('b', "a|a|b|c|d|d|");
  }

  CASE("writes released records to a file of variable-length records", MANUAL, 0) {
    unsigned short lrl = 8;
    Holding('a', "");
    EXPECT_NORMAL(sor$pass_files(0, Text(Named('a')), 0, 0, 0, 0, 0, 0, 0, 0, 0));
    EXPECT_NORMAL(sor$begin_sort(0, &lrl, 0, 0, 0, 0, 0, 0, 0));
    EXPECT_NORMAL(sor$release_rec(Text("two"), 0));
    EXPECT_NORMAL(sor$release_rec(Text("one"), 0));
    EXPECT_NORMAL(sor$sort_merge(0));
    EXPECT_NORMAL(sor$end_sort(0));
    EXPECT_EQ(ExpectRecords('a', "one|two|").fab$b_rfm, FAB$C_VAR);
  }

  CASE("returns the addresses of a file's records from an address sort", MANUAL, 0) {
    unsigned char process = SOR$GK_ADDRESS;
    char record[8];
    struct FAB fab;
    struct RAB rab;
    EXPECT_NORMAL(sor$pass_files(Holding('a', "pear\napple\n"), 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    EXPECT_NORMAL(sor$begin_sort(0, 0, 0, 0, 0, 0, &process, 0, 0));
    EXPECT_NORMAL(sor$sort_merge(0));
    Open('a', &fab, &rab);
    EXPECT_NORMAL(sor$return_rec(Buffer(rab.rab$w_rfa, sizeof rab.rab$w_rfa), 0, 0));
    rab.rab$b_rac = RAB$C_RFA;
    rab.rab$l_ubf = record;
    rab.rab$w_usz = sizeof record;
    EXPECT_SUCCESS(sys$get(&rab));
    EXPECT_TEXT(record, rab.rab$w_rsz, "apple");
    EXPECT_SUCCESS(sys$close(&fab));
  }

  CASE("calls a missing input OPENIN", MANUAL, 0) {
    unsigned status;
    EXPECT_NORMAL(sor$pass_files(Text(Named('a')), 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    status = sor$begin_sort(0, 0, LongRef(SOR$M_NOSIGNAL), 0, 0, 0, 0, 0, 0);
    EXPECT_EQ(lib$match_cond(&status, LongRef(SOR$_OPENIN)), 1);
  }
}

static void DefinitionCases(void) {
  unsigned flags = FDL$M_FDL_STRING, statement = 0, length = 0;
  char text[1024];
  struct FAB* fab;
  struct RAB* rab;
  Service("FDL$CREATE");

  CASE("makes an empty file from a definition in a file, over a default one", MANUAL, 0) {
    struct FAB made;
    flags = FDL$M_DEFAULT_STRING;
    EXPECT_SUCCESS(fdl$create(Holding('a', "RECORD\n SIZE 7 ! bytes\n"), Text(Named('b')), 0,
                              Buffer(text, 255), 0, &flags, &statement, &length, 0, 0,
                              Text("RECORD; FORMAT FIXED; SIZE 3")));
    EXPECT_EQ(statement, 2);
    EXPECT_TEXT(text + length - 4, 4, ".B;1");
    made = ExpectRecords('b', "");
    EXPECT(made.fab$b_rfm == FAB$C_FIX && made.fab$w_mrs == 7);
  }

  CASE("gives the number of a statement that is wrong, and makes no file", MANUAL, 0) {
    EXPECT_STATUS(fdl$create(Text("FILE; ORG SEQ; KEY 1"), Text(Named('a')), 0, 0, 0, &flags,
                             &statement, 0, 0, 0, 0),
                  FDL$_OUTORDER);
    EXPECT_EQ(statement, 3);
    EXPECT(remove(Named('a')) != 0);
  }

  Service("FDL$PARSE");

  CASE("gives blocks that RMS can use, until FDL$RELEASE", MANUAL, 0) {
    sprintf(text, "FILE; NAME \"%s\"; ACCESS; PUT; CONNECT; UPDATE_IF", Named('a'));
    Holding('a', "");
    flags |= FDL$M_DEFAULT_STRING;
    EXPECT_SUCCESS(fdl$parse(Text(text), &fab, &rab, &flags, Text(kIndexed), 0));
    EXPECT_EQ(rab->rab$l_rop, RAB$M_UIF);
    EXPECT_SUCCESS(sys$create(fab));
    EXPECT_SUCCESS(sys$connect(rab));
    rab->rab$l_rop = 0;
    rab->rab$l_rbf = "k..";
    rab->rab$w_rsz = 3;
    EXPECT_SUCCESS(sys$put(rab));
    EXPECT_SUCCESS(sys$close(fab));
    EXPECT_SUCCESS(fdl$release(&fab, &rab, 0, 0));
    EXPECT_EQ(ExpectRecords('a', "k..|").fab$b_org, FAB$C_IDX);
  }

  Service("FDL$GENERATE");

  CASE("writes a string that FDL$PARSE reads back", MANUAL, 0) {
    EXPECT_SUCCESS(fdl$parse(Text(kIndexed), &fab, &rab, &flags, 0, 0));
    ((struct XABKEY*)fab->fab$l_xab)->xab$w_pos0 = 2;
    EXPECT_SUCCESS(fdl$generate(&flags, &fab, &rab, 0, 0, Buffer(text, sizeof text), 0, &length));
    EXPECT_SUCCESS(fdl$parse(Buffer(text, length), &fab, &rab, &flags, 0, 0));
    EXPECT(fab->fab$b_org == FAB$C_IDX && fab->fab$w_mrs == 3);
    EXPECT_EQ(((struct XABKEY*)fab->fab$l_xab)->xab$w_pos0, 2);
  }

  CASE("names a block that is not one", MANUAL, 0) {
    void* bad = 0;
    EXPECT_SUCCESS(fdl$parse(Text("FILE"), &fab, &rab, &flags, 0, 0));
    rab->rab$b_bid = 0;
    EXPECT_STATUS(fdl$generate(&flags, &fab, &rab, 0, 0, Buffer(text, sizeof text), &bad, 0),
                  FDL$_INVBLK);
    EXPECT(bad == rab);
  }
}

static void ConversionCases(void) {
  Service("CONV$CONVERT");

  CASE("loads an indexed file from several inputs, and counts the exceptions", MANUAL, 0) {
    unsigned options[] = {10, 1, 0, 1, 0, 0, 1, 2, 0, 1, '.'};
    unsigned statistics[] = {4, 0, 0, 0, 0};
    EXPECT_SUCCESS(conv$pass_files(Holding('a', "z\nlong\n"), Text(Named('c')), Text(kIndexed), 0,
                                   LongRef(CONV$M_FDL_STRING)));
    EXPECT_SUCCESS(conv$pass_files(Holding('b', "abc\n"), 0, 0, 0, 0));
    EXPECT_SUCCESS(conv$pass_options(options, 0));
    conv$convert(statistics, 0, 0);
    EXPECT(statistics[1] == 2 && statistics[2] == 3 && statistics[3] == 1 && statistics[4] == 2);
    EXPECT_EQ(ExpectRecords('c', "abc|z..|").fab$b_org, FAB$C_IDX);
  }

  CASE("must follow CONV$PASS_FILES", MANUAL, 0) {
    EXPECT_STATUS(conv$convert(0, 0, 0), CONV$_ORDER);
  }
}

void FileUtilityCases(void) {
  SortFileCases();
  DefinitionCases();
  ConversionCases();
}
