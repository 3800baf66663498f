#include "conformance.h"
#include "harness/records.h"

static char big_record[32768];
static char big_buffer[32768];

/* The bytes run through every value, and so past every terminator. */
static void ExpectBytesToSurvive(int format, int attributes) {
  static const unsigned short kSizes[] = {3, 0, 1, 11, 300, 2, 32765};
  File file;
  int i;
  for (i = 0; i < COUNT(big_record); ++i) big_record[i] = (char)i;
  DeclareFile(&file, FAB$M_PUT | FAB$M_GET, 0);
  file.fab.fab$b_rfm = (unsigned char)format;
  file.fab.fab$b_rat = (unsigned char)attributes;
  file.rab.rab$l_ubf = big_buffer;
  file.rab.rab$w_usz = sizeof big_buffer;
  CreateRecords(&file);
  for (i = 0; i < COUNT(kSizes); ++i) EXPECT_RMS(PutBytes(&file, big_record + i % 3, kSizes[i]));
  CloseRecords(&file);
  OpenRecords(&file);
  for (i = 0; i < COUNT(kSizes); ++i) {
    EXPECT_RMS(GetRecord(&file, 0));
    EXPECT_EQ(file.rab.rab$w_rsz, kSizes[i]);
    EXPECT(memcmp(big_buffer, big_record + i % 3, kSizes[i]) == 0);
  }
  EXPECT_STATUS(GetRecord(&file, 0), RMS$_EOF);
  CloseRecords(&file);
}

static void OpenWith(File* file, int format, int size, const char* records) {
  MakeRecords(format, size, records);
  DeclareFile(file, ANY_ACCESS, 0);
  OpenRecords(file);
}

