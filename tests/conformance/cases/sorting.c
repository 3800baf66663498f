/* SOR$: the record interface, and the routines that a program gives it. */

#include <lib$routines.h>
#include <sor$routines.h>
#include <sordef.h>

#include "conformance.h"

static unsigned short lrl = 20;

/* A key buffer of one key. */
static unsigned short* Key(int type, int descending, int offset, int length) {
  static unsigned short buffer[9];
  buffer[0] = 1;
  buffer[1] = (unsigned short)type;
  buffer[2] = (unsigned short)descending;
  buffer[3] = (unsigned short)offset;
  buffer[4] = (unsigned short)length;
  return buffer;
}

static unsigned* Quietly(unsigned options) { return LongRef(options | SOR$M_NOSIGNAL); }

/* Records are written with a bar after each. */
static void Release(const char* records, unsigned* context) {
  while (*records != '\0') {
    const size_t length = strcspn(records, "|");
    EXPECT_NORMAL(sor$release_rec(Buffer((char*)records, length), context));
    records += length + 1;
  }
}

static String Returned(unsigned* context) {
  String all = {"", 0};
  unsigned short length;
  unsigned status;
  while ((status = sor$return_rec(Buffer(all.text + all.length, lrl), &length, context)) & 1) {
    all.length = (unsigned short)(all.length + length);
    all.text[all.length++] = '|';
  }
  EXPECT_STATUS(status, SS$_ENDOFFILE);
  return all;
}

static void ExpectSorted(const char* records, const char* expected) {
  String result;
  Release(records, 0);
  EXPECT_NORMAL(sor$sort_merge(0));
  result = Returned(0);
  EXPECT_STRING(result, expected);
  EXPECT_NORMAL(sor$end_sort(0));
}

static unsigned Statistic(unsigned code) {
  unsigned value = 0;
  EXPECT_NORMAL(sor$stat(&code, &value, 0));
  return value;
}

static int ByLength(char* a, char* b, unsigned short* a_length, unsigned short* b_length) {
  EXPECT(a != b);
  return *a_length < *b_length ? -1 : *a_length > *b_length;
}

static int ByLastByte(char* a, char* b, unsigned short* a_length, unsigned short* b_length) {
  const char x = a[*a_length - 1], y = b[*b_length - 1];
  return x < y ? -1 : x > y;
}

/* A record is a letter and a digit. */
static unsigned Total(char* a, char* b) {
  if (a[0] == 'x') return SOR$_DELBOTH;
  if (a[0] == 'k') return SS$_NORMAL;
  if (a[0] == 'e') return SS$_ABORT;
  b[1] = (char)(b[1] + a[1] - '0');
  return SOR$_DELETE1;
}

static const char* streams[3];

static unsigned Supply(Descriptor* buffer, unsigned* stream, unsigned short* length) {
  const char** const rest = &streams[*stream - 1];
  if (**rest == '\0') return SS$_ENDOFFILE;
  *length = (unsigned short)strcspn(*rest, "|");
  memcpy(buffer->dsc$a_pointer, *rest, *length);
  *rest += *length + 1;
  return SS$_NORMAL;
}

static unsigned BeginWithSignals(unsigned short* keys) {
  lib$establish(lib$sig_to_ret);
  sor$begin_sort(keys, &lrl, 0, 0, 0, 0, 0, 0, 0);
  return SS$_NORMAL;
}

