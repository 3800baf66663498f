// The words of a specification file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/status.h"

namespace starlet::sort {

// "text", 12, -12 or %X0C.
struct Literal {
  std::string text;
  bool is_quoted = false;
  unsigned radix = 0;  // If it has an operator.
};

class Scanner {
 public:
  explicit Scanner(std::string_view text);

  bool at_end() const { return line_ == lines_.size(); }

  // Sets the condition that Fail reports.
  void Expecting(std::uint32_t condition) { complaint_ = Status{condition}; }
  [[noreturn]] void Fail() const { Fail(complaint_); }
  [[noreturn]] void Fail(Status condition) const;
  void Require(bool satisfied) const {
    if (!satisfied) Fail();
  }

  // Each of these takes what comes next, if it is what is wanted.
  bool Take(char mark);
  bool TakeWord(std::string_view word);

  bool AtName() const;

  // Each of these fails unless it comes next.
  void Expect(char mark) { Require(Take(mark)); }
  void ExpectEquals() { Require(Take('=') || Take(':')); }
  std::string Name();                                   // In upper case.
  std::string_view Keyword(std::string_view keywords);  // In full.
  Literal Constant();
  std::size_t Number();
  std::string Characters();  // Quoted, or one by its code.

  // One item, or several in parentheses.
  template <typename ReadItem>
  void List(ReadItem read) {
    if (!Take('(')) return read();
    do read();
    while (Take(','));
    Expect(')');
  }

 private:
  void Taken();
  void SkipBlanks();

  std::vector<std::string> lines_;
  std::size_t line_ = 0;
  std::size_t last_line_ = 0;  // Of what was last taken.
  std::string_view rest_;
  Status complaint_;
};

}  // namespace starlet::sort