static void ReadingRecords(void) {
  File file;
  unsigned short rfa[3];

  Service("$GET");

  CASE("returns the records that were put, and then the end of the file", OBSERVATION, 0) {
    DeclareFile(&file, FAB$M_PUT, 0);
    CreateRecords(&file);
    EXPECT_RMS(PutRecord(&file, "first", 0));
    EXPECT_RMS(PutRecord(&file, "", 0));
    EXPECT_RMS(PutRecord(&file, "the third record", 0));
    CloseRecords(&file);
    DeclareFile(&file, FAB$M_GET, 0);
    OpenRecords(&file);
    EXPECT(file.fab.fab$b_rfm == FAB$C_VAR && file.fab.fab$b_rat == FAB$M_CR);
    EXPECT_NEXT(&file, "first");
    EXPECT_NEXT(&file, "");
    EXPECT_NEXT(&file, "the third record");
    EXPECT_STATUS(GetRecord(&file, 0), RMS$_EOF);
    EXPECT_STATUS(GetRecord(&file, 0), RMS$_EOF);
    EXPECT_EQ(file.rab.rab$w_rsz, 0);
  }

  CASE("gives as much of a record as fits, and passes over the rest", OBSERVATION, 0) {
    OpenWith(&file, FAB$C_VAR, 0, "first next");
    file.rab.rab$w_usz = 4;
    EXPECT_STATUS(GetRecord(&file, 0), RMS$_RTB);
    EXPECT_READ(&file, "firs");
    EXPECT_EQ(file.rab.rab$l_stv, 5);
    EXPECT_NEXT(&file, "next");
  }

  CASE("returns any bytes of a variable-length record", MANUAL, 0) {
    ExpectBytesToSurvive(FAB$C_VAR, FAB$M_CR);
    ExpectBytesToSurvive(FAB$C_VAR, 0);
    ExpectBytesToSurvive(FAB$C_VFC, FAB$M_PRN);
  }

  CASE("puts a VFC record's control area in the header buffer", MANUAL, 0) {
    char header[3];
    DeclareFile(&file, ANY_ACCESS, 0);
    file.fab.fab$b_rfm = FAB$C_VFC;
    file.fab.fab$b_fsz = sizeof header;
    CreateRecords(&file);
    EXPECT_RMS(PutRecord(&file, "none", 0));
    file.rab.rab$l_rhb = memcpy(header, "a\nc", sizeof header);
    EXPECT_RMS(PutRecord(&file, "some", 0));
    EXPECT_RMS(sys$rewind(&file.rab, 0, 0));
    EXPECT_NEXT(&file, "none");
    EXPECT(memcmp(header, "\0\0\0", sizeof header) == 0);
    EXPECT_NEXT(&file, "some");
    EXPECT_TEXT(header, sizeof header, "a\nc");
  }

  CASE("ends a stream's record at its terminator", MANUAL, 0) {
    MakeRecords(FAB$C_STMLF, 0, "a\nb c\r d\n");
    EXPECT_RECORDS("a b c\r d");
    MakeRecords(FAB$C_STMCR, 0, "a\rb c\n");
    EXPECT_RECORDS("a b c\n");
    MakeRecords(FAB$C_STM, 0, "a\r\nb c\fd e\n");
    EXPECT_RECORDS("a b c\f d e\n");
  }

  CASE("fills the buffer from a file of undefined format", MANUAL, 0) {
    OpenWith(&file, FAB$C_UDF, 0, "abc defg");
    file.rab.rab$w_usz = 5;
    EXPECT_NEXT(&file, "abcde");
    EXPECT_NEXT(&file, "fg");
    EXPECT_STATUS(GetRecord(&file, 0), RMS$_EOF);
  }

  CASE("goes to a record by its address, and on from there", MANUAL, 0) {
    OpenWith(&file, FAB$C_VAR, 0, "a bb ccc");
    EXPECT_NEXT(&file, "a");
    EXPECT(file.rab.rab$l_rfa0 == 1 && file.rab.rab$w_rfa4 == 0);
    EXPECT_NEXT(&file, "bb");
    memcpy(rfa, file.rab.rab$w_rfa, sizeof rfa);
    EXPECT_NEXT(&file, "ccc");
    SelectByRfa(&file, rfa);
    EXPECT_NEXT(&file, "bb");
    SelectInSequence(&file);
    EXPECT_NEXT(&file, "ccc");
    rfa[0] = 0;
    SelectByRfa(&file, rfa);
    EXPECT_STATUS(GetRecord(&file, 0), RMS$_RFA);
  }

  CASE("goes to a fixed-length record by its number, unless with SQO", MANUAL, 0) {
    OpenWith(&file, FAB$C_FIX, 3, "one two six");
    SelectByNumber(&file, 2);
    EXPECT_NEXT(&file, "two");
    SelectByNumber(&file, 0);
    EXPECT_STATUS(GetRecord(&file, 0), RMS$_KEY);
    CloseRecords(&file);
    file.fab.fab$l_fop = FAB$M_SQO;
    OpenRecords(&file);
    SelectByNumber(&file, 2);
    EXPECT_STATUS(GetRecord(&file, 0), RMS$_SQO);
  }

  CASE("in locate mode says where the record is", MANUAL, 0) {
    MakeRecords(FAB$C_VAR, 0, "here");
    DeclareFile(&file, FAB$M_GET, 0);
    OpenRecords(&file);
    EXPECT_RMS(GetRecord(&file, RAB$M_LOC));
    EXPECT_READ(&file, "here");
    EXPECT(file.rab.rab$l_rbf != file.buffer);
  }

  CASE("and $PUT use the wide fields of a RAB64", MANUAL, 0) {
    struct RAB64 wide = cc$rms_rab64;
    DeclareFile(&file, ANY_ACCESS, 0);
    EXPECT_RMS(sys$create(&file.fab, 0, 0));
    wide.rab64$l_fab = &file.fab;
    wide.rab64$l_rbf = wide.rab64$l_ubf = (char*)-1;
    wide.rab64$pq_rbf = "wide";
    wide.rab64$q_rsz = 4;
    wide.rab64$pq_ubf = file.buffer;
    wide.rab64$q_usz = sizeof file.buffer;
    EXPECT_RMS(sys$connect((void*)&wide, 0, 0));
    EXPECT_RMS(sys$put((void*)&wide, 0, 0));
    EXPECT_RMS(sys$rewind((void*)&wide, 0, 0));
    wide.rab64$q_rsz = 0;
    EXPECT_RMS(sys$get((void*)&wide, 0, 0));
    EXPECT(wide.rab64$pq_rbf == file.buffer);
    EXPECT_TEXT(file.buffer, (size_t)wide.rab64$q_rsz, "wide");
  }

  CASE("and $PUT refuse a bad RAB or buffer, and lose nothing", MANUAL, 0) {
    OpenWith(&file, FAB$C_VAR, 0, "a");
    EXPECT_STATUS(sys$get(NO_ACCESS, 0, 0), RMS$_RAB);
    EXPECT_STATUS(sys$get((void*)&file.fab, 0, 0), RMS$_RAB);
    file.rab.rab$l_ubf = ReadOnly();
    EXPECT_STATUS(GetRecord(&file, 0), RMS$_UBF);
    file.rab.rab$l_ubf = file.buffer;
    EXPECT_NEXT(&file, "a");
    EXPECT_STATUS(PutBytes(&file, NO_ACCESS, 1), RMS$_RBF);
    file.rab.rab$b_rac = 9;
    EXPECT_STATUS(GetRecord(&file, 0), RMS$_RAC);
  }

  Service("$FIND");

  CASE("skips records, and the next $GET returns the last that it found", MANUAL, 0) {
    OpenWith(&file, FAB$C_FIX, 1, "a b c d");
    EXPECT_RMS(sys$find(&file.rab, 0, 0));
    EXPECT_RMS(sys$find(&file.rab, 0, 0));
    EXPECT_NEXT(&file, "b");
    SelectByNumber(&file, 1);
    EXPECT_RMS(sys$find(&file.rab, 0, 0));
    SelectInSequence(&file);
    EXPECT_RMS(sys$find(&file.rab, 0, 0));
    EXPECT_NEXT(&file, "c");
  }
}

