#include "cld/reading/rules.h"

#include <algorithm>

namespace starlet::cld {
namespace {

using RuleKind = Rule::Kind;

Rule ReadPath(DefinitionText& text, RuleKind kind) {
  Rule rule{.kind = kind, .defined_elsewhere = text.Accept('<')};
  if (rule.defined_elsewhere) {
    text.Name("the name of a definition");
    text.Expect('>');
  }
  rule.path = text.Name("a parameter, a qualifier or a keyword");
  rule.line = text.line();
  while (text.Accept('.')) rule.path += '.' + text.Name("a keyword");
  return rule;
}

Rule ReadOperand(DefinitionText& text, int depth);

// `kind` is OR, or AND, which binds more tightly.
Rule ReadSeries(DefinitionText& text, RuleKind kind, int depth) {
  const bool is_or = kind == RuleKind::kOr;
  Rule rule{kind};
  do {
    rule.operands.push_back(is_or ? ReadSeries(text, RuleKind::kAnd, depth)
                                  : ReadOperand(text, depth + 1));
  } while (text.Accept(is_or ? "OR" : "AND"));
  return rule;
}

Rule ReadOperand(DefinitionText& text, int depth) {
  if (depth > kDeepestRule) text.Refuse("TOOMANY", "the expression is nested too deeply");
  if (text.Accept("NOT")) return {RuleKind::kNot, {ReadOperand(text, depth + 1)}};
  if (text.Accept("ANY2")) {
    Rule rule{RuleKind::kAnyTwo};
    for (text.Expect('('); !text.Accept(')');) {
      rule.operands.push_back(ReadOperand(text, depth + 1));
    }
    return rule;
  }
  const bool negated = text.Accept("NEG");
  if (!text.Accept('(')) return ReadPath(text, negated ? RuleKind::kNegated : RuleKind::kPresent);
  Rule rule = negated ? ReadPath(text, RuleKind::kNegated) : ReadSeries(text, RuleKind::kOr, depth);
  text.Expect(')');
  return rule;
}

// `culprit` becomes the name of the last entity that makes the rule hold.
bool Holds(const Rule& rule, const Command& command, std::string_view& culprit) {
  if (rule.kind == RuleKind::kPresent || rule.kind == RuleKind::kNegated) {
    const bool holds = command.Mentions(rule.path) &&
                       command.Negates(rule.path) == (rule.kind == RuleKind::kNegated);
    if (holds) culprit = command.Find(rule.path).entity->name;
    return holds;
  }
  std::string_view last = culprit;
  const auto count = std::count_if(rule.operands.begin(), rule.operands.end(),
                                   [&](const Rule& part) { return Holds(part, command, last); });
  if (rule.kind == RuleKind::kNot) return count == 0;
  const bool holds = count >= (rule.kind == RuleKind::kAnd  ? std::ssize(rule.operands)
                               : rule.kind == RuleKind::kOr ? 1
                                                            : 2);
  if (holds) culprit = last;
  return holds;
}

}  // namespace

Rule ReadRule(DefinitionText& text) { return ReadSeries(text, RuleKind::kOr, 0); }

void EnforceRules(const std::vector<Rule>& rules, const Command& command) {
  if (rules.empty()) return;
  std::vector<Command> views = {command};
  for (std::size_t i = 0; i < kMostParameters; ++i) {
    for (Command& item : command.Items(i)) {
      if (item.HasLocalQualifiers()) views.push_back(std::move(item));
    }
  }
  for (const Command& view : views) {
    for (const Rule& rule : rules) {
      if (std::string_view culprit; Holds(rule, view, culprit)) Fail(CLI$_CONFLICT, culprit);
    }
  }
}

}  // namespace starlet::cld
