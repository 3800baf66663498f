#include "text/calendar.h"

#include <algorithm>

#include "base/ascii.h"

namespace starlet {
namespace {

namespace chrono = std::chrono;

constexpr chrono::sys_days kBaseDate = chrono::November / 17 / 1858;
constexpr int kDeltaDayLimit = 10'000;
constexpr int kLastYear = 9999;
constexpr std::size_t kMonthLength = 3;

template <typename Number>
std::uint16_t Word(Number number) {
  return static_cast<std::uint16_t>(number);
}

// Overwrites `field` if `text` starts with a number.
Status TakeField(std::string_view& text, std::uint16_t& field) {
  const std::string_view digits = TakeWhile(text, IsDigit);
  if (digits.empty()) return kNormal;
  const std::uint64_t value = ParseUnsigned(digits).value_or(UINT64_MAX);
  if (value > UINT16_MAX) return kIvTime;
  field = Word(value);
  return kNormal;
}

Status ParseDayMonthYear(std::string_view text, TimeFields& fields) {
  TRY(TakeField(text, fields.day));
  if (!TakePrefix(text, "-")) return kIvTime;
  for (std::size_t i = 0; i < kMonthNames.size(); ++i) {
    if (TakePrefix(text, kMonthNames[i].substr(0, kMonthLength))) {
      fields.month = Word(i + 1);
      break;
    }
  }
  if (TakePrefix(text, "-")) TRY(TakeField(text, fields.year));
  return text.empty() ? kNormal : kIvTime;
}

// The fraction is rounded at its third digit. Returns what the rounding adds, which may carry.
Result<CpuTicks> ParseTimeOfDay(std::string_view text, TimeFields& fields) {
  TRY(TakeField(text, fields.hour));
  if (TakePrefix(text, ":")) TRY(TakeField(text, fields.minute));
  if (TakePrefix(text, ":")) TRY(TakeField(text, fields.second));
  std::string fraction(TakePrefix(text, ".") ? TakeWhile(text, IsDigit) : "");
  if (!text.empty()) return kIvTime;
  if (fraction.empty()) return CpuTicks(0);
  fraction.resize(3, '0');
  fields.hundredths = Word((fraction[0] - '0') * 10 + (fraction[1] - '0'));
  return CpuTicks(fraction[2] >= '5' ? 1 : 0);
}

}  // namespace

Result<TimeFields> SplitTime(Time time) {
  if (TicksOf(time) <= -chrono::days(kDeltaDayLimit)) return kIvTime;
  const Ticks length = chrono::abs(TicksOf(time));
  const auto days = chrono::floor<chrono::days>(length);
  const chrono::hh_mm_ss clock(chrono::floor<CpuTicks>(length - days));
  TimeFields fields{.day = Word(days.count()),
                    .hour = Word(clock.hours().count()),
                    .minute = Word(clock.minutes().count()),
                    .second = Word(clock.seconds().count()),
                    .hundredths = Word(clock.subseconds().count())};
  if (!IsDelta(time)) {
    const chrono::year_month_day date(kBaseDate + days);
    fields.year = Word(static_cast<int>(date.year()));
    fields.month = Word(static_cast<unsigned>(date.month()));
    fields.day = Word(static_cast<unsigned>(date.day()));
  }
  return fields;
}

Result<Time> JoinTime(const TimeFields& fields) {
  if (fields.hour > 23 || fields.minute > 59 || fields.second > 59 || fields.hundredths > 99) {
    return kIvTime;
  }
  const Ticks clock = chrono::hours(fields.hour) + chrono::minutes(fields.minute) +
                      chrono::seconds(fields.second) + CpuTicks(fields.hundredths);
  if (fields.year == 0 && fields.month == 0) {
    if (fields.day >= kDeltaDayLimit) return kIvTime;
    return Time{-(chrono::days(fields.day) + clock).count()};
  }
  // std::chrono keeps only a byte of the month and of the day.
  if (fields.year > kLastYear || fields.month > 12 || fields.day > 31) return kIvTime;
  const auto date = chrono::year(fields.year) / fields.month / fields.day;
  if (!date.ok() || chrono::sys_days(date) < kBaseDate) return kIvTime;
  return Time{(chrono::sys_days(date) - kBaseDate + clock).count()};
}

unsigned DayOfWeek(Time time) {
  return chrono::weekday(kBaseDate + chrono::floor<chrono::days>(TicksOf(time))).iso_encoding();
}

Result<std::string> FormatTime(Time time, TimeStyle style) {
  const TimeFields fields = TRY(SplitTime(time));
  const auto two = [](std::uint16_t field) { return FormatUnsigned(field, 10, 2); };
  std::string clock = two(fields.hour) + ':' + two(fields.minute) + ':' + two(fields.second) + '.' +
                      two(fields.hundredths);
  if (style == TimeStyle::kTimeOnly) return clock;
  if (IsDelta(time)) return FormatUnsigned(fields.day, 10, 4, ' ') + ' ' + clock;
  return FormatUnsigned(fields.day, 10, 2, ' ') + '-' +
         std::string(kMonthNames[fields.month - 1].substr(0, kMonthLength)) + '-' +
         (fields.year > kLastYear ? "****" : FormatUnsigned(fields.year)) + ' ' + clock;
}

Result<Time> ParseTime(std::string_view text, Time now) {
  text = TrimBlanks(text);
  if (text.empty()) return kIvTime;
  std::string_view clock = text;
  std::string_view date = TakeWhile(clock, [](char c) { return !IsBlank(c); });
  const bool absolute = date.find('-') != date.npos;

  TimeFields fields;
  if (absolute) {
    fields = TRY(SplitTime(now));
    TRY(ParseDayMonthYear(Upcase(date), fields));
  } else if (clock.empty() && date.find_first_of(":.") != date.npos) {
    clock = date;
  } else {
    TRY(TakeField(date, fields.day));
    if (!date.empty()) return kIvTime;
  }
  const CpuTicks rounding = TRY(ParseTimeOfDay(TrimBlanks(clock), fields));
  const Ticks whole = TicksOf(TRY(JoinTime(fields)));
  // Rounding may have carried the time out of range.
  const Time time{(absolute ? whole + rounding : whole - rounding).count()};
  if (TRY(SplitTime(time)).year > kLastYear) return kIvTime;
  return time;
}

}  // namespace starlet
