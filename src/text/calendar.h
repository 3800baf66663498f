// VMS's quadword time as numbers and as text.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "base/result.h"
#include "base/time.h"

namespace starlet {

inline constexpr Status kIvTime{SS$_IVTIME};

inline constexpr std::array<std::string_view, 12> kMonthNames = {
    "JANUARY", "FEBRUARY", "MARCH",     "APRIL",   "MAY",      "JUNE",
    "JULY",    "AUGUST",   "SEPTEMBER", "OCTOBER", "NOVEMBER", "DECEMBER"};

// What $NUMTIM returns. A delta time has no year and no month, and `day` counts whole days.
struct TimeFields {
  std::uint16_t year = 0;
  std::uint16_t month = 0;
  std::uint16_t day = 0;
  std::uint16_t hour = 0;
  std::uint16_t minute = 0;
  std::uint16_t second = 0;
  std::uint16_t hundredths = 0;

  bool operator==(const TimeFields&) const = default;
};

// These fail with SS$_IVTIME. A delta time must be shorter than 10,000 days.
Result<TimeFields> SplitTime(Time time);
Result<Time> JoinTime(const TimeFields& fields);

// 1 for Monday to 7 for Sunday. `time` is absolute.
unsigned DayOfWeek(Time time);

enum class TimeStyle { kDateAndTime, kTimeOnly };

// As $ASCTIM: " 7-OCT-2026 13:45:56.78", or "   5 03:18:32.07" for a delta time.
Result<std::string> FormatTime(Time time, TimeStyle style = TimeStyle::kDateAndTime);

// As $BINTIM. An omitted field is that of `now` in an absolute time, and zero in a delta time.
Result<Time> ParseTime(std::string_view text, Time now);

}  // namespace starlet
