// The language of message source files.
#include <gtest/gtest.h>

#include "base/ascii.h"
#include "message/source.h"
#include "text/line_reader.h"

namespace starlet::message {
namespace {

// Each symbol with its value, and then each mistake with its line.
std::string Summary(const std::string& text) {
  const Source source = ReadSource(SplitLines(text));
  std::string summary;
  const auto add = [&](const Symbol& symbol) {
    summary += symbol.name + '=' + FormatUnsigned(symbol.value, 16) + ' ';
  };
  for (const Symbol& literal : source.literals) add(literal);
  for (const Definition& definition : source.definitions) add(definition.symbol);
  for (const Mistake& mistake : source.mistakes)
    summary += mistake.ident + std::to_string(mistake.line) + ' ';
  return summary;
}

TEST(MessageSource, AValueHasItsFacilityItsNumberAndItsSeverity) {
  EXPECT_EQ(Summary(".TITLE T Any words - <\n.FACILITY SAMPLE,1/PREFIX=ABC_\n.SEVERITY ERROR\nA "
                    "<a>\nB \"b\"/WARN\n"
                    ".BASE 10 ! note\nC/FATAL -\n <c>\n.END"),
            "SAMPLE$_FACILITY=801 ABC_A=801800A ABC_B=8018010 ABC_C=8018054 ");
  EXPECT_EQ(Summary(".facility /system x 2\n.sev info\nok <>\n.fac y,3/shared\nok <>/succ"),
            "X$_FACILITY=2 Y$_FACILITY=803 X$_OK=2800B Y_OK=8030009 ");
}

TEST(MessageSource, KeepsTheTextAndWhatGoesWithIt) {
  const Source source = ReadSource(
      {".IDENT 'V1'", ".FACILITY F,1", "LONG_NAME < !AS -\xE9! >/FAO=1/IDENT=LN/USER=7/ERR"});
  const Message& message = source.definitions.at(0).message;
  EXPECT_EQ(source.ident + message.ident + message.text, "V1LN !AS -\xE9! ");
  EXPECT_EQ(message.fao_count, 1);
  EXPECT_EQ(message.user_value, 7);
}

TEST(MessageSource, LiteralsCountAndCompute) {
  EXPECT_EQ(Summary(".LITERAL A,B,C=^X10+B*2,D\n.LITERAL E=(D@-1)/B,F=-1,G=^O17@4"),
            "A=1 B=2 C=14 D=15 E=5 F=FFFFFFFF G=F0 ");
}

TEST(MessageSource, FindsEveryMistakeAtOnce) {
  EXPECT_EQ(Summary("A <a>\n.FACILITY F,2048\n.FACILITY F,1\nB <b>\n.SEVERITY S\n.LITERAL X=Y\nC "
                    "<c\n.LITERAL Z,Z\n"
                    ".BASE 4095\nD <>/ERROR\nE <>/ERROR\n.LITERAL Q=1/0"),
            "F$_FACILITY=801 Z=1 F_D=801FFFA NOFACILITY1 BADVALUE2 NOSEVER4 BADKEYWORD5 UNDEFSYM6 "
            "SYNTAX7 DUPSYM8 BADVALUE11 BADVALUE12 ");
}

}  // namespace
}  // namespace starlet::message
