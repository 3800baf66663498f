#include "message/statement.h"

#include "base/ascii.h"

namespace starlet::message {
namespace {

constexpr int kDeepestExpression = 100;

bool IsNameCharacter(char c) { return IsLetter(c) || IsDigit(c) || c == '$' || c == '_'; }

}  // namespace

void Statement::Refuse(const std::string& wanted) const {
  throw Mistake{
      0, "SYNTAX",
      "expected " + wanted +
          (rest_.empty() ? " at the end of the line" : " at \"" + std::string(rest_) + '"')};
}

bool Statement::IsAt(std::string_view any_of) {
  TakeWhile(rest_, [](char c) { return IsBlank(c) || c == '\f'; });
  return !rest_.empty() && any_of.find(rest_[0]) != any_of.npos;
}

bool Statement::AtEnd() { return IsAt("!") || rest_.empty(); }

bool Statement::Accept(char wanted) {
  return IsAt({&wanted, 1}) && TakePrefix(rest_, {&wanted, 1});
}

std::string Statement::Name() {
  const std::string_view name = AtEnd() ? "" : TakeWhile(rest_, IsNameCharacter);
  if (name.empty()) Refuse("a name");
  return Upcase(name);
}

std::string_view Statement::Keyword(std::initializer_list<std::string_view> choices) {
  const std::string name = Name();
  std::string list;
  std::vector<std::string_view> matches;
  for (const std::string_view choice : choices) {
    if (choice.starts_with(name)) matches.push_back(choice);
    list.append(list.empty() ? "" : ", ").append(choice);
  }
  if (matches.size() != 1) throw Mistake{0, "BADKEYWORD", name + " is not one of " + list};
  return matches[0];
}

std::string Statement::Text() {
  if (!IsAt("<\"'")) Refuse("a text in angle brackets or quotation marks");
  const std::size_t end = rest_.find(rest_[0] == '<' ? '>' : rest_[0], 1);
  if (end == rest_.npos) Refuse("a text that has an end");
  std::string text(rest_.substr(1, end - 1));
  rest_.remove_prefix(end + 1);
  return text;
}

std::uint32_t Statement::Number(std::uint32_t lowest, std::uint32_t highest) {
  const std::uint32_t value = Expression();
  if (value < lowest || value > highest) {
    throw Mistake{0, "BADVALUE",
                  std::to_string(value) + " is not from " + std::to_string(lowest) + " to " +
                      std::to_string(highest)};
  }
  return value;
}

std::uint32_t Statement::Sum(int depth) {
  for (std::uint32_t value = Product(depth);;) {
    if (Accept('+')) {
      value += Product(depth);
    } else if (Accept('-')) {
      value -= Product(depth);
    } else {
      return value;
    }
  }
}

// A slash before a word that is no symbol starts a qualifier.
bool Statement::IsAtDivision() {
  if (!IsAt("/")) return false;
  std::string_view after = TrimBlanks(rest_.substr(1));
  const std::string word = Upcase(TakeWhile(after, IsNameCharacter));
  return word.empty() || IsDigit(word[0]) || symbols_.contains(word);
}

std::uint32_t Statement::Product(int depth) {
  for (std::uint32_t value = Shift(depth);;) {
    if (Accept('*')) {
      value *= Shift(depth);
    } else if (IsAtDivision() && Accept('/')) {
      const std::int64_t divisor = static_cast<std::int32_t>(Shift(depth));
      if (divisor == 0) throw Mistake{0, "BADVALUE", "division by zero"};
      value = static_cast<std::uint32_t>(static_cast<std::int32_t>(value) / divisor);
    } else {
      return value;
    }
  }
}

// A negative count shifts to the right.
std::uint32_t Statement::Shift(int depth) {
  std::uint32_t value = Operand(depth);
  while (Accept('@')) {
    const auto count = std::clamp(static_cast<std::int32_t>(Operand(depth)), -32, 32);
    value = static_cast<std::uint32_t>(
        count >= 0
            ? std::uint64_t{value} << count
            : static_cast<std::uint64_t>(std::int64_t{static_cast<std::int32_t>(value)} >> -count));
  }
  return value;
}

std::uint32_t Statement::Operand(int depth) {
  if (depth == kDeepestExpression) Refuse("a simpler expression");
  if (Accept('-')) return 0 - Operand(depth + 1);
  if (Accept('+')) return Operand(depth + 1);
  if (Accept('(')) {
    const std::uint32_t value = Sum(depth + 1);
    if (!Accept(')')) Refuse("a closing parenthesis");
    return value;
  }
  const bool has_radix = Accept('^');
  const std::string word = Name();
  if (!has_radix && !IsDigit(word[0])) {
    const auto symbol = symbols_.find(word);
    if (symbol == symbols_.end()) throw Mistake{0, "UNDEFSYM", word + " has not been defined"};
    return symbol->second;
  }
  const int radix = !has_radix || word[0] == 'D' ? 10 : word[0] == 'X' ? 16 : 8;
  const bool known = !has_radix || radix != 8 || word[0] == 'O';
  const std::optional<std::uint64_t> number = ParseUnsigned(word.substr(has_radix), radix);
  if (!known || !number || *number > UINT32_MAX)
    throw Mistake{0, "BADVALUE", word + " is not a number"};
  return static_cast<std::uint32_t>(*number);
}

}  // namespace starlet::message
