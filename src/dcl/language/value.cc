#include "dcl/language/value.h"

#include "dcl/language/bounds.h"
#include "dcl/language/failure.h"
#include "dcl/language/scanner.h"

namespace starlet::dcl {

std::optional<std::int32_t> ParseInteger(std::string_view text) {
  Scanner scanner(text);
  const bool negative = scanner.Accept("-");
  if (!negative) scanner.Accept("+");
  std::string_view digits = "0123456789";
  if (scanner.Accept("%X")) {
    digits = "0123456789ABCDEF";
  } else if (scanner.Accept("%O")) {
    digits = "01234567";
  } else {
    scanner.Accept("%D");
  }
  if (scanner.AtEnd()) return std::nullopt;

  std::uint32_t magnitude = 0;
  for (const char c : Upcase(scanner.TakeRest())) {
    const std::size_t digit = digits.find(c);
    if (digit == std::string_view::npos) return std::nullopt;
    magnitude = static_cast<std::uint32_t>(magnitude * digits.size() + digit);
  }
  return static_cast<std::int32_t>(negative ? 0U - magnitude : magnitude);
}

Value::Value(std::string text) {
  if (text.size() > kLongestString) Fail(CLI$_BUFOVF);
  value_ = std::move(text);
}

std::string Value::AsString() const {
  return is_string() ? std::get<std::string>(value_)
                     : std::to_string(std::get<std::int32_t>(value_));
}

std::int32_t Value::AsInteger() const {
  if (!is_string()) return std::get<std::int32_t>(value_);
  const std::string& text = std::get<std::string>(value_);
  return ParseInteger(text).value_or(text.find_first_of("TtYy") == 0 ? 1 : 0);
}

}  // namespace starlet::dcl
