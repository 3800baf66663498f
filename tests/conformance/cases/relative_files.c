/* Relative files. */

#include "conformance.h"
#include "harness/keyed.h"

static Keyed f, other;

static void MakeRelative(const char* records) {
  DeclareKeyed(&f, FAB$C_REL);
  f.fab.fab$l_mrn = 100;
  f.fab.fab$b_shr = SHARE_ALL;
  CreateKeyed(&f);
  FillKeyed(&f, records);
}

static void DeleteCell(int cell) {
  EXPECT_STATUS(GetCell(&f, cell, 0), RMS$_NORMAL);
  EXPECT_STATUS(sys$delete(&f.rab, 0, 0), RMS$_NORMAL);
}

static void FormatCases(void) {
  char header[3];

  CASE("need a record size, and records that are not streams", MANUAL, 0) {
    DeclareKeyed(&f, FAB$C_REL);
    f.fab.fab$b_rfm = FAB$C_STMLF;
    EXPECT_STATUS(sys$create(&f.fab, 0, 0), RMS$_RFM);
    f.fab.fab$b_rfm = FAB$C_VAR;
    f.fab.fab$w_mrs = 0;
    EXPECT_STATUS(sys$create(&f.fab, 0, 0), RMS$_MRS);
  }

  CASE("hold fixed records of one size", MANUAL, 0) {
    DeclareKeyed(&f, FAB$C_REL);
    f.fab.fab$b_rfm = FAB$C_FIX;
    f.fab.fab$w_mrs = 3;
    CreateKeyed(&f);
    EXPECT_STATUS(PutNext(&f, "ab"), RMS$_RSZ);
    EXPECT_STATUS(PutNext(&f, "abcd"), RMS$_RSZ);
    EXPECT_STATUS(PutNext(&f, "abc"), RMS$_NORMAL);
    EXPECT_EQ(f.rab.rab$l_bkt, 1);
  }

  CASE("let a variable record change its size, within the cell's", MANUAL, 0) {
    MakeRelative("short");
    EXPECT_RECORD(&f, GetCell(&f, 1, 0), "short");
    EXPECT_STATUS(Rewrite(&f, "12345678901234567890123456789012345678901"), RMS$_RSZ);
    EXPECT_RECORD(&f, GetCell(&f, 1, 0), "short");
    EXPECT_STATUS(Rewrite(&f, ""), RMS$_NORMAL);
    EXPECT_RECORD(&f, GetCell(&f, 1, 0), "");
  }

  CASE("keep a VFC record's header, which $PUT clears and $UPDATE leaves", MANUAL, 0) {
    DeclareKeyed(&f, FAB$C_REL);
    f.fab.fab$b_rfm = FAB$C_VFC;
    f.fab.fab$b_fsz = 3;
    CreateKeyed(&f);
    FillKeyed(&f, "one");
    f.rab.rab$l_rhb = "HDR";
    FillKeyed(&f, "two");
    f.rab.rab$l_rhb = 0;
    EXPECT_RECORD(&f, GetCell(&f, 2, 0), "two");
    EXPECT_STATUS(Rewrite(&f, "second"), RMS$_NORMAL);
    f.rab.rab$l_rhb = header;
    EXPECT_RECORD(&f, GetCell(&f, 2, 0), "second");
    EXPECT_TEXT(header, 3, "HDR");
    EXPECT_RECORD(&f, GetCell(&f, 1, 0), "one");
    EXPECT(memcmp(header, "\0\0\0", 3) == 0);
  }
}