void RmsRecordCases(void) {
  File file;

  ReadingRecords();

  Service("$PUT");

  CASE("takes a fixed-length record only at its size", OBSERVATION, 0) {
    OpenWith(&file, FAB$C_FIX, 10, "");
    EXPECT_STATUS(PutRecord(&file, "short", 0), RMS$_RSZ);
    EXPECT_RMS(PutRecord(&file, "0123456789", 0));
    EXPECT_RMS(sys$rewind(&file.rab, 0, 0));
    EXPECT_NEXT(&file, "0123456789");
  }

  CASE("keeps to the file's maximum, or to 32,767 bytes", MANUAL, 0) {
    OpenWith(&file, FAB$C_VAR, 3, "");
    EXPECT_STATUS(PutRecord(&file, "four", 0), RMS$_RSZ);
    OpenWith(&file, FAB$C_VAR, 0, "");
    EXPECT_RMS(PutBytes(&file, big_record, 32767));
    EXPECT_STATUS(PutBytes(&file, big_record, 32768), RMS$_RSZ);
  }

  CASE("adds only at the end, unless it may truncate", MANUAL, 0) {
    OpenWith(&file, FAB$C_VAR, 0, "a b c");
    EXPECT_NEXT(&file, "a");
    EXPECT_STATUS(PutRecord(&file, "x", 0), RMS$_NEF);
    EXPECT_RMS(PutRecord(&file, "y", RAB$M_TPT));
    CloseRecords(&file);
    DeclareFile(&file, FAB$M_PUT, 0);
    OpenRecords(&file);
    EXPECT_STATUS(PutRecord(&file, "x", RAB$M_TPT), RMS$_FAC);
    EXPECT_STATUS(GetRecord(&file, 0), RMS$_FAC);
    CloseRecords(&file);
    file.rab.rab$l_rop = RAB$M_EOF;
    OpenRecords(&file);
    EXPECT_RMS(PutRecord(&file, "z", 0));
    EXPECT_RMS(sys$flush(&file.rab, 0, 0));
    CloseRecords(&file);
    EXPECT_RECORDS("a y z");
  }

  CASE("with UIF writes a fixed-length record by its number", MANUAL, 0) {
    OpenWith(&file, FAB$C_FIX, 2, "aa bb");
    SelectByNumber(&file, 1);
    EXPECT_RMS(PutRecord(&file, "AA", RAB$M_UIF));
    SelectByNumber(&file, 5);
    EXPECT_RMS(PutRecord(&file, "ee", RAB$M_UIF));
    EXPECT_NEXT(&file, "ee");
    SelectByNumber(&file, 1);
    EXPECT_NEXT(&file, "AA");
  }

  Service("$UPDATE");

  CASE("keeps a record's length", OBSERVATION, 0) {
    OpenWith(&file, FAB$C_VAR, 0, "one two");
    EXPECT_STATUS(UpdateRecord(&file, "ONE"), RMS$_CUR);
    EXPECT_NEXT(&file, "one");
    EXPECT_STATUS(UpdateRecord(&file, "longer"), RMS$_RSZ);
    EXPECT_NEXT(&file, "two");
    EXPECT_RMS(UpdateRecord(&file, "TWO"));
    EXPECT_STATUS(UpdateRecord(&file, "TWO"), RMS$_CUR);
    CloseRecords(&file);
    EXPECT_RECORDS("one TWO");
  }

  CASE("can put any bytes in a record of text", MANUAL, 0) {
    OpenWith(&file, FAB$C_VAR, 0, "one two six");
    EXPECT_NEXT(&file, "one");
    EXPECT_RMS(UpdateRecord(&file, "\n\r\n"));
    EXPECT_NEXT(&file, "two");
    EXPECT_NEXT(&file, "six");
    EXPECT_RMS(sys$truncate(&file.rab, 0, 0));
    EXPECT_RMS(PutRecord(&file, "ten", 0));
    CloseRecords(&file);
    EXPECT_RECORDS("\n\r\n two ten");
  }

  CASE("simply overwrites the bytes of a stream", OBSERVATION, 0) {
    OpenWith(&file, FAB$C_STMLF, 0, "R1 R2 R3");
    EXPECT_NEXT(&file, "R1");
    EXPECT_RMS(UpdateRecord(&file, "ABC"));
    CloseRecords(&file);
    EXPECT_RECORDS("ABC 2 R3");
  }

  Service("$TRUNCATE");

  CASE("ends the file before the current record", MANUAL, 0) {
    OpenWith(&file, FAB$C_VAR, 0, "a b c");
    EXPECT_STATUS(sys$truncate(&file.rab, 0, 0), RMS$_CUR);
    EXPECT_NEXT(&file, "a");
    EXPECT_NEXT(&file, "b");
    EXPECT_RMS(sys$truncate(&file.rab, 0, 0));
    EXPECT_RMS(PutRecord(&file, "d", 0));
    EXPECT_STATUS(sys$nxtvol(&file.rab, 0, 0), RMS$_IOP);
    CloseRecords(&file);
    EXPECT_RECORDS("a d");
  }

  Service("$WRITE");

  CASE("and $READ and $SPACE go by blocks", MANUAL, 0) {
    DeclareFile(&file, FAB$M_BIO | FAB$M_GET | FAB$M_PUT, 0);
    file.fab.fab$b_rfm = FAB$C_UDF;
    CreateRecords(&file);
    file.rab.rab$l_rbf = memset(big_record, 'a', 1024);
    file.rab.rab$w_rsz = 1024;
    EXPECT_RMS(sys$write(&file.rab, 0, 0));
    file.rab.rab$l_rbf = "tail";
    file.rab.rab$w_rsz = 4;
    EXPECT_RMS(sys$write(&file.rab, 0, 0));
    EXPECT(GetRecord(&file, 0) % 2 == 0);
    file.rab.rab$l_bkt = (unsigned)-2;
    EXPECT_RMS(sys$space(&file.rab, 0, 0));
    file.rab.rab$l_bkt = 0;
    EXPECT_RMS(sys$read(&file.rab, 0, 0));
    EXPECT(file.rab.rab$w_rsz == 516 && file.rab.rab$l_rfa0 == 2);
    EXPECT_STATUS(sys$read(&file.rab, 0, 0), RMS$_EOF);
    file.rab.rab$l_bkt = 3;
    EXPECT_RMS(sys$read(&file.rab, 0, 0));
    EXPECT_READ(&file, "tail");
    file.rab.rab$l_bkt = (unsigned)-9;
    EXPECT_STATUS(sys$space(&file.rab, 0, 0), RMS$_BOF);
  }

  CASE("of counted records makes a file that $GET reads", MANUAL, 0) {
    DeclareFile(&file, FAB$M_BIO | FAB$M_PUT, 0);
    CreateRecords(&file);
    file.rab.rab$l_rbf = "\3\0one\0\4\0four";
    file.rab.rab$w_rsz = 12;
    EXPECT_RMS(sys$write(&file.rab, 0, 0));
    CloseRecords(&file);
    EXPECT_RECORDS("one four");
  }
}
