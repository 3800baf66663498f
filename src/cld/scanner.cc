#include "cld/scanner.h"

#include <algorithm>

#include "cld/failure.h"

namespace starlet::cld {

bool IsNameStart(char c) { return IsLetter(c) || c == '$' || c == '_'; }

bool IsNameCharacter(char c) { return IsNameStart(c) || IsDigit(c); }

std::string_view WithoutComment(std::string_view text) {
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"') quoted = !quoted;
    if (text[i] == '!' && !quoted) return text.substr(0, i);
  }
  return text;
}

bool TakeHyphen(std::string& command) {
  const bool quoted = std::count(command.begin(), command.end(), '"') % 2 != 0;
  if (quoted || !TrimBlanks(command).ends_with('-')) return false;
  command.erase(command.rfind('-'));
  return true;
}

std::string Quote(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::vector<std::string_view> Expansions(std::string_view word,
                                         std::span<const std::string_view> names) {
  std::vector<std::string_view> found;
  if (word.empty()) return found;
  for (const std::string_view name : names) {
    if (name == word) return {name};
    if (name.starts_with(word) && std::find(found.begin(), found.end(), name) == found.end()) {
      found.push_back(name);
    }
  }
  return found;
}

std::string_view MatchKeyword(std::string_view word, std::string_view keywords) {
  const std::string upper = Upcase(TrimBlanks(word));
  const std::vector<std::string_view> found = Expansions(upper, Words(keywords));
  if (found.size() != 1) Fail(found.empty() ? CLI$_IVKEYW : CLI$_ABKEYW, upper);
  return found.front();
}

std::vector<std::string_view> Words(std::string_view text) {
  std::vector<std::string_view> words;
  for (Scanner scanner(text); !scanner.AtEnd();) words.push_back(scanner.TakeUntilBlank());
  return words;
}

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

std::string_view Scanner::Take(std::size_t count) {
  const std::string_view taken = rest_.substr(0, count);
  rest_.remove_prefix(taken.size());
  return taken;
}

void Scanner::SkipBlanks() {
  while (IsBlank(Peek())) Take(1);
}

bool Scanner::AtEnd() {
  SkipBlanks();
  return rest_.empty();
}

bool Scanner::Accept(std::string_view text) {
  SkipBlanks();
  if (!EqualsCaseBlind(rest_.substr(0, text.size()), text)) return false;
  Take(text.size());
  return true;
}

std::string Scanner::Name() {
  SkipBlanks();
  std::size_t length = 0;
  while (IsNameCharacter(Peek(length))) ++length;
  return Upcase(Take(length));
}

std::string_view Scanner::TakeRest() { return TrimBlanks(Take(rest_.size())); }

std::string_view Scanner::TakeUntilBlank() {
  std::size_t length = 0;
  while (length < rest_.size() && !IsBlank(rest_[length])) ++length;
  return Take(length);
}

std::string Scanner::Quoted() {
  std::string text;
  Take(1);
  while (!rest_.empty()) {
    const char c = Take(1).front();
    if (c == '"') {
      if (Peek() != '"') break;
      Take(1);
    }
    text += c;
  }
  return text;
}

}  // namespace starlet::cld
