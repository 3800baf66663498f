/* Finding, writing and locking the records of an indexed file. */

#include "conformance.h"
#include "harness/keyed.h"

static Keyed f, other;
static unsigned short rfa[3];

static void MakeWithOneKey(int type, int size, int flags, const char* records) {
  DeclareKeyed(&f, FAB$C_IDX);
  f.fab.fab$b_shr = SHARE_ALL;
  DeclareKey(&f, type, 0, size, flags);
  CreateKeyed(&f);
  FillKeyed(&f, records);
}

/* Each of a record's first three bytes is a key. */
static void MakeWithThreeKeys(int second_flags, int third_flags, const char* records) {
  DeclareKeyed(&f, FAB$C_IDX);
  DeclareKey(&f, XAB$C_STG, 0, 1, 0);
  DeclareKey(&f, XAB$C_STG, 1, 1, second_flags);
  DeclareKey(&f, XAB$C_STG, 2, 1, third_flags);
  CreateKeyed(&f);
  FillKeyed(&f, records);
}

/* What searches for A, K and Z find, with a dash for none. */
static void ExpectSearches(unsigned options, const char* expected) {
  char found[3];
  int i;
  for (i = 0; i < 3; ++i) {
    const unsigned status = sys$get(AimAtKey(&f, 0, &"AKZ"[i], 1, options), 0, 0);
    EXPECT(status == RMS$_NORMAL || status == RMS$_RNF);
    found[i] = (char)(status == RMS$_NORMAL ? f.buffer[0] : '-');
  }
  EXPECT_TEXT(found, 3, expected);
}

