#include "sort/specification/scanner.h"

#include <sordef.h>

#include "base/ascii.h"
#include "text/diagnostic.h"
#include "text/keywords.h"
#include "text/line_reader.h"

namespace starlet::sort {
namespace {

constexpr std::size_t kLongestName = 31;

constexpr bool IsInName(char c) { return IsLetter(c) || IsDigit(c) || c == '_' || c == '$'; }

}  // namespace

Scanner::Scanner(std::string_view text)
    : lines_(SplitLines(std::string(text))), complaint_(SOR$_SPCIVS) {
  if (!lines_.empty()) rest_ = lines_[0];
  SkipBlanks();
  last_line_ = line_;
}

void Scanner::Fail(Status condition) const {
  throw Diagnostic{condition, {std::to_string(last_line_ + 1)}};
}

// A hyphen that ends a line means nothing: DCL's habit is harmless here.
void Scanner::SkipBlanks() {
  const auto skip = [](std::string_view text) {
    TakeWhile(text, [](char c) { return c == ' ' || IsControl(c); });
    return text.starts_with('!') ? std::string_view() : text;
  };
  while (!at_end()) {
    rest_ = skip(rest_);
    if (rest_.starts_with('-') && skip(rest_.substr(1)).empty()) rest_ = {};
    if (!rest_.empty()) return;
    if (++line_ < lines_.size()) rest_ = lines_[line_];
  }
}

void Scanner::Taken() {
  last_line_ = line_;
  SkipBlanks();
}

bool Scanner::Take(char mark) {
  if (!TakePrefix(rest_, {&mark, 1})) return false;
  Taken();
  return true;
}

bool Scanner::TakeWord(std::string_view word) {
  std::string_view after = rest_;
  if (!EqualsCaseBlind(TakeWhile(after, IsInName), word)) return false;
  rest_ = after;
  Taken();
  return true;
}

bool Scanner::AtName() const { return !rest_.empty() && IsLetter(rest_.front()); }

std::string Scanner::Name() {
  Require(AtName());
  std::string name = Upcase(TakeWhile(rest_, IsInName));
  Taken();
  Require(name.size() <= kLongestName);
  return name;
}

std::string_view Scanner::Keyword(std::string_view keywords) {
  const KeywordMatch match = MatchKeyword(keywords, Name());
  Require(static_cast<bool>(match));
  return match.keyword;
}

Literal Scanner::Constant() {
  Literal literal{.is_quoted = rest_.starts_with('"')};
  // Two quotation marks stand for one.
  for (bool first = true; TakePrefix(rest_, "\""); first = false) {
    last_line_ = line_;
    if (!first) literal.text += '"';
    literal.text += TakeWhile(rest_, [](char c) { return c != '"'; });
    Require(TakePrefix(rest_, "\""));
  }
  if (!literal.is_quoted) {
    if (TakePrefix(rest_, "-")) literal.text = "-";
    if (TakePrefix(rest_, "%")) {
      const char letter = rest_.empty() ? ' ' : ToUpper(rest_.front());
      literal.radix = letter == 'D' ? 10 : letter == 'O' ? 8 : letter == 'X' ? 16 : 0;
      Require(literal.radix != 0);
      rest_.remove_prefix(1);
    }
    const std::string_view digits =
        literal.radix != 0 ? TakeWhile(rest_, IsInName) : TakeWhile(rest_, IsDigit);
    Require(!digits.empty());
    literal.text += digits;
  }
  Taken();
  return literal;
}

std::size_t Scanner::Number() {
  const Literal literal = Constant();
  const auto value = ParseUnsigned(literal.text, literal.radix == 0 ? 10 : int(literal.radix));
  Require(!literal.is_quoted && value && *value <= UINT16_MAX);
  return static_cast<std::size_t>(*value);
}

std::string Scanner::Characters() {
  if (rest_.starts_with('"')) return Constant().text;
  const std::size_t code = Number();
  Require(code <= UINT8_MAX);
  return {static_cast<char>(code)};
}

}  // namespace starlet::sort
