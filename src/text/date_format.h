// Dates and times in a chosen format, such as "!MAC !DD, !Y4 !HH2:!M0 !MIU": the language of
// LIB$FORMAT_DATE_TIME and LIB$CONVERT_DATE_STRING.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/calendar.h"

namespace starlet {

inline constexpr std::string_view kStandardDateFormat = "!DB-!MAAU-!Y4";
inline constexpr std::string_view kStandardTimeFormat = "!H04:!M0:!S0.!C2";

// The words of a language, in any case. They start out English.
struct DateWords {
  using List = std::vector<std::string>;

  List months{kMonthNames.begin(), kMonthNames.end()};
  List short_months = {"JAN", "FEB", "MAR", "APR", "MAY", "JUN",
                       "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"};
  List weekdays = {"MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "SUNDAY"};
  List short_weekdays = {"MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN"};
  List relative_days = {"YESTERDAY", "TODAY", "TOMORROW"};
  List meridiems = {"AM", "PM"};
};

// The format that VMS calls LIB$DATE_FORMAT_nnn or LIB$TIME_FORMAT_nnn.
std::optional<std::string_view> PredefinedDateFormat(std::string_view name);

// Fails with LIB$_UNRFORCOD, or LIB$_ABSTIMREQ for a delta time.
Result<std::string> FormatDate(Time time, std::string_view format, const DateWords& words);

// Masks of fields have a bit for each member of TimeFields, from the year up.
struct DateDefaults {
  Time now;
  TimeFields values;
  std::uint32_t allowed;
};

struct ParsedDate {
  Time time;
  std::uint32_t defaulted;
};

// Fails with LIB$_IVTIME, LIB$_INCDATTIM or LIB$_AMBDATTIM for the text, and with LIB$_UNRFORCOD or
// LIB$_ILLFORMAT for the format.
Result<ParsedDate> ParseDate(std::string_view text, std::string_view format, const DateWords& words,
                             const DateDefaults& defaults);

}  // namespace starlet
