/* $FILESCAN, $CVT_FILENAME and $SETDFPROT. */

#include <cvtfnmdef.h>
#include <fscndef.h>
#include <rmsdef.h>

#include "conformance.h"

static struct fscndef items[FSCN$_NODE_SECONDARY + 1];
static unsigned fields;
static String converted;

/* Each field, in the order of the item codes, followed by a bar. */
static String Scanned(const char* text, Descriptor* copy) {
  String all = {"", 0};
  int i;
  for (i = 0; i < FSCN$_NODE_SECONDARY; ++i) items[i].fscn$w_item_code = (unsigned short)(i + 1);
  EXPECT_NORMAL(sys$filescan(Text(text), items, &fields, copy, &converted.length));
  for (i = FSCN$_NODE - 1; i < FSCN$_NODE_SECONDARY; ++i) {
    if (items[i].fscn$w_length != 0)
      strncat(all.text, items[i].fscn$l_addr, items[i].fscn$w_length);
    all.length = (unsigned short)strlen(strcat(all.text, "|"));
  }
  return all;
}

static void ExpectScanned(const char* text, const char* expected) {
  const String all = Scanned(text, 0);
  EXPECT_STRING(all, expected);
}

static unsigned ConvertName(unsigned direction, Descriptor* name, unsigned flags) {
  return sys$cvt_filename(direction, name, flags, Buffer(converted.text, 255), &converted.length,
                          &fields);
}

static void ScanCases(void) {
  Service("$FILESCAN");

  CASE("finds each field, and stops where the specification does", MANUAL, 0) {
    ExpectScanned("A\"u p\"::B::DEV:[R.][D.E]N.T;3/LOG",
                  "A\"u p\"::B::|DEV:|[R.]|[D.E]|N|.T|;3|A|\"u p\"|B::|");
    EXPECT(fields == 0x3FF && items[FSCN$_FILESPEC - 1].fscn$w_length == 29);
    ExpectScanned("<A...>*.%.2,B", "|||<A...>|*|.%|.2||||");
    ExpectScanned("N::\"a b\" c", "N::||||\"a b\"|||N|||");
    ExpectScanned("[A B]C", "||||||||||");
    EXPECT(fields == 0 && items[FSCN$_DIRECTORY - 1].fscn$l_addr == NULL);
  }

  CASE("finds an empty name before a type", MANUAL, 0) {
    ExpectScanned("DEV:.T", "|DEV:||||.T|||||");
    EXPECT_EQ(fields, FSCN$M_DEVICE | FSCN$M_NAME | FSCN$M_TYPE);
    EXPECT(items[FSCN$_NAME - 1].fscn$l_addr == items[FSCN$_TYPE - 1].fscn$l_addr);
  }

  CASE("takes the quotation marks from a node in its copy", MANUAL, 0) {
    const String all = Scanned("\"a\"\"b\"::X.Y", Buffer(converted.text, 255));
    EXPECT_STRING(converted, "a\"b::X.Y");
    EXPECT_STRING(all, "a\"b::||||X|.Y||a\"b|||");
  }

  CASE("refuses an item that it does not know", INFERENCE, 0) {
    items[0].fscn$w_item_code = NO_SUCH_ITEM;
    EXPECT_STATUS(sys$filescan(Text("A"), items, 0, 0, 0), SS$_BADPARAM);
  }
}

void FileSyntaxCases(void) {
  ScanCases();
  Service("$CVT_FILENAME");

  CASE("removes escapes and adds them", MANUAL, 0) {
    EXPECT_NORMAL(ConvertName(CVTFNM$C_RMS_TO_ACPQIO, Text("A^.B^_C.D;1"), 0));
    EXPECT_STRING(converted, "A.B C.D;1");
    EXPECT_NORMAL(ConvertName(CVTFNM$C_ACPQIO_TO_RMS, Text("A.B C.D;1"), 0));
    EXPECT_STRING(converted, "A^.B^_C.D;1");
    EXPECT_NORMAL(ConvertName(CVTFNM$C_ACPQIO_TO_RMS, Text("A.B"), CVTFNM$M_NO_DELIMITERS));
    EXPECT_STRING(converted, "A^.B");
    EXPECT_STATUS(ConvertName(3, Text("A.B;1"), 0), SS$_BADPARAM);
  }

  CASE("gives words for a character that needs them", MANUAL, 0) {
    EXPECT_NORMAL(ConvertName(CVTFNM$C_RMS_TO_ACPQIO, Text("A^U012F"), CVTFNM$M_NO_DELIMITERS));
    EXPECT(fields == CVTFNM$M_WORD_CHARS && converted.length == 4);
    EXPECT(memcmp(converted.text, "A\0\x2F\1", 4) == 0);
    EXPECT_NORMAL(ConvertName(CVTFNM$C_ACPQIO_TO_RMS, Buffer("A\0\x2F\1", 4),
                              CVTFNM$M_NO_DELIMITERS | CVTFNM$M_WORD_CHARS));
    EXPECT_STRING(converted, "A^U012F");
  }

  Service("$SETDFPROT");

  CASE("gives back the protection that it was given", MANUAL, 0) {
    unsigned short wanted = 0xFA08, before = 0, now = 0;
    EXPECT_STATUS(sys$setdfprot(&wanted, &before), RMS$_NORMAL);
    EXPECT_STATUS(sys$setdfprot(&before, &now), RMS$_NORMAL);
    EXPECT_EQ(now, wanted);
  }
}
