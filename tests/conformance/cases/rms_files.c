#include <devdef.h>

#include "conformance.h"
#include "harness/records.h"

/* Without the bits that describe the default directory */
#define FNB(file) \
  ((file).nam.nam$l_fnb & ~(NAM$M_SEARCH_LIST | NAM$M_CNCL_DEV | NAM$M_ROOT_DIR | NAM$M_DIR_LVLS))
#define EXPECT_VERSION(file, text) EXPECT_TEXT((file).nam.nam$l_ver, (file).nam.nam$b_ver, text)

static unsigned CreateWith(int organization, int format, int attributes, int size) {
  File file;
  DeclareFile(&file, FAB$M_PUT, 0);
  file.fab.fab$b_org = (unsigned char)organization;
  file.fab.fab$b_rfm = (unsigned char)format;
  file.fab.fab$b_rat = (unsigned char)attributes;
  file.fab.fab$w_mrs = (unsigned short)size;
  return sys$create(&file.fab, 0, 0);
}

static unsigned TryOpen(int access, int sharing) {
  File file;
  unsigned status;
  DeclareFile(&file, access, sharing);
  status = sys$open(&file.fab, 0, 0);
  if (status % 2 != 0) CloseRecords(&file);
  return status;
}

static void CreationOfFiles(void) {
  File file;
  File other;

  Service("$CREATE");

  CASE("makes the first version, and then the next, even with SUP", OBSERVATION, 0) {
    DeclareFile(&file, FAB$M_PUT, 0);
    EXPECT_RMS(sys$create(&file.fab, 0, 0));
    EXPECT_TEXT(file.nam.nam$l_type, file.nam.nam$b_type, ".DAT");
    EXPECT_VERSION(file, ";1");
    EXPECT_EQ(FNB(file), NAM$M_EXP_NAME);
    EXPECT(file.fab.fab$l_sts == RMS$_NORMAL && file.fab.fab$l_stv != 0);
    CloseRecords(&file);
    EXPECT_RMS(sys$create(&file.fab, 0, 0));
    EXPECT_VERSION(file, ";2");
    EXPECT_EQ(FNB(file), NAM$M_EXP_NAME | NAM$M_LOWVER);
    CloseRecords(&file);
    file.fab.fab$l_fop = FAB$M_SUP;
    EXPECT_RMS(sys$create(&file.fab, 0, 0));
    EXPECT_VERSION(file, ";3");
    EXPECT_EQ(FNB(file), NAM$M_EXP_NAME | NAM$M_LOWVER);
  }

  CASE("replaces a version that is named only with SUP, and passes it with MXV", MANUAL, 0) {
    MakeRecords(FAB$C_VAR, 0, "old");
    DeclareFile(&file, FAB$M_PUT, 0);
    strcat(file.name, ";1");
    file.fab.fab$b_fns += 2;
    EXPECT_STATUS(sys$create(&file.fab, 0, 0), RMS$_FEX);
    file.fab.fab$l_fop = FAB$M_SUP;
    EXPECT_STATUS(sys$create(&file.fab, 0, 0), RMS$_SUPERSEDE);
    CloseRecords(&file);
    EXPECT_RECORDS("");
    file.fab.fab$l_fop = FAB$M_MXV;
    EXPECT_RMS(sys$create(&file.fab, 0, 0));
    EXPECT_VERSION(file, ";2");
  }

  CASE("with CIF says whether it made the file", MANUAL, 0) {
    DeclareFile(&file, FAB$M_PUT, 0);
    file.fab.fab$l_fop = FAB$M_CIF;
    EXPECT_STATUS(sys$create(&file.fab, 0, 0), RMS$_CREATED);
    CloseRecords(&file);
    file.fab.fab$b_rfm = FAB$C_STMLF;
    EXPECT_RMS(sys$create(&file.fab, 0, 0));
    EXPECT_VERSION(file, ";1");
    EXPECT_EQ(file.fab.fab$b_rfm, FAB$C_VAR);
  }

  CASE("refuses attributes that no file can have, and makes nothing", MANUAL, 0) {
    EXPECT_STATUS(CreateWith(FAB$C_HSH, FAB$C_VAR, 0, 0), RMS$_ORG);
    EXPECT_STATUS(CreateWith(FAB$C_SEQ, FAB$C_MAXRFM + 1, 0, 0), RMS$_RFM);
    EXPECT_STATUS(CreateWith(FAB$C_SEQ, FAB$C_VAR, FAB$M_CR | FAB$M_FTN, 0), RMS$_RAT);
    EXPECT_STATUS(CreateWith(FAB$C_SEQ, FAB$C_FIX, 0, 0), RMS$_MRS);
    EXPECT_STATUS(CreateWith(FAB$C_SEQ, FAB$C_VAR, 0, 32768), RMS$_MRS);
    EXPECT_STATUS(TryOpen(FAB$M_GET, 0), RMS$_FNF);
  }

  CASE("with TMD or TMP makes a file that has no name", MANUAL, 0) {
    DeclareFile(&file, ANY_ACCESS, 0);
    file.fab.fab$l_fop = FAB$M_TMD;
    CreateRecords(&file);
    EXPECT_RMS(PutRecord(&file, "scratch", 0));
    EXPECT_RMS(sys$rewind(&file.rab, 0, 0));
    EXPECT_NEXT(&file, "scratch");
    EXPECT_STATUS(TryOpen(FAB$M_GET, 0), RMS$_FNF);
    CloseRecords(&file);

    file.fab.fab$l_fop = FAB$M_TMP;
    CreateRecords(&file);
    EXPECT_RMS(PutRecord(&file, "kept", 0));
    CloseRecords(&file);
    EXPECT_STATUS(TryOpen(FAB$M_GET, 0), RMS$_FNF);
    file.fab.fab$l_fop = FAB$M_NAM | FAB$M_DLT;
    OpenRecords(&file);
    EXPECT_NEXT(&file, "kept");
    CloseRecords(&file);
    EXPECT_STATUS(sys$open(&file.fab, 0, 0), RMS$_FNF);
  }

  CASE("with UFO gives a channel, and shares only with UPI", OBSERVATION, 0) {
    DeclareFile(&file, FAB$M_PUT, ANY_SHARING);
    file.fab.fab$l_fop = FAB$M_UFO;
    EXPECT_STATUS(sys$create(&file.fab, 0, 0), RMS$_SHR);
    file.fab.fab$b_shr |= FAB$M_UPI;
    EXPECT_RMS(sys$create(&file.fab, 0, 0));
    EXPECT_NORMAL(sys$dassgn(file.fab.fab$l_stv));
    file.fab.fab$b_shr = 0;
    file.fab.fab$l_alq = 3;
    EXPECT_RMS(sys$create(&file.fab, 0, 0));
    EXPECT_EQ(file.fab.fab$w_ifi, 0);
    EXPECT_STATUS(TryOpen(FAB$M_GET, ANY_SHARING), RMS$_FLK);
    EXPECT_NORMAL(sys$dassgn(file.fab.fab$l_stv));
    EXPECT_RMS(TryOpen(FAB$M_GET, 0));

    DeclareFile(&other, FAB$M_GET, 0);
    AimAtFile(&other, "NLA0:");
    other.fab.fab$l_fop = FAB$M_UFO;
    EXPECT_RMS(sys$open(&other.fab, 0, 0));
    EXPECT_NORMAL(sys$dassgn(other.fab.fab$l_stv));
  }
}

