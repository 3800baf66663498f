// The words and expressions of one statement of a message source file.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <string>
#include <string_view>

#include "message/source.h"

namespace starlet::message {

using Values = std::map<std::string, std::uint32_t>;

// Each call passes over blanks. One that does not find what it needs throws a Mistake.
class Statement {
 public:
  Statement(std::string_view text, const Values& symbols) : rest_(text), symbols_(symbols) {}

  bool AtEnd();  // Or at a comment
  bool Accept(char wanted);
  bool IsAt(std::string_view any_of);

  std::string Name();  // In upper case

  // The one of `choices` that the next name abbreviates.
  std::string_view Keyword(std::initializer_list<std::string_view> choices);

  // Between angle brackets, quotation marks or apostrophes.
  std::string Text();

  std::uint32_t Number(std::uint32_t lowest, std::uint32_t highest);
  std::uint32_t Expression() { return Sum(0); }

  [[noreturn]] void Refuse(const std::string& wanted) const;

 private:
  std::uint32_t Sum(int depth);
  std::uint32_t Product(int depth);
  std::uint32_t Shift(int depth);
  std::uint32_t Operand(int depth);
  bool IsAtDivision();

  std::string_view rest_;
  const Values& symbols_;
};

}  // namespace starlet::message