static void SearchCases(void) {
  Service("$GET, indexed");

  CASE("searches an ascending key in each direction", MANUAL, 0) {
    MakeWithOneKey(XAB$C_STG, 1, 0, "K Q B");
    ExpectSearches(0, "-K-");
    ExpectSearches(RAB$M_NXT, "BQ-");
    ExpectSearches(RAB$M_EQNXT, "BK-");
    ExpectSearches(RAB$M_REV | RAB$M_NXT, "-BQ");
    ExpectSearches(RAB$M_REV | RAB$M_EQNXT, "-KQ");
  }

  CASE("searches a descending key in each direction", MANUAL, 0) {
    MakeWithOneKey(XAB$C_DSTG, 1, 0, "K Q B");
    ExpectSearches(RAB$M_NXT, "-BQ");
    ExpectSearches(RAB$M_EQNXT, "-KQ");
    ExpectSearches(RAB$M_REV | RAB$M_NXT, "BQ-");
    ExpectSearches(RAB$M_REV | RAB$M_EQNXT, "BK-");
  }

  CASE("refuses options, sizes and keys of reference that make no search", MANUAL, 0) {
    DeclareKeyed(&f, FAB$C_IDX);
    DeclareKey(&f, XAB$C_STG, 0, 1, 0);
    DeclareKey(&f, XAB$C_BN2, 1, 2, 0);
    CreateKeyed(&f);
    FillKeyed(&f, "Kab");
    EXPECT_STATUS(GetByKey(&f, 0, "K", RAB$M_REV), RMS$_ROP);
    EXPECT_STATUS(GetByKey(&f, 0, "K", RAB$M_KGE | RAB$M_KGT), RMS$_ROP);
    EXPECT_STATUS(GetByKey(&f, 0, "KK", 0), RMS$_KSZ);
    EXPECT_STATUS(GetByKey(&f, 1, "a", 0), RMS$_KSZ);
    EXPECT_STATUS(GetByKey(&f, 2, "K", 0), RMS$_KRF);
    EXPECT_STATUS(sys$rewind(&f.rab, 0, 0), RMS$_KRF);
    EXPECT_RECORD(&f, sys$get(AimAtKey(&f, 1, "ab", 0, 0), 0, 0), "Kab");
  }

  CASE("matches the start of a string", MANUAL, 0) {
    MakeWithOneKey(XAB$C_STG, 3, 0, "ABC ABA ABB ACA");
    EXPECT_RECORD(&f, GetByKey(&f, 0, "AB", 0), "ABA");
    EXPECT_RECORD(&f, GetByKey(&f, 0, "AB", RAB$M_KGE), "ABA");
    EXPECT_RECORD(&f, GetByKey(&f, 0, "AB", RAB$M_KGT), "ACA");
    EXPECT_RECORD(&f, GetByKey(&f, 0, "~", RAB$M_REV | RAB$M_KGT), "ACA");
    EXPECT_STATUS(GetByKey(&f, 0, "AA", 0), RMS$_RNF);
  }

  CASE("finds the first that matches a generic key, even in reverse", OBSERVATION, 0) {
    MakeWithOneKey(XAB$C_STG, 8, 0, "P0000099 P0000100 P0000101 P0000102");
    EXPECT_RECORD(&f, GetByKey(&f, 0, "P00001", RAB$M_REV | RAB$M_KGE), "P0000100");
    EXPECT_RECORD(&f, GetByKey(&f, 0, "P00001", RAB$M_REV | RAB$M_KGT), "P0000099");
  }

  CASE("keeps duplicates in order of arrival, and finds the first of them", MANUAL, 0) {
    MakeWithOneKey(XAB$C_DSTG, 1, XAB$M_DUP, "B1 A1 B2 C1");
    EXPECT_ORDER(&f, 0, "C1 B1 B2 A1");
    EXPECT_RECORD(&f, GetByKey(&f, 0, "A", RAB$M_REV | RAB$M_NXT), "B1");
    EXPECT_REST(&f, "B2 A1");
  }

  CASE("tells of a duplicate ahead, and of a key beyond the limit", MANUAL, 0) {
    MakeWithOneKey(XAB$C_STG, 1, XAB$M_DUP, "B1 B2 B3 C1");
    EXPECT_RECORD_WITH(&f, GetByKey(&f, 0, "B", RAB$M_CDK), RMS$_OK_DUP, "B1");
    f.rab.rab$b_rac = RAB$C_SEQ;
    f.rab.rab$l_rop = RAB$M_CDK | RAB$M_LIM;
    EXPECT_RECORD_WITH(&f, sys$get(&f.rab, 0, 0), RMS$_OK_DUP, "B2");
    EXPECT_RECORD(&f, sys$get(&f.rab, 0, 0), "B3");
    EXPECT_RECORD_WITH(&f, sys$get(&f.rab, 0, 0), RMS$_OK_LIM, "C1");
  }

  CASE("goes on by the key that it searched, and by the primary key after an RFA", MANUAL, 0) {
    MakeWithThreeKeys(0, 0, "a3x b2y c1z");
    EXPECT_RECORD(&f, GetByKey(&f, 1, "2", 0), "b2y");
    memcpy(rfa, f.rab.rab$w_rfa, sizeof rfa);
    EXPECT_STATUS(GetByKey(&f, 2, "q", 0), RMS$_RNF);
    EXPECT_REST(&f, "a3x");
    EXPECT_RECORD(&f, GetByRfa(&f, rfa), "b2y");
    EXPECT_REST(&f, "c1z");
  }

  CASE("reads what $FIND found, which does not move the next record", MANUAL, 0) {
    MakeWithOneKey(XAB$C_STG, 1, 0, "A B C D");
    EXPECT_RECORD(&f, GetByKey(&f, 0, "A", 0), "A");
    EXPECT_STATUS(sys$find(AimAtKey(&f, 0, "D", 1, 0), 0, 0), RMS$_NORMAL);
    EXPECT_STATUS(sys$delete(&f.rab, 0, 0), RMS$_NORMAL);
    EXPECT_RECORD(&f, GetNext(&f), "B");
    EXPECT_STATUS(sys$find(AimAtKey(&f, 0, "A", 1, 0), 0, 0), RMS$_NORMAL);
    EXPECT_REST(&f, "A B C");
  }

  CASE("keeps its place while another stream inserts and deletes", MANUAL, 0) {
    MakeWithOneKey(XAB$C_STG, 1, XAB$M_DUP, "A1 E1 C1");
    OpenKeyed(&other);
    EXPECT_RECORD(&f, GetByKey(&f, 0, "C", RAB$M_NLK), "C1");
    EXPECT_RECORD(&other, GetByKey(&other, 0, "C", 0), "C1");
    EXPECT_STATUS(sys$delete(&other.rab, 0, 0), RMS$_NORMAL);
    FillKeyed(&other, "C2 B1 D1");
    EXPECT_REST(&f, "C2 D1 E1");
  }
}