void RmsFileCases(void) {
  File file;
  File other;

  CreationOfFiles();

  Service("$OPEN");

  CASE("returns the attributes that the file was made with", MANUAL, 0) {
    DeclareFile(&file, FAB$M_PUT, 0);
    file.fab.fab$b_rfm = FAB$C_VFC;
    file.fab.fab$b_rat = FAB$M_PRN;
    file.fab.fab$w_mrs = 132;
    file.fab.fab$w_deq = 7;
    CreateRecords(&file);
    CloseRecords(&file);
    DeclareFile(&file, 0, 0);
    EXPECT_RMS(sys$open(&file.fab, 0, 0));
    EXPECT(file.fab.fab$b_org == FAB$C_SEQ && file.fab.fab$b_rfm == FAB$C_VFC);
    EXPECT(file.fab.fab$b_rat == FAB$M_PRN && file.fab.fab$b_fsz == 2);
    EXPECT(file.fab.fab$w_mrs == 132 && file.fab.fab$w_deq == 7);
    EXPECT(file.fab.fab$l_dev & DEV$M_DIR);
    EXPECT_STATUS(sys$open(&file.fab, 0, 0), RMS$_IFI);
  }

  CASE("refuses what is not a FAB, and stores nothing in it", MANUAL, 0) {
    DeclareFile(&file, 0, 0);
    EXPECT_STATUS(sys$open(NO_ACCESS, 0, 0), RMS$_FAB);
    EXPECT_STATUS(sys$open(ReadOnly(), 0, 0), RMS$_FAB);
    EXPECT_STATUS(sys$open((void*)&file.nam, 0, 0), RMS$_FAB);
    file.fab.fab$b_bln = 8;
    EXPECT_STATUS(sys$open(&file.fab, CountAst, CountAst), RMS$_BLN);
    EXPECT(file.fab.fab$l_sts == 0 && ast_count == 0);
  }

  CASE("calls the error or the success routine before it returns", MANUAL, 0) {
    DeclareFile(&file, 0, 0);
    EXPECT_STATUS(sys$open(&file.fab, 0, CountAst), RMS$_FNF);
    EXPECT(ast_count == 0 && file.fab.fab$l_stv == SS$_NOSUCHFILE);
    EXPECT_STATUS(sys$open(&file.fab, CountAst, 0), RMS$_FNF);
    EXPECT(ast_count == 1 && ast_parameter == (size_t)&file.fab);
    MakeRecords(FAB$C_VAR, 0, "");
    EXPECT_RMS(sys$open(&file.fab, 0, CountAst));
    EXPECT_EQ(ast_count, 2);
  }

  CASE("admits an accessor only if each allows what the other does", MANUAL, 0) {
    MakeRecords(FAB$C_VAR, 0, "a");
    DeclareFile(&file, FAB$M_GET, 0);
    OpenRecords(&file);
    EXPECT_RMS(TryOpen(FAB$M_GET, 0));
    EXPECT_STATUS(TryOpen(FAB$M_GET, FAB$M_NIL), RMS$_FLK);
    EXPECT_STATUS(TryOpen(FAB$M_PUT, ANY_SHARING), RMS$_FLK);
    CloseRecords(&file);

    DeclareFile(&file, FAB$M_PUT, FAB$M_SHRGET);
    OpenRecords(&file);
    EXPECT_RMS(TryOpen(FAB$M_GET, FAB$M_SHRGET | FAB$M_SHRPUT));
    EXPECT_STATUS(TryOpen(FAB$M_GET, FAB$M_SHRGET), RMS$_FLK);
    EXPECT_STATUS(TryOpen(FAB$M_UPD, ANY_SHARING), RMS$_FLK);
    CloseRecords(&file);

    DeclareFile(&file, FAB$M_PUT, 0);
    OpenRecords(&file);
    EXPECT_STATUS(TryOpen(FAB$M_GET, ANY_SHARING), RMS$_FLK);
    EXPECT_NORMAL(sys$deq(0, 0, 0, LCK$M_DEQALL));
    EXPECT_STATUS(TryOpen(FAB$M_GET, ANY_SHARING), RMS$_FLK);
  }

  Service("$CLOSE");

  CASE("leaves the FAB and its RABs invalid", OBSERVATION, 0) {
    DeclareFile(&file, FAB$M_PUT, 0);
    CreateRecords(&file);
    CloseRecords(&file);
    EXPECT_STATUS(PutRecord(&file, "late", 0), RMS$_ISI);
    EXPECT_STATUS(sys$close(&file.fab, 0, 0), RMS$_IFI);
    EXPECT(file.rab.rab$l_sts == RMS$_ISI && file.fab.fab$l_sts == RMS$_IFI);
  }

  CASE("with DLT deletes the version that was open", MANUAL, 0) {
    MakeRecords(FAB$C_VAR, 0, "first");
    DeclareFile(&file, FAB$M_GET, 0);
    OpenRecords(&file);
    MakeRecords(FAB$C_VAR, 0, "second");
    file.fab.fab$l_fop = FAB$M_DLT;
    CloseRecords(&file);
    EXPECT_RECORDS("second");
    EXPECT_RMS(sys$erase(&file.fab, 0, 0));
    EXPECT_STATUS(TryOpen(FAB$M_GET, 0), RMS$_FNF);
  }

  CASE("is done for an image that exits", MANUAL, 0) {
    Helper helper;
    HELPER(&helper) {
      static File left;
      DeclareFile(&left, FAB$M_PUT, 0);
      CreateRecords(&left);
      EXPECT_RMS(PutRecord(&left, "unclosed", 0));
    }
    RUN(&helper);
    AWAIT_END(&helper);
    EXPECT_RECORDS("unclosed");
  }

  Service("$ERASE");

  CASE("refuses a file that is open for writing", OBSERVATION, 0) {
    DeclareFile(&file, FAB$M_PUT, 0);
    CreateRecords(&file);
    DeclareFile(&other, 0, 0);
    EXPECT_STATUS(sys$erase(&other.fab, 0, 0), RMS$_FLK);
    CloseRecords(&file);
    EXPECT_RMS(TryOpen(FAB$M_GET, 0));
  }

  Service("$CONNECT");

  CASE("makes a second stream only with MSE", MANUAL, 0) {
    MakeRecords(FAB$C_VAR, 0, "a b");
    DeclareFile(&file, FAB$M_GET, 0);
    DeclareFile(&other, 0, 0);
    other.rab.rab$l_fab = &file.fab;
    EXPECT_STATUS(sys$connect(&other.rab, 0, 0), RMS$_IFI);
    OpenRecords(&file);
    EXPECT_STATUS(sys$connect(&other.rab, 0, 0), RMS$_CCR);
    EXPECT_RMS(sys$disconnect(&file.rab, 0, 0));
    EXPECT_EQ(file.rab.rab$w_isi, 0);
    EXPECT_RMS(sys$connect(&other.rab, 0, 0));
    CloseRecords(&file);

    file.fab.fab$b_shr = FAB$M_MSE | FAB$M_SHRGET;
    OpenRecords(&file);
    EXPECT_RMS(sys$connect(&other.rab, 0, 0));
    EXPECT_RMS(GetRecord(&file, RAB$M_NLK));
    EXPECT_NEXT(&file, "b");
    EXPECT_NEXT(&other, "a");
  }
}
