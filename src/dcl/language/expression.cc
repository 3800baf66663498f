#include "dcl/language/expression.h"

#include <algorithm>
#include <compare>

#include "cld/command_table.h"
#include "dcl/language/absent_commands.h"
#include "dcl/language/bounds.h"
#include "dcl/language/failure.h"

namespace starlet::dcl {
namespace {

// Integers wrap, so their arithmetic is unsigned.
Value Add(const Value& a, const Value& b) {
  if (a.is_string() && b.is_string()) return a.AsString() + b.AsString();
  return a.AsUnsigned() + b.AsUnsigned();
}

Value Subtract(const Value& a, const Value& b) {
  if (!a.is_string() || !b.is_string()) return a.AsUnsigned() - b.AsUnsigned();
  std::string text = a.AsString();
  const std::string unwanted = b.AsString();
  const std::size_t position = text.find(unwanted);
  return position == std::string::npos ? text : text.erase(position, unwanted.size());
}

Value Divide(const Value& a, const Value& b) {
  if (b.AsInteger() == 0) Fail(CLI$_OVRFLW, "/0");
  return static_cast<std::uint32_t>(std::int64_t{a.AsInteger()} / b.AsInteger());
}

template <template <typename> class Operation>
Value OnBits(const Value& a, const Value& b) {
  return Operation<std::uint32_t>()(a.AsUnsigned(), b.AsUnsigned());
}

template <template <typename> class Relation>
Value OnIntegers(const Value& a, const Value& b) {
  return Relation<std::int32_t>()(a.AsInteger(), b.AsInteger()) ? 1 : 0;
}

template <template <typename> class Relation>
Value OnStrings(const Value& a, const Value& b) {
  return Relation<std::string>()(a.AsString(), b.AsString()) ? 1 : 0;
}

enum Precedence { kOr, kAnd, kNot, kComparison, kSum, kProduct, kSign };

struct Operator {
  std::string_view spelling;
  Precedence precedence;
  Value (*apply)(const Value&, const Value&);
};

constexpr Operator kOperators[] = {
    {"*", kProduct, OnBits<std::multiplies>},
    {"/", kProduct, Divide},
    {"+", kSum, Add},
    {"-", kSum, Subtract},
    {".EQ.", kComparison, OnIntegers<std::equal_to>},
    {".NE.", kComparison, OnIntegers<std::not_equal_to>},
    {".LT.", kComparison, OnIntegers<std::less>},
    {".LE.", kComparison, OnIntegers<std::less_equal>},
    {".GT.", kComparison, OnIntegers<std::greater>},
    {".GE.", kComparison, OnIntegers<std::greater_equal>},
    {".EQS.", kComparison, OnStrings<std::equal_to>},
    {".NES.", kComparison, OnStrings<std::not_equal_to>},
    {".LTS.", kComparison, OnStrings<std::less>},
    {".LES.", kComparison, OnStrings<std::less_equal>},
    {".GTS.", kComparison, OnStrings<std::greater>},
    {".GES.", kComparison, OnStrings<std::greater_equal>},
    {".AND.", kAnd, OnBits<std::bit_and>},
    {".OR.", kOr, OnBits<std::bit_or>},
};

// The second dot of .AND. and its like may be left off.
bool AcceptSpelling(Scanner& scanner, std::string_view spelling) {
  if (scanner.Accept(spelling)) return true;
  Scanner ahead = scanner;
  if (!spelling.ends_with('.') || !ahead.Accept(spelling.substr(0, spelling.size() - 1)))
    return false;
  if (IsNameCharacter(ahead.Peek())) return false;
  scanner = ahead;
  return true;
}

class Evaluator {
 public:
  Evaluator(Scanner& scanner, Names& names) : scanner_(scanner), names_(names) {}

  // Takes operators that bind at least as tightly as `weakest`.
  Value Expression(int weakest = kOr) {
    if (++depth_ > kDeepestNesting) Fail(CLI$_COMPLX);
    Value value = Operand();
    while (const Operator* op = AcceptOperator(weakest)) {
      value = op->apply(value, Expression(op->precedence + 1));
    }
    --depth_;
    return value;
  }

  // A symbol's value or a function's result. Nothing, if `name` is neither.
  std::optional<Value> Named(const std::string& name) {
    if (Scanner ahead = scanner_; name.starts_with("F$") && ahead.Accept("(")) {
      scanner_ = ahead;
      const Lexical& lexical = FindLexical(name);
      return lexical.call(ReadArguments(lexical.signature));
    }
    const SymbolTable::Entry* symbol = names_.FindSymbol(name);
    if (symbol == nullptr) return std::nullopt;
    return symbol->second.value;
  }

 private:
  const Operator* AcceptOperator(int weakest) {
    scanner_.SkipBlanks();
    for (const Operator& op : kOperators) {
      if (scanner_.Peek() != op.spelling.front()) continue;
      Scanner ahead = scanner_;
      if (!AcceptSpelling(ahead, op.spelling)) continue;
      if (op.precedence < weakest) return nullptr;
      scanner_ = ahead;
      return &op;
    }
    if (scanner_.Accept(".")) Fail(CLI$_IVOPER, "." + scanner_.Name() + ".");
    return nullptr;
  }

