#include "mms/conditionals.h"

#include <algorithm>
#include <initializer_list>

#include "base/ascii.h"
#include "mms/error.h"
#include "mms/words.h"

namespace starlet::mms {
namespace {

constexpr int kDeepestExpression = 100;

bool IsOneOf(std::string_view word, std::initializer_list<std::string_view> choices) {
  return std::ranges::find(choices, word) != choices.end();
}

bool IsDefined(Macros& macros, std::string_view name) {
  return !TrimBlanks(macros.Expand(macros.Find(name).value_or(""))).empty();
}

// The expression of an .IF, whose macros have been expanded. Its operators are MMS's or MMK's. They
// have no precedence, and group to the right.
class Expression {
 public:
  Expression(Macros& macros, std::string_view text) : macros_(macros), rest_(text) {}

  bool Evaluate() {
    const bool value = Operations(0);
    if (!TrimBlanks(rest_).empty()) Complain();
    return value;
  }

 private:
  [[noreturn]] void Complain() const {
    throw Error{"BADCOND", "a condition cannot be understood at \"" + std::string(rest_) + '"'};
  }

  bool Accept(std::initializer_list<std::string_view> spellings) {
    TakeWhile(rest_, IsBlank);
    const std::size_t end =
        rest_.starts_with('(') || rest_.starts_with(')') ? 1 : rest_.find_first_of(" \t(\"");
    if (!IsOneOf(Upcase(rest_.substr(0, end)), spellings)) return false;
    rest_.remove_prefix(std::min(end, rest_.size()));
    return true;
  }

  bool Operations(int depth) {
    if (depth == kDeepestExpression) Complain();
    const bool negated = Accept({".NOT", "NOT"});
    const bool left = Operation(depth) != negated;
    if (Accept({".AND", "AND"})) return Operations(depth + 1) && left;
    if (Accept({".OR", "OR"})) return Operations(depth + 1) || left;
    return left;
  }

  bool Operation(int depth) {
    if (Accept({"("})) {
      const bool value = Operations(depth + 1);
      if (!Accept({")"})) Complain();
      return value;
    }
    const bool quoted = rest_.starts_with('"');
    const std::string left = Word();
    if (Accept({".EQ", "EQL"})) return left == Word();
    if (Accept({".NE", "NEQ"})) return left != Word();
    if (Accept({".GE", "GEQ"})) return left >= Word();
    if (Accept({".GT", "GTR"})) return left > Word();
    if (Accept({".LE", "LEQ"})) return left <= Word();
    if (Accept({".LT", "LSS"})) return left < Word();
    return quoted ? !left.empty() : IsDefined(macros_, left);
  }

  // It may be missing, as when a macro is empty.
  std::string Word() {
    TakeWhile(rest_, IsBlank);
    if (rest_.starts_with('.')) return "";
    if (!TakePrefix(rest_, "\"")) {
      return Upcase(TakeWhile(rest_, [](char c) { return !IsBlank(c) && c != ')'; }));
    }
    std::string word = Upcase(TakeWhile(rest_, [](char c) { return c != '"'; }));
    if (!TakePrefix(rest_, "\"")) Complain();
    return word;
  }

  Macros& macros_;
  std::string_view rest_;
};

// GNU make's (A,B) or "A" "B".
bool AreEqual(Macros& macros, std::string_view operands) {
  std::string_view left, right;
  if (TakePrefix(operands, "(") && operands.ends_with(')') &&
      FindOutside(operands, ",") != operands.npos) {
    left = operands.substr(0, FindOutside(operands, ","));
    right = operands.substr(left.size() + 1, operands.size() - left.size() - 2);
  } else {
    for (std::string_view* side : {&left, &right}) {
      TakeWhile(operands, IsBlank);
      const std::size_t end = operands.empty() ? operands.npos : operands.find(operands[0], 1);
      if (end == operands.npos) throw Error{"BADCOND", "two values are needed to compare"};
      *side = operands.substr(1, end - 1);
      operands.remove_prefix(end + 1);
    }
  }
  return EqualsCaseBlind(TrimBlanks(macros.Expand(left)), TrimBlanks(macros.Expand(right)));
}

}  // namespace

bool Conditionals::Holds(const std::string& directive, std::string_view operands) {
  if (directive.ends_with("EQ")) return AreEqual(macros_, operands) == (directive == "IFEQ");
  const std::string text = macros_.Expand(operands);
  if (directive.ends_with("DEF"))
    return IsDefined(macros_, TrimBlanks(text)) == (directive == "IFDEF");
  return Expression(macros_, text).Evaluate();
}

// GNU make's directives have no period, and so cannot be indented: an action may start with ELSE.
bool Conditionals::Obey(std::string_view line) {
  const bool indented = !TakeWhile(line, IsBlank).empty();
  const bool dotted = TakePrefix(line, ".");
  const std::string directive = Upcase(TakeWhile(line, IsLetter));
  if (!line.empty() && !IsBlank(line[0]) && line[0] != '(') return false;
  line = TrimBlanks(line);
  if (!dotted && (indented || directive == "IF" || line.starts_with(':') || line.starts_with('=')))
    return false;

  if (IsOneOf(directive, {"IF", "IFDEF", "IFNDEF", "IFEQ", "IFNEQ"})) {
    const bool skipped = skipping();
    const bool holds = !skipped && Holds(directive, line);
    open_.push_back({holds, holds || skipped});
    return true;
  }
  if (!IsOneOf(directive, {"ELSIF", "ELSEIF", "ELSE", "ENDIF"})) return false;
  if (open_.empty() || (open_.back().in_else && directive != "ENDIF")) {
    throw Error{"NOIF", "." + directive + " has no .IF"};
  }
  if (directive == "ENDIF") {
    open_.pop_back();
    return true;
  }
  Conditional& open = open_.back();
  open.in_else = directive == "ELSE";
  open.taking = !open.settled && (open.in_else || Holds(directive, line));
  open.settled |= open.taking;
  return true;
}

}  // namespace starlet::mms