static void WriteCases(void) {
  Service("$PUT, indexed");

  CASE("reports a duplicate that is allowed, which has its own RFA", OBSERVATION, 0) {
    MakeWithThreeKeys(XAB$M_DUP, 0, "a1x");
    memcpy(rfa, f.rab.rab$w_rfa, sizeof rfa);
    EXPECT_STATUS(PutByKey(&f, "b1y"), RMS$_OK_DUP);
    EXPECT(!RfaIsZero(&f) && memcmp(rfa, f.rab.rab$w_rfa, sizeof rfa) != 0);
  }

  CASE("refuses a duplicate that is not, and leaves no trace of it", MANUAL, 0) {
    MakeWithThreeKeys(XAB$M_DUP, 0, "a1x");
    EXPECT_STATUS(PutByKey(&f, "a2y"), RMS$_DUP);
    EXPECT_STATUS(PutByKey(&f, "b1x"), RMS$_DUP);
    EXPECT_ORDER(&f, 0, "a1x");
    EXPECT_ORDER(&f, 1, "a1x");
  }

  CASE("takes sequential records only in the primary key's order", MANUAL, 0) {
    MakeWithOneKey(XAB$C_DSTG, 1, 0, "");
    EXPECT_STATUS(PutNext(&f, "M"), RMS$_NORMAL);
    EXPECT_STATUS(PutNext(&f, "N"), RMS$_SEQ);
    EXPECT_STATUS(PutNext(&f, "L"), RMS$_NORMAL);
    EXPECT_STATUS(PutNext(&f, "L"), RMS$_DUP);
    EXPECT_STATUS(PutByKey(&f, "N"), RMS$_NORMAL);
  }

  CASE("overwrites with UIF, and moves the alternate keys", MANUAL, 0) {
    MakeWithThreeKeys(XAB$M_CHG, 0, "b2y a1x");
    f.rab.rab$l_rop = RAB$M_UIF;
    f.rab.rab$l_rbf = "a3x-longer";
    f.rab.rab$w_rsz = 10;
    EXPECT_STATUS(sys$put(&f.rab, 0, 0), RMS$_NORMAL);
    EXPECT_ORDER(&f, 1, "b2y a3x-longer");
  }

  Service("$UPDATE, indexed");

  CASE("refuses to change a key that lacks CHG, and needs a current record", OBSERVATION, 0) {
    MakeWithThreeKeys(0, 0, "a1x");
    EXPECT_STATUS(Rewrite(&f, "a1x"), RMS$_CUR);
    EXPECT_RECORD(&f, GetByKey(&f, 0, "a", 0), "a1x");
    EXPECT_STATUS(Rewrite(&f, "b1x"), RMS$_CHG);
    EXPECT_RECORD(&f, GetByKey(&f, 0, "a", 0), "a1x");
    EXPECT_STATUS(Rewrite(&f, "a2x"), RMS$_CHG);
  }

  CASE("moves a changed key to the end of its duplicates, and keeps the RFA", MANUAL, 0) {
    MakeWithThreeKeys(XAB$M_DUP | XAB$M_CHG, XAB$M_CHG, "a1x b2y c2z");
    EXPECT_RECORD(&f, GetByKey(&f, 0, "a", 0), "a1x");
    memcpy(rfa, f.rab.rab$w_rfa, sizeof rfa);
    EXPECT_STATUS(Rewrite(&f, "a2y"), RMS$_DUP);
    EXPECT_RECORD(&f, GetByRfa(&f, rfa), "a1x");
    EXPECT_STATUS(Rewrite(&f, "a2"), RMS$_OK_DUP);
    EXPECT_RECORD(&f, GetByRfa(&f, rfa), "a2");
    EXPECT_ORDER(&f, 1, "b2y c2z a2");
    EXPECT_ORDER(&f, 2, "b2y c2z");
  }

  Service("$DELETE, indexed");

  CASE("deletes every record in sequence, and clears the RFA", OBSERVATION, 0) {
    MakeWithThreeKeys(0, 0, "a1x b2y c3z");
    while (GetNext(&f) == RMS$_NORMAL) {
      EXPECT_STATUS(sys$delete(&f.rab, 0, 0), RMS$_NORMAL);
      EXPECT(RfaIsZero(&f));
    }
    EXPECT_SUCCESS(sys$close(&f.fab, 0, 0));
    OpenKeyed(&f);
    EXPECT_STATUS(GetNext(&f), RMS$_EOF);
  }

  CASE("never gives a deleted record's RFA to another", MANUAL, 0) {
    MakeWithThreeKeys(0, 0, "a1x");
    memcpy(rfa, f.rab.rab$w_rfa, sizeof rfa);
    EXPECT_RECORD(&f, GetByRfa(&f, rfa), "a1x");
    EXPECT_STATUS(sys$delete(&f.rab, 0, 0), RMS$_NORMAL);
    EXPECT_SUCCESS(sys$close(&f.fab, 0, 0));
    OpenKeyed(&f);
    FillKeyed(&f, "a1x");
    EXPECT_STATUS(GetByRfa(&f, rfa), RMS$_DEL);
  }
}

