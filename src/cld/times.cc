#include "cld/times.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "cld/failure.h"
#include "cld/scanner.h"
#include "text/calendar.h"

namespace starlet::cld {
namespace {

// Sets `field` if digits come next. Too many give a value that no field can have.
void TakeField(std::string_view& text, std::uint16_t& field) {
  const std::string_view digits = TakeWhile(text, IsDigit);
  if (digits.empty()) return;
  field = digits.size() > 4 ? UINT16_MAX : static_cast<std::uint16_t>(*ParseUnsigned(digits));
}

void TakeTimeOfDay(std::string_view& text, TimeFields& fields) {
  TakeField(text, fields.hour);
  if (TakePrefix(text, ":")) TakeField(text, fields.minute);
  if (TakePrefix(text, ":")) TakeField(text, fields.second);
  if (!TakePrefix(text, ".")) return;
  const std::string fraction = std::string(TakeWhile(text, IsDigit)) + "00";
  fields.hundredths = static_cast<std::uint16_t>(*ParseUnsigned(fraction.substr(0, 2)));
}

// A hyphen starts a date only if a month, or another hyphen, follows it.
bool TakeDate(std::string_view& text, TimeFields& fields) {
  std::string_view rest = text;
  TimeFields date = fields;
  TakeField(rest, date.day);
  if (!TakePrefix(rest, "-") || (!rest.empty() && !IsLetter(rest[0]) && rest[0] != '-'))
    return false;
  if (const std::string_view month = TakeWhile(rest, IsLetter); !month.empty()) {
    const auto found = std::find_if(kMonthNames.begin(), kMonthNames.end(),
                                    [&](auto name) { return name.substr(0, 3) == month; });
    date.month = static_cast<std::uint16_t>(found - kMonthNames.begin() + 1);
  }
  if (TakePrefix(rest, "-")) TakeField(rest, date.year);
  text = rest;
  fields = date;
  return true;
}

}  // namespace

Ticks ParseInterval(std::string_view original) {
  std::string_view text = TrimBlanks(original);
  TimeFields fields;
  if (text.find_first_of("- ") != std::string_view::npos) {
    TakeField(text, fields.day);
    if (!TakePrefix(text, "-") && !TakePrefix(text, " ")) Fail(CLI$_IVDTIME, original);
    TakePrefix(text, ":");
  }
  TakeTimeOfDay(text, fields);
  const Result<Time> time = JoinTime(fields);
  if (!text.empty() || !time.ok()) Fail(CLI$_IVDTIME, original);
  return -TicksOf(*time);
}

Time ParseMoment(std::string_view original) {
  const std::string upper = Upcase(TrimBlanks(original));
  std::string_view text = upper;
  const Time now = Now();
  const TimeFields today = Check(SplitTime(now));
  TimeFields fields{.year = today.year, .month = today.month, .day = today.day};

  Ticks offset{};
  if (!text.empty() && IsLetter(text.front())) {
    const std::string_view word = TakeWhile(text, IsLetter);
    const std::vector<std::string_view> day = Expansions(word, Words("TODAY TOMORROW YESTERDAY"));
    if (day.size() != 1) Fail(CLI$_IVATIME, original);
    offset = std::chrono::days(day[0] == "TODAY" ? 0 : day[0] == "TOMORROW" ? 1 : -1);
    TakePrefix(text, ":");
  } else if (TakeDate(text, fields) && !TakePrefix(text, ":")) {
    TakeWhile(text, IsBlank);
  }
  TakeTimeOfDay(text, fields);
  const Result<Time> moment = text.size() == upper.size() ? Result<Time>(now) : JoinTime(fields);

  TakeWhile(text, IsBlank);
  if (TakePrefix(text, "+")) {
    offset += ParseInterval(std::exchange(text, {}));
  } else if (TakePrefix(text, "-")) {
    offset -= ParseInterval(std::exchange(text, {}));
  }
  if (!text.empty() || !moment.ok() || fields.year == 0 || TicksOf(*moment) + offset < Ticks()) {
    Fail(CLI$_IVATIME, original);
  }
  return Time{(TicksOf(*moment) + offset).count()};
}

}  // namespace starlet::cld