static void BeginSortCases(void) {
  Service("SOR$BEGIN_SORT");

  CASE("takes the whole record for the key by default", MANUAL, 0) {
    EXPECT_NORMAL(sor$begin_sort(0, &lrl, 0, 0, 0, 0, 0, 0, 0));
    ExpectSorted("pear|Plum||pea|10|9|", "|10|9|Plum|pea|pear|");
  }

  CASE("orders by the type and the direction of a key", MANUAL, 0) {
    EXPECT_NORMAL(sor$begin_sort(Key(DSC$K_DTYPE_W, 0, 1, 2), &lrl, 0, 0, 0, 0, 0, 0, 0));
    ExpectSorted("a\1\2|b\377\377|c\2\1|", "b\377\377|c\2\1|a\1\2|");
    EXPECT_NORMAL(sor$begin_sort(Key(DSC$K_DTYPE_NL, 1, 0, 3), &lrl, 0, 0, 0, 0, 0, 0, 0));
    ExpectSorted("-12|+03|-04|+10|", "+10|+03|-04|-12|");
    EXPECT_NORMAL(sor$begin_sort(Key(DSC$K_DTYPE_P, 0, 0, 3), &lrl, 0, 0, 0, 0, 0, 0, 0));
    ExpectSorted("\x12\x3c|\x01\x1d|\x09\x9c|", "\x01\x1d|\x09\x9c|\x12\x3c|");
  }

  CASE("keeps equal keys in order with STABLE, and one of them with NODUPS", MANUAL, 0) {
    unsigned short* const key = Key(DSC$K_DTYPE_T, 0, 0, 1);
    EXPECT_NORMAL(sor$begin_sort(key, &lrl, LongRef(SOR$M_STABLE), 0, 0, 0, 0, 0, 0));
    ExpectSorted("b2|a3|b1|a1|", "a3|a1|b2|b1|");
    EXPECT_NORMAL(sor$begin_sort(key, &lrl, LongRef(SOR$M_NODUPS), 0, 0, 0, 0, 0, 0));
    ExpectSorted("b|a|b|a|", "a|b|");
  }

  CASE("has the EBCDIC and multinational sequences, which do not affect type Z", MANUAL, 0) {
    EXPECT_NORMAL(sor$begin_sort(0, &lrl, LongRef(SOR$M_EBCDIC), 0, 0, 0, 0, 0, 0));
    ExpectSorted("1|A|a|", "a|A|1|");
    EXPECT_NORMAL(sor$begin_sort(0, &lrl, LongRef(SOR$M_MULTI), 0, 0, 0, 0, 0, 0));
    ExpectSorted("F|\351|D|", "D|\351|F|");
    EXPECT_NORMAL(
        sor$begin_sort(Key(DSC$K_DTYPE_Z, 0, 0, 1), &lrl, LongRef(SOR$M_EBCDIC), 0, 0, 0, 0, 0, 0));
    ExpectSorted("a|A|1|", "1|A|a|");
  }

  CASE("calls the program's routine to compare records", MANUAL, 0) {
    EXPECT_NORMAL(sor$begin_sort(0, &lrl, 0, 0, ByLength, 0, 0, 0, 0));
    ExpectSorted("aaa|z|mm|", "z|mm|aaa|");
  }

  CASE("lets the program's routine change and delete records with equal keys", MANUAL, 0) {
    EXPECT_NORMAL(sor$begin_sort(Key(DSC$K_DTYPE_T, 0, 0, 1), &lrl, 0, 0, 0, Total, 0, 0, 0));
    ExpectSorted("x1|a1|k5|b7|a2|x2|k5|a4|", "a7|b7|k5|k5|");
  }

  CASE("calls a failure of that routine RTNERROR", MANUAL, 0) {
    char record[20];
    EXPECT_NORMAL(sor$begin_sort(0, &lrl, Quietly(0), 0, 0, Total, 0, 0, 0));
    Release("e1|e1|", 0);
    EXPECT_NORMAL(sor$sort_merge(0));
    EXPECT_STATUS(sor$return_rec(Buffer(record, sizeof record), 0, 0), SOR$_RTNERROR);
  }

  CASE("refuses what is inconsistent", MANUAL, 0) {
    unsigned char tag = SOR$GK_TAG;
    unsigned short too_many = 256;
    unsigned* const quiet = Quietly(0);
#define REFUSED(keys, length, options, equal, process, status)                              \
  EXPECT_STATUS(sor$begin_sort(keys, length, options, 0, 0, equal, process, 0, 0), status); \
  EXPECT_NORMAL(sor$end_sort(0))
    REFUSED(0, 0, quiet, 0, 0, SOR$_LRL_MISS);
    REFUSED(0, &lrl, quiet, 0, &tag, SOR$_BAD_TYPE);
    REFUSED(0, &lrl, Quietly(0x40000000), 0, 0, SOR$_UNDOPTION);
    REFUSED(0, &lrl, Quietly(SOR$M_NODUPS), Total, 0, SOR$_NODUPEXC);
    REFUSED(0, &lrl, Quietly(SOR$M_STABLE), Total, 0, SOR$_STABLEEXC);
    REFUSED(&too_many, &lrl, quiet, 0, 0, SOR$_NUM_KEY);
    REFUSED(Key(DSC$K_DTYPE_DSC, 0, 0, 8), &lrl, quiet, 0, 0, SOR$_BAD_KEY);
    REFUSED(Key(DSC$K_DTYPE_P, 0, 0, 32), &lrl, quiet, 0, 0, SOR$_KEY_LEN);
  }

  CASE("signals an error, without NOSIGNAL", MANUAL, 0) {
    EXPECT_STATUS(BeginWithSignals(Key(DSC$K_DTYPE_DSC, 0, 0, 8)), SOR$_BAD_KEY);
    EXPECT_NORMAL(sor$end_sort(0));
  }

  CASE("keeps sorts apart by their contexts, which SOR$END_SORT clears", MANUAL, 0) {
    unsigned up = 0, down = 0;
    String result;
    EXPECT_NORMAL(sor$begin_sort(0, &lrl, 0, 0, 0, 0, 0, 0, &up));
    EXPECT_NORMAL(sor$begin_sort(Key(DSC$K_DTYPE_T, 1, 0, 1), &lrl, 0, 0, 0, 0, 0, 0, &down));
    Release("b|a|", &up);
    Release("y|z|", &down);
    EXPECT_NORMAL(sor$sort_merge(&up));
    EXPECT_NORMAL(sor$sort_merge(&down));
    result = Returned(&up);
    EXPECT_STRING(result, "a|b|");
    EXPECT_NORMAL(sor$end_sort(&up));
    EXPECT_EQ(up, 0);
    result = Returned(&down);
    EXPECT_STRING(result, "z|y|");
  }
}