static void MakeAndHold(const char* key) {
  MakeWithOneKey(XAB$C_STG, 1, 0, "A C E");
  OpenKeyed(&other);
  EXPECT_RECORD(&other, GetByKey(&other, 0, key, 0), key);
}

static void LockCases(void) {
  Service("Record locks, indexed");

  CASE("keep a record from another stream, unless it reads regardless", OBSERVATION, 0) {
    MakeAndHold("C");
    EXPECT_STATUS(GetByKey(&f, 0, "C", 0), RMS$_RLK);
    EXPECT(RfaIsZero(&f) && f.rab.rab$w_rsz == 0);
    EXPECT_STATUS(GetByKey(&f, 0, "C", RAB$M_NLK), RMS$_RLK);
    EXPECT_RECORD_WITH(&f, GetByKey(&f, 0, "C", RAB$M_RRL), RMS$_OK_RRL, "C");
  }

  CASE("stop a sequential reader at the record, which it does not skip", OBSERVATION, 0) {
    MakeAndHold("C");
    EXPECT_RECORD(&f, GetNext(&f), "A");
    EXPECT_STATUS(GetNext(&f), RMS$_RLK);
    EXPECT_STATUS(GetNext(&f), RMS$_RLK);
    EXPECT_STATUS(sys$free(&other.rab, 0, 0), RMS$_NORMAL);
    EXPECT_RECORD(&f, GetNext(&f), "C");
  }

  CASE("keep UIF from the record, but not a new record from beside it", OBSERVATION, 0) {
    MakeAndHold("C");
    f.rab.rab$l_rop = RAB$M_UIF;
    f.rab.rab$l_rbf = "C-new";
    f.rab.rab$w_rsz = 5;
    EXPECT_STATUS(sys$put(&f.rab, 0, 0), RMS$_RLK);
    EXPECT_STATUS(PutByKey(&f, "D"), RMS$_NORMAL);
    EXPECT_REST(&other, "D E");
    EXPECT_ORDER(&f, 0, "A C D E");
  }
}

void IndexedRecordCases(void) {
  SearchCases();
  WriteCases();
  LockCases();
}
