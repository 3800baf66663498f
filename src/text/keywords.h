// Keywords that may be abbreviated. A list of them is one string, with a blank between each two, so
// that it gives the loader nothing to relocate.
#pragma once

#include <cstddef>
#include <string_view>

#include "base/ascii.h"

namespace starlet {

struct KeywordMatch {
  std::string_view keyword;  // In full. Empty if there is none.
  std::size_t index = 0;
  bool ambiguous = false;

  constexpr explicit operator bool() const { return !keyword.empty(); }
};

// Removes the first keyword from `list`, and returns it.
constexpr std::string_view TakeKeyword(std::string_view& list) {
  const std::string_view keyword = TakeWhile(list, [](char c) { return c != ' '; });
  TakePrefix(list, " ");
  return keyword;
}

// The keyword that is `word`, in either case, or else the only one that begins with it.
constexpr KeywordMatch MatchKeyword(std::string_view list, std::string_view word) {
  KeywordMatch match;
  for (std::size_t index = 0; !list.empty() && !word.empty(); ++index) {
    const std::string_view keyword = TakeKeyword(list);
    if (!EqualsCaseBlind(keyword.substr(0, word.size()), word)) continue;
    if (keyword.size() == word.size()) return {keyword, index};
    match =
        match || match.ambiguous ? KeywordMatch{.ambiguous = true} : KeywordMatch{keyword, index};
  }
  return match;
}

// Empty past the end.
constexpr std::string_view KeywordAt(std::string_view list, std::size_t index) {
  while (index-- > 0 && !list.empty()) TakeKeyword(list);
  return TakeKeyword(list);
}

}  // namespace starlet
