#include "conformance.h"
#include "harness/records.h"

static void Share(File* file) {
  DeclareFile(file, ANY_ACCESS, ANY_SHARING);
  OpenRecords(file);
}

static void ShareTwice(File* a, File* b) {
  MakeRecords(FAB$C_FIX, 2, "r1 r2 r3");
  Share(a);
  Share(b);
}

/* The key is a record's first letter. */
static void ShareIndexedTwice(File* a, File* b) {
  static struct XABKEY key;
  key = cc$rms_xabkey;
  key.xab$b_siz0 = 1;
  DeclareFile(a, ANY_ACCESS, ANY_SHARING);
  a->fab.fab$b_org = FAB$C_IDX;
  a->fab.fab$l_xab = (void*)&key;
  CreateRecords(a);
  EXPECT_RMS(PutRecord(a, "k1", 0));
  Share(b);
  a->rab.rab$b_rac = b->rab.rab$b_rac = RAB$C_KEY;
  a->rab.rab$l_kbf = b->rab.rab$l_kbf = "k";
  a->rab.rab$b_ksz = b->rab.rab$b_ksz = 1;
}

static unsigned GetNumbered(File* file, int number, unsigned options) {
  SelectByNumber(file, number);
  return GetRecord(file, options);
}

static int HasNoRfa(const File* file) {
  return file->rab.rab$l_rfa0 == 0 && file->rab.rab$w_rfa4 == 0;
}

static void WaitingForRecords(void) {
  File a;
  File b;
  Helper helper;

  CASE("with WAT and TMO gives up in time", OBSERVATION, 0) {
    Quad start;
    ShareTwice(&a, &b);
    EXPECT_NEXT(&a, "r1");
    EXPECT_STATUS(GetRecord(&b, RAB$M_WAT | RAB$M_TMO), RMS$_TMO);
    b.rab.rab$b_tmo = 2;
    b.rab.rab$l_rfa0 = 1;
    start = Now();
    EXPECT_STATUS(GetRecord(&b, RAB$M_WAT | RAB$M_TMO), RMS$_TMO);
    EXPECT(Now() - start >= 1990 * TICKS_PER_MS && HasNoRfa(&b));
    EXPECT_RMS(sys$free(&a.rab, 0, 0));
    EXPECT_NEXT(&b, "r1");
  }

  CASE("with WAT returns the record as its holder left it", MANUAL, 0) {
    ShareTwice(&a, &b);
    EXPECT_NEXT(&a, "r1");
    b.rab.rab$b_tmo = 200;
    EXPECT_STATUS(GetRecord(&b, RAB$M_WAT | RAB$M_ASY | RAB$M_TMO), RMS$_PENDING);
    EXPECT_RMS(UpdateRecord(&a, "R1"));
    EXPECT_STATUS(sys$wait(&b.rab), RMS$_OK_WAT);
    EXPECT_READ(&b, "R1");
    EXPECT_STATUS(GetNumbered(&a, 1, 0), RMS$_RLK);
  }

  CASE("with WAT gets the record of a process that is deleted", MANUAL, 0) {
    HELPER(&helper) {
      Share(&b);
      EXPECT_NEXT(&b, "r1");
      Tell(1);
      AwaitOrder();
    }
    MakeRecords(FAB$C_FIX, 2, "r1");
    Share(&a);
    START(&helper);
    HEAR(&helper);
    EXPECT_STATUS(GetRecord(&a, RAB$M_WAT | RAB$M_ASY), RMS$_PENDING);
    EXPECT_NORMAL(sys$delprc(&helper.pid, 0));
    EXPECT_STATUS(sys$wait(&a.rab), RMS$_OK_WAT);
  }

  CASE("with WAT is told of a deadlock", MANUAL, 0) {
    unsigned status;
    HELPER(&helper) {
      Share(&b);
      EXPECT_RMS(GetNumbered(&b, 2, RAB$M_ULK));
      Tell(1);
      status = GetNumbered(&b, 1, RAB$M_ULK | RAB$M_WAT);
      CloseRecords(&b);
      Tell(status);
    }
    MakeRecords(FAB$C_FIX, 2, "r1 r2");
    Share(&a);
    EXPECT_RMS(GetNumbered(&a, 1, RAB$M_ULK));
    START(&helper);
    HEAR(&helper);
    status = GetNumbered(&a, 2, RAB$M_ULK | RAB$M_WAT);
    CloseRecords(&a);
    EXPECT_EQ(status + HEAR(&helper), RMS$_DEADLOCK + RMS$_OK_WAT);
  }
}

