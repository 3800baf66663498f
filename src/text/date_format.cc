#include "text/date_format.h"

#include <libdef.h>

#include <algorithm>
#include <array>
#include <span>

#include "base/ascii.h"

namespace starlet {
namespace {

constexpr Status kInvalidTime{LIB$_IVTIME};
constexpr std::size_t kFractionDigits = 7;

// The first seven are in the order of TimeFields.
enum Field { kYear, kMonth, kDay, kHour, kMinute, kSecond, kFraction, kMeridiem, kWeekday };

// How a field is written. `digits` is 0 for a word.
struct Code {
  Field field = kYear;
  std::size_t digits = 2;
  char fill = 0;  // '0', ' ', or none.
  char letter_case = 0;
  bool abbreviated = false;
  bool twelve_hour = false;
};

// A code, and the punctuation that follows it.
struct Step {
  Code code;
  std::string_view punctuation;
};

struct Format {
  std::string_view opening;
  std::vector<Step> steps;
};

// Takes one of `choices` from the front of `text`; 0 if none is there.
char TakeOneOf(std::string_view& text, std::string_view choices) {
  if (text.empty() || choices.find(text[0]) == choices.npos) return 0;
  const char choice = text[0];
  text.remove_prefix(1);
  return choice;
}

std::optional<Code> TakeWordCode(std::string_view& text, Field field) {
  const bool abbreviated = field != kMeridiem && TakePrefix(text, "A");
  const char letter_case = TakeOneOf(text, "UCL");
  if (letter_case == 0) return std::nullopt;
  return Code{.field = field, .digits = 0, .letter_case = letter_case, .abbreviated = abbreviated};
}

// 0 fills with zeros and B with blanks. The field's own letter does not fill.
std::optional<Code> TakeNumberCode(std::string_view& text, Field field, char letter) {
  Code code{.field = field};
  if (TakePrefix(text, "0")) {
    code.fill = '0';
  } else if (TakePrefix(text, "B")) {
    code.fill = ' ';
  } else if (TakeOneOf(text, {&letter, 1}) == 0) {
    return std::nullopt;
  }
  if (field != kHour) return code;
  code.twelve_hour = TakePrefix(text, "2");
  if (!code.twelve_hour && !TakePrefix(text, "4")) return std::nullopt;
  return code;
}

std::optional<Code> TakeSizedCode(std::string_view& text, Field field, std::string_view sizes) {
  const char size = TakeOneOf(text, sizes);
  if (size == 0) return std::nullopt;
  return Code{.field = field, .digits = static_cast<std::size_t>(size - '0'), .fill = '0'};
}

std::optional<Code> TakeCode(std::string_view& text) {
  if (TakeOneOf(text, "YZ") != 0) return TakeSizedCode(text, kYear, "1234");
  if (TakePrefix(text, "MA")) return TakeWordCode(text, kMonth);
  if (TakePrefix(text, "MI")) return TakeWordCode(text, kMeridiem);
  if (TakePrefix(text, "MN")) return TakeNumberCode(text, kMonth, 'M');
  if (TakePrefix(text, "M")) return TakeNumberCode(text, kMinute, 'M');
  if (TakePrefix(text, "W")) return TakeWordCode(text, kWeekday);
  if (TakePrefix(text, "D")) return TakeNumberCode(text, kDay, 'D');
  if (TakePrefix(text, "H")) return TakeNumberCode(text, kHour, 'H');
  if (TakePrefix(text, "S")) return TakeNumberCode(text, kSecond, 'S');
  if (TakePrefix(text, "C")) return TakeSizedCode(text, kFraction, "1234567");
  return std::nullopt;
}

Result<Format> ParseFormat(std::string_view text) {
  const auto is_punctuation = [](char c) { return c != '!'; };
  Format format{.opening = TakeWhile(text, is_punctuation)};
  while (TakePrefix(text, "!")) {
    const std::optional<Code> code = TakeCode(text);
    if (!code) return Status{LIB$_UNRFORCOD};
    format.steps.push_back({*code, TakeWhile(text, is_punctuation)});
  }
  return format;
}

std::array<std::uint16_t, kMeridiem> Numbers(const TimeFields& f) {
  return {f.year, f.month, f.day, f.hour, f.minute, f.second, f.hundredths};
}

std::string FormatWord(const Code& code, Time time, const TimeFields& fields,
                       const DateWords& words) {
  std::string_view word = words.meridiems[fields.hour / 12];
  if (code.field == kMonth) {
    word = (code.abbreviated ? words.short_months : words.months)[fields.month - 1];
  } else if (code.field == kWeekday) {
    word = (code.abbreviated ? words.short_weekdays : words.weekdays)[DayOfWeek(time) - 1];
  }
  std::string cased = code.letter_case == 'U' ? Upcase(word) : Downcase(word);
  if (code.letter_case == 'C' && !cased.empty()) cased[0] = ToUpper(cased[0]);
  return cased;
}

std::string FormatNumber(const Code& code, Time time, const TimeFields& fields) {
  if (code.field == kFraction) {
    const Ticks fraction = TicksOf(time) % std::chrono::seconds(1);
    return FormatUnsigned(fraction.count(), 10, kFractionDigits).substr(0, code.digits);
  }
  unsigned value = Numbers(fields)[code.field];
  if (code.twelve_hour) value = (value + 11) % 12 + 1;
  const std::string digits = FormatUnsigned(value, 10, code.fill != 0 ? code.digits : 0, code.fill);
  return digits.substr(digits.size() - std::min(digits.size(), code.digits));
}

// An input format has each field once, the date's apart from the time's, and a meridiem indicator
// just if its clock has 12 hours.
Status CheckInputFormat(const Format& format) {
  constexpr Status kIllegalFormat{LIB$_ILLFORMAT};
  unsigned seen = 0;
  unsigned needed = (1 << kMeridiem) - 1;
  int groups = 1;
  for (std::size_t i = 0; i < format.steps.size(); ++i) {
    const Code& code = format.steps[i].code;
    if ((seen >> code.field & 1) != 0) return kIllegalFormat;
    seen |= 1 << code.field;
    if (code.twelve_hour) needed |= 1 << kMeridiem;
    if (i > 0 && (code.field <= kDay) != (format.steps[i - 1].code.field <= kDay)) ++groups;
  }
  return seen == needed && groups == 2 ? kNormal : kIllegalFormat;
}

// The text of each field, empty if it was omitted.
using Spellings = std::array<std::string_view, kWeekday>;

bool TakePunctuation(std::string_view& text, std::string_view punctuation) {
  std::string_view rest = text;
  const bool spaced = !TakeWhile(rest, IsBlank).empty();
  const std::string_view marks = TrimBlanks(punctuation);
  if (marks.empty() ? !spaced && !punctuation.empty() : !TakePrefix(rest, marks)) return false;
  TakeWhile(rest, IsBlank);
  text = rest;
  return true;
}

std::string_view TakeSpelling(std::string_view& text, const Step& step) {
  if (step.code.digits == 0) {
    return TakeWhile(text, [](char c) { return IsLetter(c) || (c & 0x80) != 0; });
  }
  std::size_t room = step.code.digits;
  return TakeWhile(text, [&room](char c) { return IsDigit(c) && room-- > 0; });
}

// Gives each piece of `text` to the first field that can have it. Any field may be omitted, with or
// without its punctuation, so one that is present is known by what follows it.
bool Match(std::string_view text, std::span<const Step> steps, Spellings& spellings) {
  if (text.empty() || steps.empty()) return text.empty();
  const Step& step = steps.front();
  const std::span<const Step> later = steps.subspan(1);
  const auto other_group = std::find_if(later.begin(), later.end(), [&](const Step& other) {
    return (other.code.field <= kDay) != (step.code.field <= kDay);
  });
  const auto meridiem = std::find_if(
      later.begin(), later.end(), [](const Step& other) { return other.code.field == kMeridiem; });
  const auto goes_on = [&](std::string_view rest, std::string_view punctuation, auto next) {
    return TakePunctuation(rest, punctuation) && Match(rest, {next, later.end()}, spellings);
  };

  std::string_view rest = text;
  std::string_view& spelling = spellings[step.code.field] = TakeSpelling(rest, step);
  // DCL joins the date to the time with a colon.
  if (!spelling.empty() &&
      (rest.empty() || goes_on(rest, step.punctuation, later.begin()) ||
       goes_on(rest, " ", other_group) || (step.code.field > kDay && goes_on(rest, "", meridiem)) ||
       (step.code.field == kYear && spelling.size() == 4 && goes_on(rest, ":", other_group)))) {
    return true;
  }
  spelling = {};
  return goes_on(text, step.punctuation, later.begin()) || Match(text, later, spellings);
}

// A word may be cut short, so long as it stays unique.
Result<std::size_t> FindWord(std::string_view word, const DateWords::List& list) {
  const auto starts = [word](std::string_view name) {
    return EqualsCaseBlind(name.substr(0, word.size()), word);
  };
  const auto matches = std::count_if(list.begin(), list.end(), starts);
  if (matches != 1) return matches == 0 ? kInvalidTime : Status{LIB$_AMBDATTIM};
  return std::find_if(list.begin(), list.end(), starts) - list.begin();
}

Result<std::uint64_t> ValueOf(const Code& code, const Spellings& spellings, const DateWords& words,
                              unsigned this_year) {
  std::string spelling(spellings[code.field]);
  if (code.digits == 0) {
    const Result<std::size_t> month = FindWord(spelling, words.short_months);
    return (month.ok() ? *month : TRY(FindWord(spelling, words.months))) + 1;
  }
  if (code.field == kFraction) spelling.resize(kFractionDigits, '0');
  if (code.field == kYear) {
    spelling = FormatUnsigned(this_year, 10, 4).substr(0, 4 - code.digits) +
               RightJustify(spelling, code.digits, '0');
  }
  const std::uint64_t value = ParseUnsigned(spelling).value_or(0);
  if (!code.twelve_hour) return value;
  if (value < 1 || value > 12) return kInvalidTime;
  const std::string_view meridiem = spellings[kMeridiem];
  return value % 12 + (meridiem.empty() ? 0 : 12 * TRY(FindWord(meridiem, words.meridiems)));
}

}  // namespace

std::optional<std::string_view> PredefinedDateFormat(std::string_view name) {
  // One string each, so that the loader has no addresses to fill in.
  constexpr std::string_view kDates =
      "!DB-!MAAU-!Y4|!DB !MAU !Y4|!DB.!MAU !Y4|!DB.!MAU.!Y4|!DB !MAU !Y2|"
      "!DB !MAAU !Y2|!DB.!MAAU !Y2|!DB.!MAAU.!Y2|!DB !MAAU !Y4|!DB.!MAAU !Y4|"
      "!DB.!MAAU.!Y4|!MAU !DD, !Y4|!MN0/!D0/!Y2|!MN0-!D0-!Y2|!MN0.!D0.!Y2|"
      "!MN0 !D0 !Y2|!D0/!MN0/!Y2|!D0/!MN0-!Y2|!D0-!MN0-!Y2|!D0.!MN0.!Y2|"
      "!D0 !MN0 !Y2|!Y2/!MN0/!D0|!Y2-!MN0-!D0|!Y2.!MN0.!D0|!Y2 !MN0 !D0|"
      "!Y2!MN0!D0|/!Y2.!MN0.!D0|!MN0/!D0/!Y4|!MN0-!D0-!Y4|!MN0.!D0.!Y4|"
      "!MN0 !D0 !Y4|!D0/!MN0/!Y4|!D0-!MN0-!Y4|!D0.!MN0.!Y4|!D0 !MN0 !Y4|"
      "!Y4/!MN0/!D0|!Y4-!MN0-!D0|!Y4.!MN0.!D0|!Y4 !MN0 !D0|!Y4!MN0!D0|";
  constexpr std::string_view kTimes =
      "!H04:!M0:!S0.!C2|!H04:!M0:!S0|!H04.!M0.!S0|!H04 !M0 !S0|!H04:!M0|"
      "!H04.!M0|!H04 !M0|!HH4:!M0|!HH4.!M0|!HH4 !M0|"
      "!H02:!M0 !MIU|!HH2:!M0 !MIU|!H04!M0|!H04H!M0m|kl !H04.!M0|"
      "!H04H!M0'|!H04.!M0 h|h !H04.!M0|!HH4 h !MM|!HH4 h !MM min !SS s|";
  std::string_view formats;
  if (TakePrefix(name, "LIB$DATE_FORMAT_")) {
    formats = kDates;
  } else if (TakePrefix(name, "LIB$TIME_FORMAT_")) {
    formats = kTimes;
  }
  for (unsigned number = 1; !formats.empty(); ++number, formats.remove_prefix(1)) {
    const std::string_view format = TakeWhile(formats, [](char c) { return c != '|'; });
    if (ParseUnsigned(name) == number) return format;
  }
  return std::nullopt;
}

Result<std::string> FormatDate(Time time, std::string_view format_text, const DateWords& words) {
  if (IsDelta(time)) return Status{LIB$_ABSTIMREQ};
  const Format format = TRY(ParseFormat(format_text));
  const TimeFields fields = TRY(SplitTime(time));
  std::string text(format.opening);
  for (const auto& [code, punctuation] : format.steps) {
    text +=
        code.digits == 0 ? FormatWord(code, time, fields, words) : FormatNumber(code, time, fields);
    text += punctuation;
  }
  return text;
}

Result<ParsedDate> ParseDate(std::string_view text, std::string_view format_text,
                             const DateWords& words, const DateDefaults& defaults) {
  const Format format = TRY(ParseFormat(TrimBlanks(format_text)));
  TRY(CheckInputFormat(format));
  text = TrimBlanks(text);
  for (std::size_t i = 0; i < words.relative_days.size(); ++i) {
    if (text.empty() || !EqualsCaseBlind(text, words.relative_days[i])) continue;
    const auto today = std::chrono::floor<std::chrono::days>(TicksOf(defaults.now));
    return ParsedDate{Time{Ticks(today + std::chrono::days(static_cast<int>(i) - 1)).count()}, 0};
  }
  Spellings spellings;
  TakePunctuation(text, format.opening);
  if (!Match(text, format.steps, spellings)) return kInvalidTime;

  const unsigned this_year = TRY(SplitTime(defaults.now)).year;
  auto n = Numbers(defaults.values);
  Ticks fraction{};
  std::uint32_t defaulted = 0;
  for (const Step& step : format.steps) {
    const Field field = step.code.field;
    if (field == kMeridiem) continue;
    if (spellings[field].empty()) {
      defaulted |= 1 << field;
      continue;
    }
    const std::uint64_t value = TRY(ValueOf(step.code, spellings, words, this_year));
    n[field] = field == kFraction ? 0 : static_cast<std::uint16_t>(value);
    if (field == kFraction) fraction = Ticks(value);
  }
  if ((defaulted & ~defaults.allowed) != 0) return Status{LIB$_INCDATTIM};
  const Result<Time> time = JoinTime({n[0], n[1], n[2], n[3], n[4], n[5], n[6]});
  if (!time.ok() || n[kMonth] == 0) return kInvalidTime;
  return ParsedDate{Time{(TicksOf(*time) + fraction).count()}, defaulted};
}

}  // namespace starlet
