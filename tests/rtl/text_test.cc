#include <gtest/gtest.h>
#include <libdef.h>
#include <rmsdef.h>

#include <ctime>
#include <vector>

#include "text/calendar.h"
#include "text/date_format.h"
#include "text/fao.h"
#include "text/messages.h"
#include "text/printable.h"

namespace starlet {
namespace {

Time At(std::string_view text) { return *ParseTime(text, Time{0}); }

std::string Reformat(std::string_view text) {
  const Result<Time> time = ParseTime(text, At("30-DEC-1994 04:15:28.00"));
  return time.ok() ? *FormatTime(*time) : MessageFor(time.status(), kMessageIdent);
}

TEST(Result, AnEmptyOptionalIsAValue) {
  const Result<std::optional<int>> none = std::nullopt;
  ASSERT_TRUE(none.ok());
  EXPECT_FALSE(none->has_value());
}

TEST(Calendar, CountsFromTheBaseDate) {
  EXPECT_EQ(*FormatTime(Time{0}), "17-NOV-1858 00:00:00.00");
  EXPECT_EQ(At("1-JAN-1970 0:0:0.0"), Time{0x007C'9567'4BEB'4000});
  EXPECT_EQ(At("0 ::1"), Time{-10'000'000});
  EXPECT_EQ(*FormatTime(Time{INT64_MAX}), "31-JUL-**** 02:48:05.47");
  EXPECT_EQ(SplitTime(Time{INT64_MIN}).status(), kIvTime);
}

TEST(Calendar, AgreesWithTheCLibrary) {
  for (std::time_t seconds = -3'000'000'000; seconds < 9'000'000'000; seconds += 1'000'003) {
    std::tm civil{};
    gmtime_r(&seconds, &civil);
    const Time time{(kUnixEpoch + std::chrono::seconds(seconds)).count()};
    const TimeFields fields = *SplitTime(time);
    ASSERT_EQ(std::tie(fields.year, fields.month, fields.day, fields.hour, fields.second),
              std::tuple(civil.tm_year + 1900, civil.tm_mon + 1, civil.tm_mday, civil.tm_hour,
                         civil.tm_sec));
    ASSERT_EQ(DayOfWeek(time) % 7, civil.tm_wday);
    ASSERT_EQ(At(*FormatTime(time)), time);
  }
}

TEST(Calendar, FillsOmittedFieldsAndRoundsTheFraction) {
  const std::pair<const char*, const char*> cases[] = {
      {"-- :50", "30-DEC-1994 04:50:28.00"},
      {"4-Jul-1999 8:0:0.0", " 4-JUL-1999 08:00:00.00"},
      {"  7-OCT  ", " 7-OCT-1994 04:15:28.00"},
      {"--2000   0:0:0.0", "30-DEC-2000 00:00:00.00"},
      {"29-FEB-2000 1:2:3.1161", "29-FEB-2000 01:02:03.12"},
      {"31-DEC-1999 23:59:59.995", " 1-JAN-2000 00:00:00.00"},
      {"0 ::.1", "   0 00:00:00.10"},
      {"5 3:18:32.068", "   5 03:18:32.07"},
      {"20 12:", "  20 12:00:00.00"},
      {"0 5", "   0 05:00:00.00"},
      {"00:00:05", "   0 00:00:05.00"},
      {"9999", "9999 00:00:00.00"}};
  for (const auto& [text, expected] : cases) EXPECT_EQ(Reformat(text), expected) << text;
}

TEST(Calendar, RefusesWhatIsNoTime) {
  for (const char* text : {"", "x", "1-janu-2000", "29-FEB-1900", "257-JAN-2000", "0-JAN-2000",
                           "16-NOV-1858", "1-JAN-10000", "1-JAN-99", "-- 24", "0 :60", "0 ::60",
                           "10000", "65536", "9999 23:59:59.999", "0 1: 2", "1 2 3", "0 1:2:3:4"}) {
    EXPECT_EQ(Reformat(text), "%IVTIME") << text;
  }
}

TEST(DateFormat, WritesEachCode) {
  const Time time{static_cast<std::int64_t>(At("3-MAR-2005 00:07:09.12")) + 34567};
  const std::pair<const char*, const char*> cases[] = {
      {"!D0|!DD|!DB|!MN0|!MNM|!MNB|!Y4|!Y3|!Z2|!Y1", "03|3| 3|03|3| 3|2005|005|05|5"},
      {"!WU !WAC !WL !MAC !MAAU !MAAL", "THURSDAY Thu thursday March MAR mar"},
      {"!H04|!HH4|!HB4|!H02|!HH2 !MIU !MIC !MIL", "00|0| 0|12|12 AM Am am"},
      {"at !M0|!MM|!MB|!S0|!SS|!SB|!C1|!C7.", "at 07|7| 7|09|9| 9|1|1234567."}};
  for (const auto& [format, text] : cases) EXPECT_EQ(*FormatDate(time, format, {}), text);
  for (const char* format : {"!", "!Q", "!H0", "!Y5", "!MAA", "!D"}) {
    EXPECT_EQ(FormatDate(time, format, {}).status().value(), LIB$_UNRFORCOD) << format;
  }
}

TEST(DateFormat, NumbersThePredefinedFormats) {
  EXPECT_EQ(PredefinedDateFormat("LIB$DATE_FORMAT_001"), kStandardDateFormat);
  EXPECT_EQ(PredefinedDateFormat("LIB$DATE_FORMAT_037"), "!Y4-!MN0-!D0");
  EXPECT_EQ(PredefinedDateFormat("LIB$TIME_FORMAT_020"), "!HH4 h !MM min !SS s");
  EXPECT_EQ(PredefinedDateFormat("LIB$DATE_FORMAT_041"), std::nullopt);
}

std::string Read(std::string_view text, std::string_view format = "!DB-!MAAU-!Y4 !H04:!M0:!S0.!C2",
                 std::uint32_t allowed = 127) {
  const auto date = ParseDate(text, format, {}, {At("25-FEB-1993 11:00"), {1993, 2, 25}, allowed});
  return date.ok() ? *FormatTime(date->time) : MessageFor(date.status(), kMessageIdent);
}

TEST(DateFormat, TellsOmittedFieldsByThePunctuation) {
  const std::pair<const char*, const char*> cases[] = {
      {" 1-jan-2000 1:2:3.4", " 1-JAN-2000 01:02:03.40"},
      {"1-JAN-2000:12:30", " 1-JAN-2000 12:30:00.00"},
      {"1-JAN 12", " 1-JAN-1993 12:00:00.00"},
      {"13", "13-FEB-1993 00:00:00.00"},
      {"-SEPTEMBER", "25-SEP-1993 00:00:00.00"},
      {"-1994", "25-FEB-1994 00:00:00.00"},
      {"23:", "25-FEB-1993 23:00:00.00"},
      {":45:", "25-FEB-1993 00:45:00.00"},
      {"::23", "25-FEB-1993 00:00:23.00"},
      {".01", "25-FEB-1993 00:00:00.01"},
      {"Tomorrow", "26-FEB-1993 00:00:00.00"},
      {"31", "%IVTIME"},
      {"1-JAN-93", "%IVTIME"},
      {"1-XYZ-1993", "%IVTIME"},
      {"1-JAN-1993 1:2:3.4 x", "%IVTIME"},
      {"1-JU-1993", "%AMBDATTIM"}};
  for (const auto& [text, expected] : cases) EXPECT_EQ(Read(text), expected) << text;
}

TEST(DateFormat, ReadsOtherFormats) {
  const std::string_view american = "!MAU !DD, !Y4 !H02:!M0:!S0:!C2 !MIU";
  EXPECT_EQ(Read("JUNE 15, 1993 08:45:06:50 PM", american), "15-JUN-1993 20:45:06.50");
  EXPECT_EQ(Read("feb 2, 1988 12:39 am", american), " 2-FEB-1988 00:39:00.00");
  EXPECT_EQ(Read("feb 2, 1988 13:00", american), "%IVTIME");
  EXPECT_EQ(Read("June 15", american, 120), "%INCDATTIM");
  EXPECT_EQ(Read("0112311530", "!Y2!MN0!D0!H04!M0!S0!C2"), "31-DEC-1901 15:30:00.00");
  EXPECT_EQ(Read("1", "!DD-!MAU-!Y4"), "%ILLFORMAT");
  EXPECT_EQ(Read("1", "!DD !H04 !MAU !Y4 !M0 !S0 !C2"), "%ILLFORMAT");
}

// Parameters whose addresses are offsets into `memory`. A descriptor is the text from there on.
struct Parameters final : FaoParameters {
  Result<std::uint64_t> At(std::size_t index) override {
    if (index >= values.size()) return kInsfArg;
    return values[index];
  }
  Result<std::string> Bytes(std::uint64_t address, std::size_t size) override {
    if (address + size > memory.size()) return kAccVio;
    return memory.substr(address, size);
  }
  Result<std::string> Described(std::uint64_t address) override { return memory.c_str() + address; }

  std::vector<std::uint64_t> values;
  std::string memory = std::string("\5Hello").append(250, '\0');
};

std::string Fao(std::string_view control, std::initializer_list<std::int64_t> values = {}) {
  Parameters parameters;
  parameters.values.assign(values.begin(), values.end());
  const FaoOutput output = FormatFao(control, parameters);
  return output.status == kNormal ? output.text
                                  : output.text + MessageFor(output.status, kMessageIdent);
}

TEST(Fao, InsertsStrings) {
  EXPECT_EQ(Fao("!AS !AC !AD !AF !AZ", {1, 0, 2, 1, 3, 0, 3}), "Hello Hello He .He llo");
  EXPECT_EQ(Fao("[!8AS][!2AS][!2(3AS)]", {1, 1, 5, 4}), "[Hello   ][He][o  lo ]");
  EXPECT_EQ(Fao("a!AD", {2, 255}), "a%ACCVIO");
}

TEST(Fao, ConvertsNumbersOfEachSize) {
  EXPECT_EQ(Fao("!UL !SL !SL !SB !UW", {-1, -1, 0x80000000, -400, -1}),
            "4294967295 -1 -2147483648 112 65535");
  EXPECT_EQ(Fao("!XB !-!XW !-!XL !-!XQ", {0x12345678}), "78 5678 12345678 0000000012345678");
  EXPECT_EQ(Fao("!OB !-!OW !-!OL", {9}), "011 000011 00000000011");
  EXPECT_EQ(Fao("!SQ !UJ !@XW", {INT64_MIN, -1, 1}),
            "-9223372036854775808 18446744073709551615 6548");
}

TEST(Fao, FitsNumbersToTheirFields) {
  EXPECT_EQ(Fao("[!5UL][!5SL][!5XL][!3UL]", {42, -1, 0xAB, 123456}), "[   42][   -1][000AB][***]");
  EXPECT_EQ(Fao("[!5ZL][!0UL][!4XB][!#UL]", {42, 42, 1, 3, 7}), "[00042][][  01][  7]");
}

TEST(Fao, RepeatsAndSkips) {
  EXPECT_EQ(Fao("!5*-!3(UL)!#(#UL)", {1, 2, 3, 2, 2, 4, 5}), "-----123 4 5");
  EXPECT_EQ(Fao("!0(UL)!UL !+!UL!2(/)!_!^!!", {5, 6, 7}), "5 7\r\n\r\n\t\f!");
  EXPECT_EQ(Fao("!3*- !2(UL )", {4, 5}), "--- 45)");
  EXPECT_EQ(Fao("[!10<!UL-!UL!>][!2<abc!>]", {12, 34}), "[12-34     ][ab]");
}

TEST(Fao, MakesPlurals) {
  EXPECT_EQ(Fao("!UL file!%S, !UL FILE!%S, !UL file!%S", {1, 0, 2}), "1 file, 0 FILES, 2 files");
  const std::string_view control = "!UL !0%Cnone!1%Cchild!%Echildren!%F.";
  EXPECT_EQ(Fao(control, {0}) + Fao(control, {1}) + Fao(control, {7}),
            "0 none.1 child.7 children.");
}

TEST(Fao, FormatsIdentifiersAndTimes) {
  EXPECT_EQ(Fao("!%U !-!%I !%I !%I", {0x10004, 0x80000A, 0x80010002}),
            "[1,4] [SYSTEM] [200,12] %X80010002");
  EXPECT_EQ(Fao("!%D|!5%T|!11%D", {8, 8, 8}), "17-NOV-1858 00:00:00.00|00:00|17-NOV-1858");
}

TEST(Fao, KeepsTheTextBeforeAFault) {
  for (const char* control : {"a!", "a!Q", "a!ul", "a!UX", "a!-", "a!>", "a!2(UL", "a!99999*x"}) {
    EXPECT_EQ(Fao(control, {1, 2}), "a%BADPARAM") << control;
  }
  EXPECT_EQ(Fao("!65535(65535*x)"), std::string(kLongestFaoText, 'x') + "%BUFFEROVF");
}

TEST(Printable, DotsEveryControlAndNothingElse) {
  EXPECT_EQ(Printable("a\x1B[2J\r\n\t\x7F"), "a.[2J....");
  EXPECT_EQ(Printable("a\tb\n\a", "\t\n"), "a\tb\n.");
  EXPECT_EQ(Printable("\x9Bm \xC2\x9Bm"), ".m ..m");              // CSI, as a byte and in UTF-8
  EXPECT_EQ(Printable("\xE0\x82\x9B \xE2\x9B"), "\xE0.. \xE2.");  // Overlong, and cut short
  EXPECT_EQ(Printable("é€\xF0\x9F\x9B\x80 \xE9"), "é€\xF0\x9F\x9B\x80 \xE9");
}

TEST(Fao, CountsParameters) {
  EXPECT_EQ(CountFaoParameters("!AD !AZ !-!XL !3(UL) !%S!!"), 6);
  EXPECT_EQ(CountFaoParameters(FindMessage(kAccVio)->text), 4);
}

TEST(Messages, JoinsTheChosenParts) {
  EXPECT_EQ(MessageFor(kNonExpr, 0), "%SYSTEM-W-NONEXPR, nonexistent process");
  EXPECT_EQ(MessageFor(kNonExpr, kMessageText), "nonexistent process");
  EXPECT_EQ(MessageFor(kNonExpr, kMessageSeverity | kMessageText), "%W, nonexistent process");
  EXPECT_EQ(MessageFor(kNonExpr, kMessageFacility | kMessageIdent, "MINE"), "%MINE-NONEXPR");
}

TEST(Messages, FindsAMessageByItsFacilityAndNumberAlone) {
  const std::pair<unsigned, const char*> cases[] = {
      {RMS$_FNF | STS$M_INHIB_MSG, "%RMS-E-FNF, file not found"},
      {RMS$_NORMAL, "%RMS-S-NORMAL, normal successful completion"},
      {LIB$_STRTRU, "%LIB-S-STRTRU, string truncated"},
      {SS$_ABORT + 1, "%SYSTEM-?-ABORT, abort"},
      {0x0FFF0002, "%NONAME-E-NORMAL, normal successful completion"},
      {0x0FFF8012, "%NONAME-E-NOMSG, Message number 0FFF8012"},
      {0, "%NONAME-W-NOMSG, Message number 00000000"}};
  for (const auto& [value, text] : cases) EXPECT_EQ(MessageFor(Status{value}), text);
}

}  // namespace
}  // namespace starlet
