/* The keys of an indexed file: XABKEY and XABSUM, and the order that each type gives. */

#include "conformance.h"
#include "harness/keyed.h"

static Keyed f;

/* $CREATE's status for a file with this one key. */
static unsigned CreateWithKey(int type, int position, int size, int flags) {
  DeclareKeyed(&f, FAB$C_IDX);
  DeclareKey(&f, type, position, size, flags);
  return sys$create(&f.fab, 0, 0);
}

static unsigned CreateInFormat(int format) {
  DeclareKeyed(&f, FAB$C_IDX);
  DeclareKey(&f, XAB$C_STG, 0, 4, 0);
  f.fab.fab$b_rfm = (unsigned char)format;
  return sys$create(&f.fab, 0, 0);
}

static void RefusalCases(void) {
  struct XABKEY* key;

  CASE("needs a primary key, and keys numbered without a gap", OBSERVATION, 0) {
    DeclareKeyed(&f, FAB$C_IDX);
    EXPECT_STATUS(sys$create(&f.fab, 0, 0), RMS$_NPK);
    DeclareKey(&f, XAB$C_STG, 0, 4, 0)->xab$b_ref = 1;
    EXPECT_STATUS(sys$create(&f.fab, 0, 0), RMS$_NPK);
    f.keys[0].xab$b_ref = 0;
    key = DeclareKey(&f, XAB$C_STG, 4, 4, 0);
    key->xab$b_ref = 2;
    EXPECT_STATUS(sys$create(&f.fab, 0, 0), RMS$_IMX);
    EXPECT_EQ(f.fab.fab$l_stv, (unsigned)(size_t)key);
    key->xab$b_ref = 0;
    EXPECT_STATUS(sys$create(&f.fab, 0, 0), RMS$_IMX);
    EXPECT_STATUS(sys$open(&f.fab, 0, 0), RMS$_FNF);
  }

  CASE("refuses a primary key that may change or be null", OBSERVATION, 0) {
    EXPECT_STATUS(CreateWithKey(XAB$C_STG, 0, 4, XAB$M_CHG), RMS$_FLG);
    EXPECT_STATUS(CreateWithKey(XAB$C_STG, 0, 4, XAB$M_NUL), RMS$_FLG);
  }

  CASE("checks a key's position, size, type and segments", OBSERVATION, 0) {
    EXPECT_STATUS(CreateWithKey(XAB$C_STG, 37, 4, 0), RMS$_POS);
    EXPECT_STATUS(CreateWithKey(XAB$C_STG, 0, 0, 0), RMS$_SIZ);
    EXPECT_STATUS(CreateWithKey(9, 0, 4, 0), RMS$_DTP);
    EXPECT_STATUS(CreateWithKey(XAB$C_BN4, 0, 2, 0), RMS$_SIZ);
    EXPECT_STATUS(CreateWithKey(XAB$C_PAC, 0, 17, 0), RMS$_SIZ);
    DeclareKeyed(&f, FAB$C_IDX);
    key = DeclareKey(&f, XAB$C_BN2, 0, 2, 0);
    key->xab$w_pos1 = 4;
    key->xab$b_siz1 = 2;
    EXPECT_STATUS(sys$create(&f.fab, 0, 0), RMS$_SEG);
  }

  CASE("allows an indexed file only fixed and variable records", OBSERVATION, 0) {
    EXPECT_STATUS(CreateInFormat(FAB$C_VFC), RMS$_RFM);
    EXPECT_STATUS(CreateInFormat(FAB$C_STM), RMS$_RFM);
    EXPECT_STATUS(CreateInFormat(FAB$C_UDF), RMS$_RFM);
  }

  CASE("limits a string key to 255 bytes, and says which key is wrong", MANUAL, 0) {
    DeclareKeyed(&f, FAB$C_IDX);
    f.fab.fab$w_mrs = 500;
    DeclareKey(&f, XAB$C_STG, 0, 255, 0);
    key = DeclareKey(&f, XAB$C_STG, 0, 200, 0);
    key->xab$w_pos1 = 300;
    key->xab$b_siz1 = 56;
    EXPECT_STATUS(sys$create(&f.fab, 0, 0), RMS$_SIZ);
    EXPECT_EQ(f.fab.fab$l_stv, 1);
    key->xab$b_siz1 = 55;
    CreateKeyed(&f);
  }
}

