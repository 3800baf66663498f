// The words of a command definition file. Lines matter only to comments, and commas not at all.
#pragma once

#include <string>
#include <string_view>

#include "cld/failure.h"
#include "cld/scanner.h"

namespace starlet::cld {

// A mistake in a definition. Its heading gives the file and the line.
struct DefinitionError : Failure {
  int line;
};

[[noreturn]] void FailAt(std::string_view file, int line, std::string_view ident,
                         const std::string& problem);

class DefinitionText {
 public:
  DefinitionText(std::string_view file, std::string_view text) : file_(file), scanner_(text) {}

  int line() const { return line_; }
  bool AtEnd();

  // Takes the next word if it is `keyword`, which may be cut to four letters.
  bool Accept(std::string_view keyword);
  bool Accept(char mark);
  void Expect(char mark);

  // `what` is what an error says was expected.
  std::string Name(std::string_view what);
  std::string Text(std::string_view what);  // A quoted string, or a word in upper case.
  bool AtQuote();

  // From here on, comments that do not start their lines are added to `description`, if any.
  void Describe(std::string* description) { description_ = description; }

  [[noreturn]] void Expected(std::string_view what);
  [[noreturn]] void Refuse(std::string_view ident, const std::string& problem) const {
    FailAt(file_, line_, ident, problem);
  }

 private:
  void Skip();
  void TakeComment(bool starts_line);

  std::string_view file_;
  Scanner scanner_;
  int line_ = 1;
  bool at_line_start_ = true;
  std::string* description_ = nullptr;
};

}  // namespace starlet::cld
