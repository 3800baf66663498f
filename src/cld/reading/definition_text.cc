#include "cld/reading/definition_text.h"

namespace starlet::cld {

void FailAt(std::string_view file, int line, std::string_view ident, const std::string& problem) {
  std::string heading = "%CDU-E-";
  heading.append(ident).append(", ").append(problem).append(", in line ");
  heading.append(std::to_string(line)).append(" of ").append(file);
  throw DefinitionError{{.status = Status{CLI$_INVTAB}, .heading = std::move(heading)}, line};
}

void DefinitionText::TakeComment(bool starts_line) {
  const std::string_view comment = scanner_.Take(scanner_.rest().find('\n'));
  const std::string_view text = TrimBlanks(comment.substr(1));
  if (starts_line || description_ == nullptr || text.empty()) return;
  description_->append(description_->empty() ? "" : " ").append(text);
}

// A hyphen at the end of a line is not needed, but DCL's users write one.
void DefinitionText::Skip() {
  while (!scanner_.rest().empty()) {
    const char c = scanner_.Peek();
    if (c == '!') {
      TakeComment(at_line_start_);
      continue;
    }
    const char after = scanner_.Peek(1);
    const bool continues = c == '-' && (IsBlank(after) || IsControl(after) || after == '!');
    if (!IsBlank(c) && !IsControl(c) && c != ',' && !continues) break;
    scanner_.Take(1);
    at_line_start_ = c == '\n';
    line_ += c == '\n' && !scanner_.rest().empty();
  }
  at_line_start_ = false;
}

bool DefinitionText::AtEnd() {
  Skip();
  return scanner_.rest().empty();
}

bool DefinitionText::AtQuote() { return !AtEnd() && scanner_.Peek() == '"'; }

bool DefinitionText::Accept(std::string_view keyword) {
  Skip();
  if (ToUpper(scanner_.Peek()) != keyword.front()) return false;
  Scanner ahead = scanner_;
  const std::string word = ahead.Name();
  if (word != keyword && (word.size() < kSignificantLetters || !keyword.starts_with(word))) {
    return false;
  }
  scanner_ = ahead;
  return true;
}

bool DefinitionText::Accept(char mark) {
  if (AtEnd() || scanner_.Peek() != mark) return false;
  scanner_.Take(1);
  return true;
}

void DefinitionText::Expect(char mark) {
  if (!Accept(mark)) Expected(Quote({&mark, 1}));
}

std::string DefinitionText::Name(std::string_view what) {
  Skip();
  std::string name = scanner_.Name();
  if (name.empty()) Expected(what);
  return name;
}

std::string DefinitionText::Text(std::string_view what) {
  const bool quoted = AtQuote();
  std::string_view rest = scanner_.rest();
  if (!quoted) {
    const std::string_view word = TakeWhile(rest, [](char c) {
      return !IsBlank(c) && !IsControl(c) && c != ',' && c != '!' && c != '(' && c != ')';
    });
    if (word.empty()) Expected(what);
    return Upcase(scanner_.Take(word.size()));
  }
  std::string text = scanner_.Quoted();
  const bool is_closed = rest.size() - scanner_.rest().size() == Quote(text).size();
  if (!is_closed || text.find('\n') != text.npos) Refuse("SYNTAX", "a quotation mark is missing");
  return text;
}

void DefinitionText::Expected(std::string_view what) {
  constexpr std::size_t kLongestShown = 40;
  std::string found = "the end of the file";
  if (!AtEnd()) {
    std::string_view rest = scanner_.rest().substr(0, kLongestShown);
    found =
        Quote(IsNameCharacter(rest.front()) ? TakeWhile(rest, IsNameCharacter) : rest.substr(0, 1));
  }
  Refuse("SYNTAX", "expected " + std::string(what) + " but found " + found);
}

}  // namespace starlet::cld