static void DisplayCases(void) {
  static struct XABKEY many[255];
  struct XABSUM summary = cc$rms_xabsum;
  struct XABKEY* key;
  char name[32], record[255];
  int i;

  CASE("gives back each key's definition and name, and their number", MANUAL, 0) {
    DeclareKeyed(&f, FAB$C_IDX);
    DeclareKey(&f, XAB$C_DIN4, 2, 0, 0);
    key = DeclareKey(&f, XAB$C_STG, 20, 5, XAB$M_DUP | XAB$M_CHG | XAB$M_NUL);
    key->xab$w_pos1 = 8;
    key->xab$b_siz1 = 3;
    key->xab$b_nul = '*';
    key->xab$l_knm = "A_NAME_OF_THIRTY_TWO_CHARACTERS_";
    CreateKeyed(&f);
    EXPECT_SUCCESS(sys$close(&f.fab, 0, 0));

    DeclareKeyed(&f, FAB$C_SEQ);
    DeclareKey(&f, 0, 0, 0, 0);
    key = DeclareKey(&f, 0, 0, 0, 0);
    key->xab$l_knm = name;
    key->xab$l_nxt = (void*)&summary;
    EXPECT_STATUS(sys$open(&f.fab, 0, 0), RMS$_NORMAL);
    EXPECT(f.fab.fab$b_org == FAB$C_IDX && f.fab.fab$b_bks != 0 && f.fab.fab$w_mrs == 40);
    EXPECT(summary.xab$b_nok == 2 && summary.xab$b_noa == 1);
    EXPECT(f.keys[0].xab$b_dtp == XAB$C_DIN4 && f.keys[0].xab$b_siz0 == 4);
    EXPECT(f.keys[0].xab$w_mrl == 6 && f.keys[0].xab$b_prolog == summary.xab$w_pvn);
    EXPECT(key->xab$b_nsg == 2 && key->xab$b_tks == 8 && key->xab$w_mrl == 25);
    EXPECT(key->xab$w_pos1 == 8 && key->xab$b_siz1 == 3 && key->xab$b_nul == '*');
    EXPECT_EQ(key->xab$b_flg & 7, XAB$M_DUP | XAB$M_CHG | XAB$M_NUL);
    EXPECT_TEXT(name, 32, "A_NAME_OF_THIRTY_TWO_CHARACTERS_");

    key->xab$w_mrl = 0;
    EXPECT_STATUS(sys$display(&f.fab, 0, 0), RMS$_NORMAL);
    EXPECT_EQ(key->xab$w_mrl, 25);
    key->xab$b_ref = 2;
    EXPECT_STATUS(sys$display(&f.fab, 0, 0), RMS$_REF);
  }

  CASE("takes 255 keys, in any order", MANUAL, 0) {
    DeclareKeyed(&f, FAB$C_IDX);
    for (i = 0; i < 255; ++i) {
      many[i] = cc$rms_xabkey;
      many[i].xab$w_pos0 = many[i].xab$b_ref = (unsigned char)i;
      many[i].xab$b_siz0 = 1;
      many[i].xab$l_nxt = f.fab.fab$l_xab;
      f.fab.fab$l_xab = (void*)&many[i];
    }
    f.fab.fab$w_mrs = 255;
    CreateKeyed(&f);
    for (i = 0; i < 255; ++i) record[i] = (char)(i + 1);
    f.rab.rab$l_rbf = record;
    f.rab.rab$w_rsz = 255;
    EXPECT_STATUS(sys$put(&f.rab, 0, 0), RMS$_NORMAL);
    for (i = 0; i < 255; ++i) {
      EXPECT_STATUS(sys$get(AimAtKey(&f, i, record + i, 1, 0), 0, 0), RMS$_NORMAL);
      EXPECT_STATUS(sys$get(AimAtKey(&f, i, record + i, 1, RAB$M_KGT), 0, 0), RMS$_RNF);
    }
  }
}

/* The values are in ascending order. Key 0 is of the type, and key 1 of its descending form. */
static void ExpectAscending(int type, int size, const char* values) {
  enum { kCount = 5 };
  int i;
  DeclareKeyed(&f, FAB$C_IDX);
  f.fab.fab$l_fop = FAB$M_DLT;
  DeclareKey(&f, type, 0, size, 0);
  DeclareKey(&f, type + XAB$C_DSTG, 0, size, 0);
  CreateKeyed(&f);
  f.rab.rab$b_rac = RAB$C_KEY;
  for (i = 0; i < kCount; ++i) {
    f.rab.rab$l_rbf = (char*)values + i * 3 % kCount * size;
    f.rab.rab$w_rsz = (unsigned short)size;
    EXPECT_STATUS(sys$put(&f.rab, 0, 0), RMS$_NORMAL);
  }
  for (i = 0; i + 1 < kCount; ++i, values += size) {
    EXPECT_STATUS(sys$get(AimAtKey(&f, 0, values, size, RAB$M_NXT), 0, 0), RMS$_NORMAL);
    EXPECT(memcmp(f.buffer, values + size, size) == 0);
    EXPECT_STATUS(sys$get(AimAtKey(&f, 1, values + size, size, RAB$M_NXT), 0, 0), RMS$_NORMAL);
    EXPECT(memcmp(f.buffer, values, size) == 0);
  }
  EXPECT_SUCCESS(sys$close(&f.fab, 0, 0));
}

