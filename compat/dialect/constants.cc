// Constants: their addresses, Latin-1 in literals, and TRUE and FALSE.
#include <algorithm>

#include "base/ascii.h"
#include "dialect/unit.h"
#include "text/line_reader.h"

namespace starlet::dialect {
namespace {

// clang reads its input as UTF-8, but takes any byte as an escape.
std::string WithOctalEscapes(std::string_view literal) {
  std::string escaped;
  for (const char c : literal) {
    if (IsAscii(c)) {
      escaped += c;
      continue;
    }
    escaped += '\\';
    for (const int shift : {6, 3, 0}) escaped += static_cast<char>('0' + ((c & 0xFF) >> shift & 7));
  }
  return escaped;
}

}  // namespace

void SpellConstants(Unit& unit) {
  for (size_t at = 0; at < unit.tokens.size(); ++at) {
    const Token& token = unit.tokens[at];
    if ((token.kind == Token::kString || token.kind == Token::kCharacter) && !IsUtf8(token.text)) {
      unit.editor.Replace(at, WithOctalEscapes(token.text));
    }
  }
  for (const Use& use : unit.outline.uses) {
    const Token& name = unit.tokens[use.token];
    if (use.declaration != nullptr) continue;
    if (name == "TRUE" || name == "FALSE") {
      unit.editor.Replace(use.token, name == "TRUE" ? "1" : "0");
    } else if (name.text.starts_with("__PAL_")) {
      unit.Error(name,
                 Cat(name.text, " is not supported: it calls Alpha's PALcode, and is not among",
                     " those of <builtins.h>"));
    }
  }
}

void AddressConstants(Unit& unit) {
  std::vector<bool> is_variable(unit.tokens.size());
  for (const Use& use : unit.outline.uses) {
    const Declaration* declaration = use.declaration;
    is_variable[use.token] =
        declaration == nullptr
            ? !IsOneOf(unit.tokens[use.token].text, {"TRUE", "FALSE"})
            : declaration->shape != Shape::kEnumerator && !IsGlobalValue(unit, *declaration);
  }
  const auto is_constant = [&](Span operand) {
    for (size_t at = operand.begin; at < operand.end; ++at) {
      const Token& token = unit.tokens[at];
      const Token& before = unit.tokens[at - 1];
      if (token == "sizeof") {
        at = unit.tokens.After(at + 1) - 1;
      } else if (is_variable[at] || token.kind == Token::kString ||
                 IsOneOf(token.text, {"->", "[", "{", "."}) ||
                 (token == "*" && before.kind == Token::kPunctuator && before != ")")) {
        return false;
      }
    }
    return !IsOneOf(unit.tokens[operand.end].text, {"->", "[", "{", "."});
  };

  for (const Span operand : unit.outline.addressed) {
    if (unit.tokens[operand.begin].system || !is_constant(operand)) continue;
    // A zero follows the value, for a routine that reads a quadword.
    unit.editor.Erase({operand.begin - 1, operand.begin});
    unit.editor.Wrap(operand, "(__extension__(__typeof__(" + unit.editor.Spell(operand) + ")[2]){",
                     "})");
  }
}

}  // namespace starlet::dialect
