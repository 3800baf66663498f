#include "dialect/parser.h"

namespace starlet::dialect {

void Parser::Block(Span span) {
  const Descent descent(*this);
  if (descent.too_deep()) return;
  scopes_.emplace_back();
  while (!span.empty()) span.begin = Statement(span);
  scopes_.pop_back();
}

// Reads a simple statement, or the head of a compound one, whose body then comes as the next.
size_t Parser::Statement(Span span) {
  const size_t at = span.begin;
  const Token& first = tokens_[at];
  if (first == "{") {
    Block(tokens_.Inside(at));
    return tokens_.After(at);
  }
  if (first == "else" || first == "do") return at + 1;
  if (first.kind == Token::kName && tokens_[at + 1] == ":") return at + 2;
  if (first == "if" || first == "while" || first == "switch" || first == "for") {
    Span head = tokens_.Inside(at + 1);
    if (first == "for" && StartsDeclaration(head.begin)) {
      head.begin = Declarations(head, Scope::kBlock);
    }
    Expression(head);
    return tokens_.After(at + 1);
  }
  if (WordAt(at) != Word::kAsm && StartsDeclaration(at)) return Declarations(span, Scope::kBlock);

  const size_t end = tokens_.Find(first == "case" ? ":" : ";", span);
  if (first != "goto") Expression({at, end});
  return end + 1;
}

void Parser::Expression(Span span) {
  const Descent descent(*this);
  if (descent.too_deep()) return;

  size_t operand = kNone;  // Where the postfix expression that has just been read starts.
  for (size_t at = span.begin; at < span.end; at = tokens_.After(at)) {
    const Token& token = tokens_[at];
    const Span inside = tokens_.Inside(at);
    if (token == "(" && operand != kNone) {
      Arguments({operand, at});
    } else if (token == "(" && StartsDeclaration(at + 1)) {
      TypeName(inside);
      const bool is_cast = WordAt(at - 1) != Word::kSizeof && tokens_[inside.end + 1] != "{";
      if (is_cast) outline_.casts.push_back(at);
      if (!is_cast) operand = at;
    } else if (token == "(") {
      tokens_[at + 1] == "{" ? Block(inside) : Expression(inside);
      operand = at;
    } else if (token == "[" || token == "{") {
      Expression(inside);
    } else if (token == "." || token == "->" || WordAt(at) == Word::kAttribute) {
      ++at;
    } else if (IsOrdinaryName(at)) {
      outline_.uses.push_back({at, Lookup(token.text), top_});
      operand = at;
    } else if (token == "&" && operand == kNone) {
      // A sign, a cast or sizeof makes the operand longer than its first token or group.
      size_t last = at + 1;
      while (tokens_[last] == "-" || tokens_[last] == "~" || WordAt(last) == Word::kSizeof ||
             (tokens_[last] == "(" && WordAt(last - 1) != Word::kSizeof &&
              StartsDeclaration(last + 1))) {
        last = tokens_.After(last);
      }
      if (last < span.end) outline_.addressed.push_back({at + 1, tokens_.After(last)});
    } else if (token != "++" && token != "--") {
      operand = token.kind == Token::kName || token.kind == Token::kPunctuator ? kNone : at;
    }
  }
}

void Parser::Arguments(Span callee) {
  const Token& first = tokens_[callee.begin];
  if (first == "__builtin_offsetof") return;
  // An asm statement's operands look like calls of strings.
  if (first.kind != Token::kString) {
    outline_.calls.push_back(
        {callee, callee.size() == 1 ? Lookup(first.text) : nullptr, in_function_});
  }
  for (Span argument : tokens_.Split(tokens_.Inside(callee.end))) {
    // Built-in functions take types, and so do the associations of _Generic.
    if (StartsDeclaration(argument.begin)) argument.begin = tokens_.Find(":", argument);
    Expression(argument);
  }
}

}  // namespace starlet::dialect
