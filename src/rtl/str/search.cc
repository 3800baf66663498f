// Comparing strings, searching them and reading numbers from them. A position counts from 1, and is
// 0 for what is not found.
#include <algorithm>

#include "base/ascii.h"
#include "rtl/signalling.h"
#include "rtl/str/multinational.h"
#include "rtl/string_argument.h"
#include "services/entry.h"
#include "text/wildcard.h"

namespace starlet {
namespace {

using Found = Result<std::size_t>;

constexpr std::size_t kNowhere = std::string_view::npos;

constexpr std::size_t PositionOf(std::size_t index) { return index == kNowhere ? 0 : index + 1; }

// The shorter string is taken to go on in blanks.
int Order(std::string_view a, std::string_view b) {
  const auto at = [](std::string_view text, std::size_t i) {
    return static_cast<unsigned char>(i < text.size() ? text[i] : ' ');
  };
  for (std::size_t i = 0; i < std::max(a.size(), b.size()); ++i) {
    if (at(a, i) != at(b, i)) return at(a, i) < at(b, i) ? -1 : 1;
  }
  return 0;
}

Result<int> Compare(StringArgument a, StringArgument b) {
  return Order(TRY(a.View()), TRY(b.View()));
}

Result<int> CompareCaseBlind(StringArgument a, StringArgument b) {
  return Order(UpcaseMultinational(TRY(a.View())), UpcaseMultinational(TRY(b.View())));
}

Result<int> Differ(StringArgument a, StringArgument b) {
  return TRY(a.View()) == TRY(b.View()) ? 0 : 1;
}

// The empty string is found wherever the search starts.
Found FindFrom(StringArgument source, StringArgument wanted, Caller<std::int32_t> start) {
  const std::string_view text = TRY(source.View());
  const auto skipped = static_cast<std::size_t>(std::max(TRY(start.ReadOr(1)), 1) - 1);
  return PositionOf(text.find(TRY(wanted.View()), std::min(skipped, text.size())));
}

Found Index(StringArgument source, StringArgument wanted) { return FindFrom(source, wanted, {}); }

Found Match(StringArgument wanted, StringArgument source) { return Index(source, wanted); }

Found Locate(StringArgument character, StringArgument source) {
  return PositionOf(TRY(source.View()).find_first_of(TRY(character.View()).substr(0, 1)));
}

Found Skip(StringArgument character, StringArgument source) {
  return PositionOf(TRY(source.View()).find_first_not_of(TRY(character.View()).substr(0, 1)));
}

Found FindInSet(StringArgument source, StringArgument set) {
  return PositionOf(TRY(source.View()).find_first_of(TRY(set.View())));
}

// The manual defines the two empty cases so.
Found FindNotInSet(StringArgument source, StringArgument set) {
  const std::string_view text = TRY(source.View());
  const std::string_view members = TRY(set.View());
  if (text.empty()) return 1U;
  return members.empty() ? 0 : PositionOf(text.find_first_not_of(members));
}

Result<int> FindSubstring(StringArgument source, Caller<std::uint32_t> index,
                          Caller<std::uint32_t> substring_index, Arguments substrings) {
  if (substrings.size() == 0) return Status{STR$_WRONUMARG};
  const std::string_view text = TRY(source.View());
  std::size_t earliest = kNowhere;
  std::size_t which = kNowhere;
  for (std::size_t i = 0; i < substrings.size(); ++i) {
    const std::size_t found = text.find(TRY(substrings.As<StringArgument>(i).View()));
    if (found < earliest) {
      earliest = found;
      which = i;
    }
  }
  TRY(index.Write(static_cast<std::uint32_t>(PositionOf(earliest))));
  TRY(substring_index.Write(static_cast<std::uint32_t>(PositionOf(which))));
  return which == kNowhere ? 0 : 1;
}

Status MatchWild(StringArgument candidate, StringArgument pattern) {
  return MatchesWildcard(TRY(candidate.View()), TRY(pattern.View())) ? Status{STR$_MATCH}
                                                                     : Status{STR$_NOMATCH};
}

// Returns 1 or 0, and on 0 leaves the result alone.
template <int kRadix>
Status ConvertToBinary(std::int32_t byte_count, Address numeric_string,
                       Caller<std::uint32_t> result) {
  constexpr Status kFailed{0};
  if (byte_count < 0) return kFailed;
  std::string_view digits = TRY(ViewBytes(numeric_string, byte_count));
  const bool negative = TakePrefix(digits, "-");
  if (!negative) TakePrefix(digits, "+");
  const std::uint64_t value =
      byte_count == 0 ? 0 : ParseUnsigned(digits, kRadix).value_or(UINT64_MAX);
  if (value > UINT32_MAX) return kFailed;
  return result.Write(static_cast<std::uint32_t>(negative ? -value : value));
}

}  // namespace

STARLET_ROUTINE(lib$index, kSignalling<Index>);
STARLET_ROUTINE(lib$matchc, kSignalling<Match>);
STARLET_ROUTINE(lib$locc, kSignalling<Locate>);
STARLET_ROUTINE(lib$skpc, kSignalling<Skip>);
STARLET_ROUTINE(lib$cvt_dtb, ConvertToBinary<10>);
STARLET_ROUTINE(lib$cvt_htb, ConvertToBinary<16>);
STARLET_ROUTINE(lib$cvt_otb, ConvertToBinary<8>);

STARLET_ROUTINE(str$compare, kStr<Compare>);
STARLET_ROUTINE(str$case_blind_compare, kStr<CompareCaseBlind>);
STARLET_ROUTINE(str$compare_eql, kStr<Differ>);
STARLET_ROUTINE(str$position, kStr<FindFrom>);
STARLET_ROUTINE(str$find_first_in_set, kStr<FindInSet>);
STARLET_ROUTINE(str$find_first_not_in_set, kStr<FindNotInSet>);
STARLET_ROUTINE(str$find_first_substring, kStr<FindSubstring>);
STARLET_ROUTINE(str$match_wild, kStr<MatchWild>);

}  // namespace starlet
