#include "sort/specification/specification.h"

#include <sordef.h>

#include "sorting.h"
#include "text/diagnostic.h"

namespace starlet::sort {
namespace {

using namespace std::string_literals;

Records SortBy(std::string_view specification, const Records& records) {
  Sorter sorter(WithMemory(1 << 20), {});
  return SortWith(sorter, ParseSpecification(specification).plan, records);
}

// The records are in order, and no two are equal.
bool Orders(std::string_view specification, const Records& records) {
  return SortBy(specification, {records.rbegin(), records.rend()}) == records;
}

bool Equates(std::string_view specification, const std::string& a, const std::string& b) {
  return SortBy(specification, {a, b}) == Records{a, b} &&
         SortBy(specification, {b, a}) == Records{b, a};
}

TEST(CollatingSequence, TheThreeThatHaveNames) {
  EXPECT_TRUE(Orders("/COLL=SEQ=ASCII", {" ", "1", "A", "Z", "a"}));
  EXPECT_TRUE(Orders("/COLL=(SEQ=EBCDIC)", {" ", "a", "z", "A", "Z", "1"}));
  EXPECT_TRUE(Orders("/COLL=(SEQ=MULTI)", {"cote", "Cote", "cot\xe9", "c\xf4te", "COTES", "d",
                                           "massa", "ma\xdf"s + "e"}));
  EXPECT_TRUE(Equates("/COLL=(SEQ=MULTI,NOTIE)", "c\xf4te", "COTE"));
}

TEST(CollatingSequence, OneOfTheUsersOwnIgnoresWhatItLacks) {
  const auto spanish = R"(/COLL=(SEQ=("A"-"L","LL","M"-"Z"),FOLD))";
  EXPECT_TRUE(Orders(spanish, {"L", "luz", "Llama", "MAR"}));
  EXPECT_TRUE(Equates(spanish, "M-4AR", "mar"));
}

TEST(CollatingSequence, Modifications) {
  EXPECT_TRUE(Orders(R"(/COLL=(SEQ=ASCII,MOD=("CH">"C","Z"<"A")))", {"Z", "A", "CY", "CHA", "D"}));
  EXPECT_TRUE(Equates(R"(/COLL=(SEQ=ASCII,MOD=("'"="19")))", "'84", "1984"));
  EXPECT_TRUE(Equates(R"(/COLL=(SEQ=ASCII,IGNORE=("-"," ")))", "25-2", "2 52"));
  EXPECT_TRUE(Orders("/COLL=(SEQ=ASCII,FOLD,TIE_BREAK)", {"AB", "ab", "AC"}));
}

TEST(CollatingSequence, ADescendingKeyPutsAShorterTextLast) {
  EXPECT_TRUE(
      Orders("/COLL=SEQ=MULTI /FIELD=(NAME=F,POS:1,SIZ:9) /KEY=(F,DESC)", {"b", "ab", "a"}));
}

TEST(Specification, TheFirstSelectionThatAppliesDecides) {
  const std::string fields = R"(/FIELD=(NAME=N,POS:1,DIGITS:2,DECIMAL)
      /CONDITION=(NAME=ODD,TEST=(N EQ 1 OR N GT 2 AND N LE 3))
      /CONDITION=(NAME=LOW,TEST=(N LT -1)) )";
  const Records records = {"04", "03", "02", "01", "0K"};
  EXPECT_EQ(SortBy(fields + "/INCLUDE=(COND=ODD)", records), (Records{"01", "03"}));
  EXPECT_EQ(SortBy(fields + "/OMIT=(COND=ODD)", records), (Records{"02", "04", "0K"}));
  EXPECT_EQ(SortBy(fields + "/OMIT=COND=ODD /INCLUDE=COND=LOW", records), Records{"0K"});
  EXPECT_EQ(SortBy(fields + "/INCLUDE=COND=LOW /OMIT=COND=ODD /OMIT", records), Records{"0K"});
}

TEST(Specification, FormatsMayHaveKeysOfDifferentNumericTypes) {
  EXPECT_TRUE(Orders(R"(/FIELD=(NAME=T,POS:1,SIZ:1) /FIELD=(NAME=B,POS:2,SIZ:1,BINARY)
      /FIELD=(NAME=D,POS:2,DIGITS:3,DECIMAL) /FIELD=(NAME=F,POS:2,F_FLOATING)
      /COND=(NAME=B,TEST=(T EQ "B")) /COND=(NAME=F,TEST=(T EQ %X46))
      /INCLUDE=(COND=B,KEY=B) /INCLUDE=(KEY=(IF F THEN F ELSE D)))",
                     {"D00K", "B\xff", "D001", "F\xc0\x40", "B\x02", "D300"}));
}

TEST(Specification, WhereFormatsDifferInDirectionDescendingComesFirst) {
  EXPECT_TRUE(Orders(R"(/FIELD=(NAME=S,POS:1,SIZ:1) /FIELD=(NAME=A,POS:2,SIZ:2)
      /COND=(NAME=MINUS,TEST=(S EQ "-")) /INCLUDE=(COND=MINUS,KEY=(A,DESC)) /INCLUDE=(KEY=A))",
                     {"-70", "-12", " 05", " 90"}));
}

TEST(Specification, DataIsPaddedToItsLongestChoice) {
  EXPECT_EQ(SortBy(R"(/FIELD=(NAME=A,POS:1,SIZ:1) /FIELD=(NAME=B,POS:2,SIZ:3) /PAD="."
      /COND=(NAME=X,TEST=(A EQ "x")) /KEY=(IF X THEN 1 ELSE 2)
      /DATA=B /DATA=%X7C /DATA=(IF X THEN "say ""x""" ELSE A))",
                   {"a12", "x345"}),
            (Records{"345|say \"x\"", "12.|a......"}));
}

