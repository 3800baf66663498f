// What ISO C forbids, and DEC C or VAX C lets pass with at most a warning.
#include <set>

#include "dialect/unit.h"

namespace starlet::dialect {
namespace {

bool IsAssignment(const Token& token) {
  return IsOneOf(token.text, {"=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="});
}

bool IsStep(const Token& token) { return token == "++" || token == "--"; }

// ((char*)p)++ and (long)p = 0 change p, as if it had that type.
void AssignThroughCasts(Unit& unit) {
  const Tokens& tokens = unit.tokens;
  std::set<size_t> cast_ends;
  for (const size_t open : unit.outline.casts) {
    const size_t name = tokens.After(open);
    cast_ends.insert(name);
    if (tokens[open].system || tokens[name].kind != Token::kName) continue;
    size_t end = name + 1;
    while (IsOneOf(tokens[end].text, {".", "->", "["})) {
      end = tokens[end] == "[" ? tokens.After(end) : end + 2;
    }
    // In f((char*)p)++ or *((char*)p) = 0, it is something else that changes.
    const Token& outside = tokens[open - 2];
    const bool is_enclosed = tokens[open - 1] == "(" && tokens[end] == ")" &&
                             (outside.kind == Token::kPunctuator || outside == "return") &&
                             outside != "]" && (outside != ")" || cast_ends.contains(open - 1));
    const bool starts_statement =
        IsOneOf(tokens[open - 1].text, {";", "{", "}", ")", "else"}) && !cast_ends.contains(open);
    const bool is_changed =
        is_enclosed
            ? IsStep(tokens[end + 1]) ||
                  (IsAssignment(tokens[end + 1]) && IsOneOf(outside.text, {";", "{", "}"})) ||
                  (IsStep(outside) && !IsOneOf(tokens[end + 1].text, {"->", "["}))
            : starts_statement && IsAssignment(tokens[end]);
    if (!is_changed) continue;
    // A wider type would reach past the object, so the array makes that an error.
    const std::string fits = Cat("char[sizeof(", unit.editor.Spell(tokens.Inside(open)),
                                 ") <= sizeof(", unit.editor.Spell({name, end}), ") ? 1 : -1]");
    unit.editor.Replace(open, Cat("(*((void)sizeof(", fits, "), (__typeof__("));
    unit.editor.Replace(name - 1, ")*)&");
    unit.editor.Wrap({name, end}, "", "))");
  }
}

void TakeAddressesOfRegisters(Unit& unit) {
  std::set<size_t> addressed;
  for (const Span operand : unit.outline.addressed) addressed.insert(operand.begin);
  for (const Use& use : unit.outline.uses) {
    if (use.declaration == nullptr || !addressed.contains(use.token)) continue;
    const Specifiers& specifiers = use.declaration->specifiers;
    if (unit.tokens[specifiers.storage_token] != "register") continue;
    const bool needs_type = !specifiers.typed && use.declaration->scope == Scope::kParameter;
    unit.editor.Replace(specifiers.storage_token, needs_type ? "int" : "");
  }
}

void DeclareStaticAhead(Unit& unit, const Declaration& declaration) {
  const Specifiers& specifiers = declaration.specifiers;
  std::string type = specifiers.typed ? "" : "int ";
  for (size_t at = specifiers.tokens.begin; at < specifiers.tokens.end; ++at) {
    if (unit.tokens[at] == "{") return;
    if (at != specifiers.storage_token) type += unit.editor.Spell({at, at + 1});
  }
  const Span whole = declaration.declarator;
  const Span names =
      declaration.identifier_list ? declaration.parameters : Span{whole.end, whole.end};
  unit.InsertBefore(declaration.top,
                    Cat("static ", type, unit.editor.Spell({whole.begin, names.begin}),
                        unit.editor.Spell({names.end, whole.end})));
}

// A name that is static anywhere is so throughout, even if a block declares it, or an extern comes
// first. Once it has been declared static, C lets the later declarations say extern.
void SettleLinkage(Unit& unit) {
  std::set<std::string_view> settled;
  for (const Declaration& each : unit.outline.declarations) {
    const bool is_inner = each.scope == Scope::kBlock && each.is_function();
    const bool is_inner_extern =
        each.scope == Scope::kBlock && each.specifiers.storage == Word::kExtern;
    if ((each.scope != Scope::kFile && !is_inner && !is_inner_extern) || unit.IsSystem(each))
      continue;
    const Global global = unit.GlobalNamed(unit.NameOf(each));
    if (is_inner && each.is_static()) unit.editor.Replace(each.specifiers.storage_token, "extern");
    if (global.definition == nullptr || !global.definition->is_static() ||
        global.system != nullptr || !settled.insert(unit.NameOf(each)).second) {
      continue;
    }
    const bool is_reference = each.is_function() || each.specifiers.storage == Word::kExtern;
    if (is_inner || (is_reference && !each.is_static())) DeclareStaticAhead(unit, each);
  }
}

}  // namespace

void TakeLiberties(Unit& unit) {
  AssignThroughCasts(unit);
  TakeAddressesOfRegisters(unit);
  SettleLinkage(unit);
  for (size_t at = 0; at < unit.tokens.size(); ++at) {
    if (unit.tokens[at] == ":" && unit.tokens[at + 1] == "}") unit.editor.Replace(at, ":;");
  }
}

}  // namespace starlet::dialect
