// Assignments, and the commands for symbols.
#include <absl/strings/str_format.h>

#include "cld/command_text.h"
#include "dcl/language/bounds.h"
#include "dcl/language/interpreter.h"
#include "text/printable.h"
#include "text/wildcard.h"

namespace starlet::dcl {
namespace {

constexpr std::size_t kBitsInInteger = 32;

// The [offset,size] of an assignment to part of a string.
struct Field {
  std::size_t offset;
  std::size_t size;
};

Field ReadField(Interpreter& dcl, Scanner& scanner) {
  const std::size_t offset = Evaluate(scanner, dcl).AsUnsigned();
  if (!scanner.Accept(",")) Fail(CLI$_SYMDEL, Upcase(scanner.rest()));
  const std::size_t size = Evaluate(scanner, dcl).AsUnsigned();
  if (!scanner.Accept("]")) Fail(CLI$_SYMDEL, Upcase(scanner.rest()));
  return {offset, size};
}

std::string OverlayCharacters(std::string text, Field field, std::string replacement) {
  if (field.offset + field.size > kLongestString) Fail(CLI$_INVRANGE);
  text.resize(std::max(text.size(), field.offset + field.size), ' ');
  replacement.resize(field.size, ' ');
  return text.replace(field.offset, field.size, replacement);
}

std::string OverlayBits(std::string text, Field field, std::uint32_t bits) {
  const std::size_t bytes = (field.offset + field.size + 7) / 8;
  if (field.size > kBitsInInteger || bytes > kLongestString) Fail(CLI$_INVRANGE);
  text.resize(std::max(text.size(), bytes), '\0');
  for (std::size_t i = 0; i < field.size; ++i) {
    char& byte = text[(field.offset + i) / 8];
    const int mask = 1 << (field.offset + i) % 8;
    byte = static_cast<char>((bits >> i & 1) != 0 ? byte | mask : byte & ~mask);
  }
  return text;
}

Value OverlayInteger(std::uint32_t old, Field field, std::uint32_t bits) {
  if (field.offset + field.size > kBitsInInteger) Fail(CLI$_INVRANGE);
  const std::uint64_t mask = ((std::uint64_t{1} << field.size) - 1) << field.offset;
  return static_cast<std::uint32_t>((old & ~mask) | (std::uint64_t{bits} << field.offset & mask));
}

void Show(Interpreter& dcl, const SymbolTable::Entry& entry, Scope scope) {
  const Value& value = entry.second.value;
  const std::string shown =
      value.is_string() ? '"' + Printable(value.AsString()) + '"'
                        : absl::StrFormat("%d   Hex = %08X  Octal = %011o", value.AsInteger(),
                                          value.AsUnsigned(), value.AsUnsigned());
  dcl.environment().Write(
      absl::StrFormat("  %s %s %s", Spelling(entry), scope == Scope::kGlobal ? "==" : "=", shown));
}

Scope ChosenScope(const Command& command) {
  if (command.Has("ALL") == command.HasParameter(0)) {
    Fail(command.Has("ALL") ? CLI$_CONFLICT : CLI$_INSFPRM);
  }
  return command.Has("GLOBAL") ? Scope::kGlobal : Scope::kLocal;
}

Outcome ShowSymbol(Interpreter& dcl, const Command& command) {
  const Scope chosen = ChosenScope(command);
  const bool one_table = command.Has("LOCAL") || command.Has("GLOBAL") || command.Has("ALL");
  const std::string name = command.Has("ALL") ? "*" : command.Parameter(0);
  if (name.find_first_of("*%") == std::string::npos) {
    const SymbolTable::Entry* entry =
        one_table ? dcl.symbols(chosen).Find(name) : dcl.FindSymbol(name);
    if (entry == nullptr) Fail(CLI$_UNDSYM);
    const bool global = entry == dcl.symbols(Scope::kGlobal).Find(name);
    Show(dcl, *entry, global ? Scope::kGlobal : Scope::kLocal);
    return kStatusKept;
  }
  bool found = command.Has("ALL");
  for (const Scope scope : {Scope::kLocal, Scope::kGlobal}) {
    if (one_table && scope != chosen) continue;
    for (const SymbolTable::Entry& entry : dcl.symbols(scope).entries()) {
      if (!MatchesWildcard(entry.first, name)) continue;
      Show(dcl, entry, scope);
      found = true;
    }
  }
  if (!found) Fail(CLI$_UNDSYM);
  return kStatusKept;
}

Outcome DeleteSymbol(Interpreter& dcl, const Command& command) {
  SymbolTable& table = dcl.symbols(ChosenScope(command));
  std::vector<std::string> names;
  if (command.Has("ALL")) {
    for (const auto& [name, symbol] : table.entries()) {
      if (!command.Has("GLOBAL") || !IsReservedSymbol(name)) names.push_back(name);
    }
  } else if (const SymbolTable::Entry* entry = table.Find(command.Parameter(0))) {
    names.push_back(entry->first);
  } else {
    Fail(CLI$_UNDSYM);
  }
  for (const std::string& name : names) {
    table.Delete(name);
    if (command.Has("LOG"))
      dcl.environment().Report(
          {.status = Status{CLI$_DELSYM},
           .subject = (command.Has("GLOBAL") ? "GLOBAL symbol " : "LOCAL symbol ") + name});
  }
  return kDone;
}

Outcome SetSymbol(Interpreter& dcl, const Command& command) {
  const auto change = [&](Level::View& view) {
    if (command.Mentions("SCOPE.LOCAL")) view.outer = command.Has("SCOPE.LOCAL");
    if (command.Mentions("SCOPE.GLOBAL")) view.global = command.Has("SCOPE.GLOBAL");
  };
  if (!command.Has("GENERAL")) change(dcl.level().verb_view);
  if (!command.Has("VERB")) change(dcl.level().general_view);
  return kDone;
}

// The Linux path of a foreign command or a procedure keeps its case.
std::string AssignedText(std::string_view text) {
  Scanner scanner(TrimBlanks(text));
  const bool names_file = scanner.Peek() == '$' || scanner.Peek() == '@';
  if (!names_file || !cld::StartsPath(scanner.rest().substr(1))) return NormalizeText(text);
  const std::string path(scanner.TakeUntilBlank());
  return scanner.AtEnd() ? path : path + ' ' + NormalizeText(scanner.rest());
}

}  // namespace

std::string NormalizeText(std::string_view text) {
  std::string normal;
  for (Scanner scanner(TrimBlanks(text)); !scanner.rest().empty();) {
    if (IsBlank(scanner.Peek())) {
      scanner.SkipBlanks();
      normal += ' ';
    } else {
      normal += scanner.Peek() == '"' ? scanner.Quoted() : Upcase(scanner.Take(1));
    }
  }
  return normal;
}

bool Assign(Interpreter& dcl, std::string_view command) {
  Scanner scanner(command);
  std::string name = scanner.Name();
  if (name.empty()) return false;
  if (scanner.Peek() == '*' && scanner.Accept("*")) name += '*' + scanner.Name();
  std::optional<Field> field;
  if (scanner.Peek() == '[' && scanner.Accept("[")) field = ReadField(dcl, scanner);
  const bool is_text = scanner.Accept(":=");
  if (!is_text && !scanner.Accept("=")) return false;
  const bool is_global = scanner.Peek() == '=' && scanner.Accept("=");

  if (is_global && !dcl.level().general_view.global) Fail(CLI$_GBLNDF, name);
  Value value = is_text ? AssignedText(scanner.rest()) : EvaluateAll(scanner.rest(), dcl);
  SymbolTable& table = dcl.symbols(is_global ? Scope::kGlobal : Scope::kLocal);
  if (field) {
    const SymbolTable::Entry* old = table.Find(name);
    const std::string text = old == nullptr ? "" : old->second.value.AsString();
    if (is_text) {
      value = OverlayCharacters(text, *field, value.AsString());
    } else if (old != nullptr && !old->second.value.is_string()) {
      value = OverlayInteger(old->second.value.AsUnsigned(), *field, value.AsUnsigned());
    } else {
      value = OverlayBits(text, *field, value.AsUnsigned());
    }
  }
  table.Set(std::move(name), std::move(value));
  return true;
}

std::vector<CommandRow<Interpreter>> SymbolCommands() {
  return {{"DELETE/SYMBOL", DeleteSymbol}, {"SET SYMBOL", SetSymbol}, {"SHOW SYMBOL", ShowSymbol}};
}

}  // namespace starlet::dcl