TEST(Specification, AConstantFieldHasItsTypesBytes) {
  const auto bytes_of = [](const std::string& field) {
    return SortBy("/FIELD=(NAME=C," + field + ") /DATA=C", {""})[0];
  };
  EXPECT_EQ(bytes_of("VALUE:-2,SIZE:2,BINARY"), "\xfe\xff");
  EXPECT_EQ(bytes_of("VALUE:-12,DIGITS:4,PACKED"), "\x00\x01\x2d"s);
  EXPECT_EQ(bytes_of("VALUE:-12,DIGITS:3,DECIMAL"), "01K");
  EXPECT_EQ(bytes_of("VALUE:7,DIGITS:2,DECIMAL,LEADING,SEPARATE"), "+07");
  EXPECT_EQ(bytes_of("VALUE:3,F_FLOATING"), "\x40\x41\0\0"s);
  EXPECT_EQ(bytes_of("VALUE:-3,S_FLOATING"), "\0\0\x40\xc0"s);
}

TEST(Specification, KeysGoByTheirNumbers) {
  EXPECT_TRUE(
      Orders("\xef\xbb\xbf! keys\r\n/FIELD=(NAME=A,POS:1,SIZ:1) -\r\n\f\t/field=(name=b,\r\n"
             "pos:2,siz:1)/KEY=(A,NUMBER:2)/KEY=(B,NUM:1)\r\n\x1a",
             {"b1", "a2", "b2"}));
}

TEST(Specification, AnErrorNamesItsLine) {
  const std::pair<std::string, std::uint32_t> cases[] = {
      {"junk", SOR$_SPCIVS},
      {"/CDD_PATH_NAME=\"x\"", SOR$_SPCIVS},
      {"/FIELD=(NAME=F,POS:2,SIZ:1)", SOR$_SPCIVF},
      {"/FIELD=(NAME=G,POS:0,SIZ:1)", SOR$_SPCIVF},
      {"/FIELD=(NAME=G,VALUE:256,SIZ:1,BINARY)", SOR$_SPCIVF},
      {"/FIELD=(NAME=G,POS:1,SIZ:1,BINARY,DECIMAL)", SOR$_SPCIVD},
      {"/KEY=G", SOR$_SPCIVK},
      {"/FIELD=(NAME=G,POS:1,SIZ:32767) /DATA=G /DATA=F", SOR$_SPCIVK},
      {"/COND=(NAME=C,TEST=(F EQ \"open))", SOR$_SPCIVX},
      {"/OMIT=(COND=NONE)", SOR$_SPCIVI},
      {"/PROCESS=QUICK", SOR$_SPCIVP},
      {"/COLL=(SEQ=(\"A\",\"A\"))", SOR$_COL_CHAR},
      {"/COLL=(SEQ=(\"ABC\"))", SOR$_COL_THREE},
      {"/PAD=\"ab\"", SOR$_SPCIVS}};
  for (const auto& [line, condition] : cases) {
    try {
      ParseSpecification("/FIELD=(NAME=F,POS:1,SIZ:1)\n\n" + line + "\n! end\n");
      ADD_FAILURE() << line;
    } catch (const Diagnostic& diagnostic) {
      EXPECT_EQ(diagnostic.status.value(), condition) << line;
      EXPECT_EQ(diagnostic.parameters, Records{"3"}) << line;
    }
  }
}

}  // namespace
}  // namespace starlet::sort