static void OrderCases(void) {
  static const short words[] = {-32767 - 1, -1, 0, 255, 256, 32767, -32767 - 1, -1};
  static const int longwords[] = {-2147483647 - 1, -1, 0, 255, 65536, 2147483647, -70000, -1};
  Quad quadwords[8];
  struct XABKEY* key;
  int i;

  CASE("orders signed and unsigned integers of each size, both ways", MANUAL, 0) {
    for (i = 0; i < 8; ++i) quadwords[i] = (Quad)longwords[i] * 70000;
    ExpectAscending(XAB$C_IN2, 2, (const char*)words);
    ExpectAscending(XAB$C_BN2, 2, (const char*)(words + 3));
    ExpectAscending(XAB$C_IN4, 4, (const char*)longwords);
    ExpectAscending(XAB$C_BN4, 4, (const char*)(longwords + 3));
    ExpectAscending(XAB$C_IN8, 8, (const char*)quadwords);
    ExpectAscending(XAB$C_BN8, 8, (const char*)(quadwords + 3));
  }

  CASE("orders strings as unsigned bytes, and packed decimals by value", MANUAL, 0) {
    ExpectAscending(XAB$C_STG, 2, "\x00\xFF\x41\x00\x41\x7F\x41\x80\xFF\xFF");
    ExpectAscending(XAB$C_PAC, 2, "\x99\x9D\x01\x2B\x00\x0C\x00\x9F\x12\x3A");
  }

  CASE("takes a packed decimal's signs to be alike, and refuses a bad digit", INFERENCE, 0) {
    DeclareKeyed(&f, FAB$C_IDX);
    DeclareKey(&f, XAB$C_PAC, 0, 1, 0);
    CreateKeyed(&f);
    FillKeyed(&f, "\x5C \x0C");
    EXPECT_STATUS(PutByKey(&f, "\x5F"), RMS$_DUP);
    EXPECT_STATUS(PutByKey(&f, "\x0D"), RMS$_DUP);
    EXPECT_STATUS(PutByKey(&f, "\xAC"), RMS$_KEY);
    EXPECT_STATUS(GetByKey(&f, 0, "\x55", 0), RMS$_KEY);
  }

  CASE("joins a key's segments in their own order", MANUAL, 0) {
    DeclareKeyed(&f, FAB$C_IDX);
    key = DeclareKey(&f, XAB$C_STG, 3, 1, 0);
    key->xab$b_siz1 = 2;
    CreateKeyed(&f);
    FillKeyed(&f, "aa-2 bb-1 ab-2");
    EXPECT_ORDER(&f, 0, "bb-1 aa-2 ab-2");
    EXPECT_RECORD(&f, GetByKey(&f, 0, "2ab", 0), "ab-2");
    EXPECT_RECORD(&f, GetByKey(&f, 0, "2a", 0), "aa-2");
  }

  CASE("leaves out of an index the records that are null there, or too short", MANUAL, 0) {
    DeclareKeyed(&f, FAB$C_IDX);
    DeclareKey(&f, XAB$C_STG, 0, 2, 0);
    DeclareKey(&f, XAB$C_STG, 2, 2, XAB$M_NUL)->xab$b_nul = '-';
    DeclareKey(&f, XAB$C_PAC, 4, 1, XAB$M_NUL)->xab$b_nul = 0x2D;
    CreateKeyed(&f);
    FillKeyed(&f, "a1--\x0C b1-x- c1x d1--\x0F e1");
    EXPECT_STATUS(PutByKey(&f, "f"), RMS$_RSZ);
    EXPECT_ORDER(&f, 0, "a1--\x0C b1-x- c1x d1--\x0F e1");
    EXPECT_ORDER(&f, 1, "b1-x-");
    EXPECT_ORDER(&f, 2, "b1-x-");
  }
}

void IndexedKeyCases(void) {
  Service("$CREATE, indexed");
  RefusalCases();
  DisplayCases();
  OrderCases();
}