void RmsLockCases(void) {
  File a;
  File b;

  Service("$GET");

  CASE("of a locked record is refused, unless regardless", OBSERVATION, 0) {
    ShareIndexedTwice(&a, &b);
    EXPECT_NEXT(&a, "k1");
    b.rab.rab$l_rfa0 = b.rab.rab$w_rsz = 9;
    EXPECT_STATUS(GetRecord(&b, 0), RMS$_RLK);
    EXPECT(HasNoRfa(&b) && b.rab.rab$w_rsz == 0);
    EXPECT_STATUS(GetRecord(&b, RAB$M_NLK), RMS$_RLK);
    EXPECT_STATUS(GetRecord(&b, RAB$M_RRL), RMS$_OK_RRL);
    EXPECT_READ(&b, "k1");
  }

  CASE("does not skip a locked record", OBSERVATION, 0) {
    ShareTwice(&a, &b);
    EXPECT_RMS(GetNumbered(&a, 2, 0));
    EXPECT_NEXT(&b, "r1");
    EXPECT_STATUS(GetRecord(&b, 0), RMS$_RLK);
    EXPECT_STATUS(GetRecord(&b, 0), RMS$_RLK);
    EXPECT_RMS(sys$free(&a.rab, 0, 0));
    EXPECT_NEXT(&b, "r2");
    EXPECT_RMS(GetNumbered(&a, 1, 0));
  }

  CASE("with REA or RLK lets others read", MANUAL, 0) {
    ShareTwice(&a, &b);
    EXPECT_RMS(GetNumbered(&a, 1, RAB$M_REA));
    EXPECT_RMS(GetNumbered(&b, 1, RAB$M_REA));
    EXPECT_STATUS(GetNumbered(&b, 1, 0), RMS$_RLK);
    EXPECT_RMS(GetNumbered(&b, 1, RAB$M_NLK));
    EXPECT_RMS(GetNumbered(&a, 2, RAB$M_RLK));
    EXPECT_STATUS(GetNumbered(&b, 2, RAB$M_NLK), RMS$_OK_RLK);
    EXPECT_STATUS(GetNumbered(&b, 2, RAB$M_REA), RMS$_RLK);
    EXPECT_RMS(GetNumbered(&a, 3, 0));
    EXPECT_RMS(GetNumbered(&b, 3, RAB$M_RRL));
    b.rab.rab$w_rop_2 = RAB$M_NQL;
    EXPECT_RMS(GetNumbered(&b, 3, 0));
  }

  WaitingForRecords();

  Service("$RELEASE");

  CASE("unlocks one of the records that were read with ULK", MANUAL, 0) {
    ShareTwice(&a, &b);
    EXPECT_STATUS(sys$free(&a.rab, 0, 0), RMS$_RNL);
    EXPECT_RMS(GetNumbered(&a, 1, RAB$M_ULK));
    EXPECT_RMS(GetNumbered(&a, 2, RAB$M_ULK));
    EXPECT_STATUS(GetNumbered(&a, 1, RAB$M_ULK), RMS$_OK_ALK);
    EXPECT_RMS(sys$release(&a.rab, 0, 0));
    EXPECT_STATUS(sys$release(&a.rab, 0, 0), RMS$_RNL);
    EXPECT_RMS(GetNumbered(&b, 1, 0));
    EXPECT_STATUS(GetNumbered(&b, 2, 0), RMS$_RLK);
    EXPECT_RMS(sys$disconnect(&a.rab, 0, 0));
    EXPECT_RMS(GetNumbered(&b, 2, 0));
  }

  Service("$UPDATE");

  CASE("refuses a record that was read with NLK", OBSERVATION, 0) {
    ShareTwice(&a, &b);
    EXPECT_RMS(GetRecord(&a, RAB$M_NLK));
    EXPECT_STATUS(UpdateRecord(&a, "R1"), RMS$_RNL);
  }

  Service("$PUT");

  CASE("with UIF is refused a locked record, but not its neighbour", OBSERVATION, 0) {
    ShareIndexedTwice(&a, &b);
    EXPECT_NEXT(&a, "k1");
    EXPECT_STATUS(PutRecord(&b, "k2", RAB$M_UIF), RMS$_RLK);
    EXPECT_RMS(PutRecord(&b, "l1", RAB$M_UIF));
    EXPECT_RMS(sys$free(&a.rab, 0, 0));
    EXPECT_RMS(PutRecord(&b, "k2", RAB$M_UIF));
    EXPECT_NEXT(&a, "k2");
  }

  CASE("leaves no lock", OBSERVATION, 0) {
    ShareTwice(&a, &b);
    EXPECT_RMS(PutRecord(&a, "n1", RAB$M_TPT));
    SelectByRfa(&b, a.rab.rab$w_rfa);
    EXPECT_NEXT(&b, "n1");
  }

  CASE("appends after what others have, which readers then see", MANUAL, 0) {
    File reader;
    MakeRecords(FAB$C_VAR, 0, "");
    Share(&a);
    Share(&b);
    Share(&reader);
    EXPECT_STATUS(GetRecord(&reader, 0), RMS$_EOF);
    EXPECT_RMS(PutRecord(&a, "a1", 0));
    EXPECT_RMS(PutRecord(&b, "b1", 0));
    EXPECT_RMS(PutRecord(&a, "a2", 0));
    EXPECT_NEXT(&reader, "a1");
    EXPECT_RECORDS("a1 b1 a2");
  }

  Service("$TRUNCATE");

  CASE("leaves the locks that were taken with ULK", OBSERVATION, 0) {
    ShareTwice(&a, &b);
    EXPECT_RMS(GetRecord(&a, RAB$M_ULK));
    EXPECT_RMS(GetRecord(&a, RAB$M_ULK));
    EXPECT_RMS(sys$truncate(&a.rab, 0, 0));
    EXPECT_STATUS(GetRecord(&b, 0), RMS$_RLK);
  }
}
