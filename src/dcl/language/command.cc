#include "dcl/language/command.h"

#include <charconv>

#include "dcl/language/value.h"

namespace starlet::dcl {

bool Command::Negates(std::string_view qualifier) const {
  return Mentions(qualifier) && qualifiers_.at(qualifier).negated;
}

Command::Values Command::List(std::string_view qualifier) const {
  return Mentions(qualifier) ? qualifiers_.at(qualifier).values : Values{};
}

std::string Command::Text(std::string_view qualifier) const {
  const Values values = List(qualifier);
  return values.empty() ? "" : values.front();
}

void Command::AllowOneOf(std::initializer_list<std::string_view> qualifiers) const {
  int mentioned = 0;
  for (const std::string_view qualifier : qualifiers) {
    if (Mentions(qualifier) && ++mentioned > 1) Fail(CLI$_CONFLICT, qualifier);
  }
}

std::uint32_t ParseNumber(std::string_view text, std::uint32_t lowest, std::uint32_t highest) {
  const std::optional<std::int32_t> number = ParseInteger(text);
  if (!number) Fail(CLI$_NUMBER, text);
  // An expression may wrap, but /SET=4294967297 must not mean CPU 1.
  const int radix = text.starts_with("%X") ? 16 : text.starts_with("%O") ? 8 : 10;
  const std::string_view digits = text.substr(text.starts_with('%') ? 2 : text.starts_with('+'));
  std::uint32_t value = 0;
  const std::errc error = std::from_chars(digits.begin(), digits.end(), value, radix).ec;
  if (error != std::errc() || value < lowest || value > highest) Fail(CLI$_IVVALU, text);
  return value;
}

}  // namespace starlet::dcl
