// The value of a symbol or an expression: a 32-bit integer or a string.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>

namespace starlet::dcl {

class Value {
 public:
  Value() = default;
  Value(std::int32_t integer) : value_(integer) {}
  Value(std::uint32_t integer) : value_(static_cast<std::int32_t>(integer)) {}
  Value(std::string text);  // Fails with BUFOVF beyond kLongestString.
  Value(const char* text) : Value(std::string(text)) {}

  // "TRUE" or "FALSE", as lexical functions answer.
  static Value Truth(bool truth) { return truth ? "TRUE" : "FALSE"; }

  bool is_string() const { return std::holds_alternative<std::string>(value_); }
  std::string AsString() const;
  std::int32_t AsInteger() const;  // Text that is no number is 1 if it starts with T or Y, else 0.
  std::uint32_t AsUnsigned() const { return static_cast<std::uint32_t>(AsInteger()); }
  bool IsTrue() const { return (AsInteger() & 1) != 0; }

 private:
  std::variant<std::string, std::int32_t> value_;
};

}  // namespace starlet::dcl