static void CellCases(void) {
  unsigned short rfa[3];

  CASE("number their cells from 1 to MRN", MANUAL, 0) {
    MakeRelative("");
    EXPECT_STATUS(PutInCell(&f, 0, "x", 0), RMS$_KEY);
    EXPECT_STATUS(GetCell(&f, -1, 0), RMS$_KEY);
    EXPECT_STATUS(PutInCell(&f, 101, "x", 0), RMS$_MRN);
    EXPECT_STATUS(GetCell(&f, 101, 0), RMS$_MRN);
    EXPECT_STATUS(sys$get(AimAtKey(&f, 0, LongRef(1), 2, 0), 0, 0), RMS$_KSZ);
    EXPECT_STATUS(PutInCell(&f, 100, "last", 0), RMS$_NORMAL);
    OpenKeyed(&other);
    EXPECT(other.fab.fab$b_org == FAB$C_REL && other.fab.fab$l_mrn == 100);
    EXPECT_RECORD(&other, GetNext(&other), "last");
    EXPECT_STATUS(PutNext(&other, "x"), RMS$_MRN);
  }

  CASE("skip empty cells in sequence, and give each record's number", MANUAL, 0) {
    MakeRelative("a b");
    EXPECT_EQ(f.rab.rab$l_bkt, 2);
    EXPECT_STATUS(PutInCell(&f, 50, "z", 0), RMS$_NORMAL);
    EXPECT_STATUS(PutNext(&f, "c"), RMS$_NORMAL);
    EXPECT_EQ(f.rab.rab$l_bkt, 3);
    DeleteCell(2);
    EXPECT_RECORD(&f, GetNext(&f), "c");
    EXPECT_RECORD(&f, GetNext(&f), "z");
    EXPECT_EQ(f.rab.rab$l_bkt, 50);
    EXPECT_ORDER(&f, 0, "a c z");
  }

  CASE("overwrite a record only with UIF", MANUAL, 0) {
    MakeRelative("a b");
    EXPECT_STATUS(PutInCell(&f, 1, "x", 0), RMS$_REX);
    EXPECT_STATUS(PutInCell(&f, 1, "y", RAB$M_UIF), RMS$_NORMAL);
    DeleteCell(2);
    EXPECT_STATUS(PutInCell(&f, 2, "z", 0), RMS$_NORMAL);
    EXPECT_ORDER(&f, 0, "y z");
  }

  CASE("search forwards for a record, and not backwards", MANUAL, 0) {
    MakeRelative("a b c");
    DeleteCell(2);
    EXPECT_STATUS(GetCell(&f, 2, 0), RMS$_RNF);
    EXPECT_RECORD(&f, GetCell(&f, 1, RAB$M_KGE), "a");
    EXPECT_RECORD(&f, GetCell(&f, 2, RAB$M_KGE), "c");
    EXPECT_RECORD(&f, GetCell(&f, 1, RAB$M_KGT), "c");
    EXPECT_STATUS(GetCell(&f, 3, RAB$M_KGT), RMS$_RNF);
    EXPECT(GetCell(&f, 3, RAB$M_REV | RAB$M_KGT) % 2 == 0);
  }

  CASE("give a deleted record or an empty cell with NXR", MANUAL, 0) {
    MakeRelative("a b");
    memcpy(rfa, f.rab.rab$w_rfa, sizeof rfa);
    DeleteCell(2);
    EXPECT_STATUS(GetByRfa(&f, rfa), RMS$_DEL);
    EXPECT_RECORD_WITH(&f, GetCell(&f, 2, RAB$M_NXR), RMS$_OK_DEL, "b");
    EXPECT_STATUS(GetCell(&f, 3, RAB$M_NXR), RMS$_OK_RNF);
  }

  CASE("let NXR reserve an empty cell", MANUAL, 0) {
    MakeRelative("a");
    OpenKeyed(&other);
    EXPECT_STATUS(GetCell(&f, 2, RAB$M_NXR | RAB$M_ULK), RMS$_OK_RNF);
    EXPECT_STATUS(PutInCell(&other, 2, "theirs", 0), RMS$_RLK);
    EXPECT_STATUS(PutInCell(&f, 2, "ours", 0), RMS$_OK_ALK);
  }

  CASE("go on after the last record with EOF", MANUAL, 0) {
    MakeRelative("a b");
    EXPECT_SUCCESS(sys$close(&f.fab, 0, 0));
    DeclareKeyed(&f, FAB$C_SEQ);
    EXPECT_STATUS(sys$open(&f.fab, 0, 0), RMS$_NORMAL);
    f.rab.rab$l_rop = RAB$M_EOF;
    EXPECT_STATUS(sys$connect(&f.rab, 0, 0), RMS$_NORMAL);
    EXPECT_STATUS(PutNext(&f, "c"), RMS$_NORMAL);
    EXPECT_ORDER(&f, 0, "a b c");
  }
}

void RelativeFileCases(void) {
  Service("Relative files");
  FormatCases();
  CellCases();
}
