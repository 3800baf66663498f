// What reading a file specification and writing one must agree on.
#pragma once

#include <string_view>

namespace starlet::file_spec_syntax {

inline constexpr char kEscape = '^';
inline constexpr std::string_view kTopDirectory = "000000";
inline constexpr std::string_view kWildcards = "*%?";
inline constexpr std::string_view kPunctuation = "[]<>:;\"";

constexpr bool IsAllHyphens(std::string_view name) {
  return name.find_first_not_of('-') == std::string_view::npos;
}

}  // namespace starlet::file_spec_syntax
