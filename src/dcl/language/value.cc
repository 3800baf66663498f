#include "dcl/language/value.h"

#include "dcl/language/bounds.h"
#include "dcl/language/failure.h"
#include "dcl/language/scanner.h"

namespace starlet::dcl {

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