static void RecordCases(void) {
  char record[20];
  Service("SOR$RELEASE_REC");

  CASE("refuses a record that is too long, and a call out of order", MANUAL, 0) {
    EXPECT_NORMAL(sor$begin_sort(0, &lrl, Quietly(0), 0, 0, 0, 0, 0, 0));
    EXPECT_STATUS(sor$release_rec(Text("twenty-one characters"), 0), SOR$_BAD_LRL);
    EXPECT_STATUS(sor$return_rec(Buffer(record, sizeof record), 0, 0), SOR$_SORT_ON);
    EXPECT_NORMAL(sor$sort_merge(0));
    EXPECT_STATUS(sor$release_rec(Text("late"), 0), SOR$_SORT_ON);
  }

  CASE("takes more than fits in memory, as SOR$STAT shows", INFERENCE, 0) {
    enum { kCount = 30011 };
    unsigned i;
    Define("LNM$PROCESS", "SORT$MEMORY", "32K");
    EXPECT_NORMAL(sor$begin_sort(Key(DSC$K_DTYPE_LU, 0, 0, 4), &lrl, 0, 0, 0, 0, 0, 0, 0));
    for (i = 0; i < kCount; ++i) {
      EXPECT_NORMAL(sor$release_rec(Buffer(LongRef(i * 7919 % kCount), 4), 0));
    }
    EXPECT_NORMAL(sor$sort_merge(0));
    for (i = 0; i < kCount; ++i) {
      unsigned value;
      EXPECT_NORMAL(sor$return_rec(Buffer(&value, 4), 0, 0));
      EXPECT_EQ(value, i);
    }
    EXPECT_EQ(Statistic(SOR$K_REC_INP), kCount);
    EXPECT_EQ(Statistic(SOR$K_REC_OUT), kCount);
    EXPECT(Statistic(SOR$K_MRG_PASSES) > 1 && Statistic(SOR$K_WRK_ALQ) > 0);
  }
}

static void DefinitionCases(void) {
  Service("SOR$SPEC_FILE");

  CASE("takes text that selects and reformats records", MANUAL, 0) {
    EXPECT_NORMAL(sor$spec_file(0,
                                Text("/FIELD=(NAME=A,POS:1,SIZ:1)/FIELD=(NAME=B,POS:2,SIZ:1)"
                                     "/COND=(NAME=X,TEST=(A EQ \"x\"))/OMIT=(COND=X)"
                                     "/KEY=(B,DESC)/DATA=B/DATA=A"),
                                0));
    EXPECT_NORMAL(sor$begin_sort(0, &lrl, 0, 0, 0, 0, 0, 0, 0));
    ExpectSorted("a1|x2|b3|", "3b|1a|");
  }

  Service("SOR$DTYPE");

  CASE("gives a type whose keys the program's routine compares", MANUAL, 0) {
    unsigned short code;
    unsigned short* keys = Key(DSC$K_DTYPE_T, 0, 0, 1);
    EXPECT_NORMAL(sor$dtype(0, &code, LongRef(SOR$K_ROUTINE), ByLastByte));
    keys[0] = 2;
    keys[5] = code;
    keys[6] = keys[7] = 1;
    keys[8] = 2;
    EXPECT_NORMAL(sor$begin_sort(keys, &lrl, 0, 0, 0, 0, 0, 0, 0));
    ExpectSorted("b11|a91z|a19|a55|", "a19|a55|a91z|b11|");
  }
}

static void MergeCases(void) {
  unsigned char order = 3;
  String result;
  Service("SOR$BEGIN_MERGE");

  CASE("asks the program's routine for the records of each stream", MANUAL, 0) {
    streams[0] = "a1|c1|";
    streams[1] = "";
    streams[2] = "a3|b3|d3|";
    EXPECT_NORMAL(sor$begin_merge(Key(DSC$K_DTYPE_T, 0, 0, 1), &lrl, LongRef(SOR$M_STABLE), &order,
                                  0, 0, Supply, 0));
    result = Returned(0);
    EXPECT_STRING(result, "a1|a3|b3|c1|d3|");
  }

  CASE("reports a stream that is out of order, with SEQ_CHECK", MANUAL, 0) {
    streams[0] = "b|a|";
    order = 1;
    EXPECT_NORMAL(sor$begin_merge(0, &lrl, Quietly(SOR$M_SEQ_CHECK), &order, 0, 0, Supply, 0));
    EXPECT_NORMAL(sor$return_rec(Buffer(result.text, lrl), 0, 0));
    EXPECT_STATUS(sor$return_rec(Buffer(result.text, lrl), 0, 0), SOR$_BAD_ORDER);
  }
}

void SortingCases(void) {
  BeginSortCases();
  RecordCases();
  DefinitionCases();
  MergeCases();
}
