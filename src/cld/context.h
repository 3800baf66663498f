// What the reading of a command depends on, beside its definition.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

#include "cld/scanner.h"

namespace starlet::cld {

inline constexpr std::size_t kLongestTraditionalToken = 255;
inline constexpr std::size_t kLongestExtendedToken = 4000;

// What SET PROCESS/PARSE_STYLE and /TOKEN choose.
struct Style {
  bool extended_parsing = false;
  bool extended_tokens = false;
};

struct Context {
  Style style = {};
  bool in_batch = false;

  // Asks for a parameter that was left out. Nothing, or no function, means no answer.
  std::function<std::optional<std::string>(const std::string& prompt, bool required)> ask = {};

  // Takes an expression and gives its value. Without it, $EXPRESSION is a number or a string.
  std::function<std::string(Scanner&)> evaluate = {};

  // The text that @FILE stands for within a command. With nothing, the @ is an ordinary character.
  std::function<std::optional<std::string>(const std::string& file)> read_indirect = {};
};

}  // namespace starlet::cld
