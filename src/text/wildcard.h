#pragma once

#include <string_view>

namespace starlet {

// In the pattern, * is any run of characters and % is any one, unless others are named.
// After a mismatch only the latest * need take another character, so the search never branches.
constexpr bool MatchesWildcard(std::string_view text, std::string_view pattern, char any_run = '*',
                               char any_one = '%') {
  std::size_t t = 0;
  std::size_t p = 0;
  std::size_t after_star = std::string_view::npos;
  std::size_t star_end = 0;
  while (t < text.size()) {
    if (p < pattern.size() && pattern[p] == any_run) {
      after_star = ++p;
      star_end = t;
    } else if (p < pattern.size() && (pattern[p] == any_one || pattern[p] == text[t])) {
      ++p;
      ++t;
    } else if (after_star != std::string_view::npos) {
      p = after_star;
      t = ++star_end;
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of(any_run, p) == std::string_view::npos;
}

}  // namespace starlet