  Value Operand() {
    if (AcceptSpelling(scanner_, ".NOT.")) return ~Expression(kNot).AsUnsigned();
    if (scanner_.Accept("-")) return 0U - Expression(kSign).AsUnsigned();
    if (scanner_.Accept("+")) return Expression(kSign).AsInteger();
    if (scanner_.Accept("(")) {
      Value value = Expression();
      if (!scanner_.Accept(")")) Fail(CLI$_NOPAREN, Upcase(scanner_.rest()));
      return value;
    }
    if (scanner_.Peek() == '"') return scanner_.Quoted();
    if (scanner_.Accept("&")) return Substituted();

    std::string word = scanner_.Accept("%") ? "%" : "";
    word += scanner_.Name();
    if (word.empty()) Fail(CLI$_EXPSYN, Upcase(scanner_.rest()));
    if (!IsNameStart(word.front())) {
      const std::optional<std::int32_t> number = ParseInteger(word);
      if (!number) Fail(CLI$_IVCHAR, word);
      return *number;
    }
    std::optional<Value> value = Named(word);
    if (!value) Fail(CLI$_UNDSYM, word);
    return *std::move(value);
  }

  // The value of &NAME takes its place, and is evaluated in its turn.
  Value Substituted() {
    const std::string text = Named(scanner_.Name()).value_or(Value()).AsString();
    Scanner scanner(text);
    Evaluator inner(scanner, names_);
    inner.depth_ = depth_;
    if (text.find('&') != text.npos) Fail(CLI$_EXPSYN, Upcase(text));
    Value value = inner.Expression();
    if (!scanner.AtEnd()) Fail(CLI$_EXPSYN, Upcase(scanner.rest()));
    return value;
  }

  const Lexical& FindLexical(const std::string& name) {
    const Lexical* found = nullptr;
    bool ambiguous = false;
    for (const Lexical& lexical : names_.lexicals()) {
      if (lexical.signature.name == name) return lexical;
      if (!lexical.signature.name.starts_with(name)) continue;
      ambiguous = found != nullptr;
      found = &lexical;
    }
    for (const std::string_view absent : kAbsentLexicals) {
      if (found == nullptr && absent.starts_with(name))
        cld::FailAsAbsent(std::string(absent), "function");
    }
    if (found == nullptr || ambiguous) Fail(ambiguous ? CLI$_ABFNAM : CLI$_IVFNAM, name);
    return *found;
  }

  Arguments ReadArguments(const Signature& signature) {
    Arguments arguments;
    for (const char kind : signature.arguments) {
      const bool reached = arguments.size() == 0 || scanner_.Accept(",");
      scanner_.SkipBlanks();
      const bool given = reached && scanner_.Peek() != ',' && scanner_.Peek() != ')';
      if (!given && kind != 'v') Fail(CLI$_ARGREQ, signature.name);
      if (!reached) break;
      if (given) {
        arguments.Add(kind == 'S' ? SymbolName() : Expression());
      } else {
        arguments.Add(std::nullopt);
      }
    }
    if (!scanner_.Accept(")")) Fail(CLI$_SYMDEL, Upcase(scanner_.rest()));
    return arguments;
  }

  Value SymbolName() {
    const std::string name = scanner_.Name();
    if (name.empty()) Fail(CLI$_ARGREQ);
    if (!IsNameStart(name.front())) Fail(CLI$_IVSYMB, name);
    return name;
  }

  Scanner& scanner_;
  Names& names_;
  int depth_ = 0;
};

// The text for the name at `scanner`. An undefined symbol gives none, and no error.
std::string Substitute(Scanner& scanner, Names& names) {
  return Evaluator(scanner, names).Named(scanner.Name()).value_or(Value()).AsString();
}

}  // namespace

std::string_view Arguments::Keyword(std::size_t i, std::string_view keywords) const {
  const std::string word = String(i);
  return word.empty() ? Words(keywords).front() : MatchKeyword(word, keywords);
}

std::vector<std::string> Arguments::List(std::size_t i) const {
  std::string text = Upcase(String(i));
  std::replace(text.begin(), text.end(), ',', ' ');
  const std::vector<std::string_view> items = Words(text);
  return {items.begin(), items.end()};
}

Value Evaluate(Scanner& scanner, Names& names) { return Evaluator(scanner, names).Expression(); }

Value EvaluateAll(std::string_view text, Names& names) {
  Scanner scanner(text);
  Value value = Evaluate(scanner, names);
  if (!scanner.AtEnd()) Fail(CLI$_EXPSYN, Upcase(scanner.rest()));
  return value;
}

std::string SubstituteApostrophes(std::string_view command, Names& names) {
  std::string text(command);
  bool quoted = false;
  int substitutions = 0;
  for (std::size_t i = 0; i < text.size();) {
    Scanner scanner(std::string_view(text).substr(i));
    const std::string_view opening = quoted ? "''" : "'";
    if (scanner.Take(opening.size()) != opening || !IsNameStart(scanner.Peek())) {
      if (text[i++] == '"') quoted = !quoted;
      continue;
    }
    const std::string value = Substitute(scanner, names);
    if (scanner.Peek() == '\'') scanner.Take(1);
    text.replace(i, text.size() - i - scanner.rest().size(), value);
    if (text.size() > kLongestCommand || ++substitutions > kMostSubstitutions) Fail(CLI$_BUFOVF);
    // Outside quotation marks, what was substituted is scanned in its turn.
    if (quoted) i += value.size();
  }
  return text;
}

std::string SubstituteAmpersands(std::string_view command, Names& names) {
  std::string text;
  bool quoted = false;
  for (Scanner scanner(command); !scanner.rest().empty();) {
    const char c = scanner.Take(1).front();
    if (c == '"') quoted = !quoted;
    const bool starts_word = text.empty() || !IsNameCharacter(text.back());
    if (c == '&' && !quoted && starts_word && IsNameStart(scanner.Peek())) {
      text += Quote(Substitute(scanner, names));
      if (text.size() > kLongestCommand) Fail(CLI$_BUFOVF);
    } else {
      text += c;
    }
  }
  return text;
}

}  // namespace starlet::dcl
