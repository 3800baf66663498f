#include "dialect/rewriter.h"

#include <algorithm>

#include "base/ascii.h"
#include "dialect/unit.h"

namespace starlet::dialect {
namespace {

bool IsDefinition(const Declaration& declaration) {
  if (declaration.is_function()) return declaration.has_body();
  const Word storage = declaration.specifiers.storage;
  return !declaration.initializer.empty() ||
         (storage != Word::kExtern && storage != Word::kGlobalRef && storage != Word::kGlobalValue);
}

}  // namespace

Unit::Unit(std::string_view text, const Target& target)
    : target(target), tokens(text), outline(tokens), editor(tokens) {
  for (const Declaration& declaration : outline.declarations) {
    if (declaration.scope != Scope::kFile) continue;
    Global& global = globals[NameOf(declaration)];
    if (IsSystem(declaration)) {
      if (global.system == nullptr) global.system = &declaration;
    } else if (IsDefinition(declaration)) {
      global.definition = &declaration;
      if (declaration.has_body() && !declaration.is_static() &&
          translation.first_function.empty()) {
        translation.first_function = NameOf(declaration);
      }
    }
  }
}

Global Unit::GlobalNamed(std::string_view name) const {
  const auto found = globals.find(name);
  return found == globals.end() ? Global{} : found->second;
}

bool Unit::HasOption(std::string_view name) const {
  return globals.contains(Cat("__decc_option_", name));
}

const Settings& Unit::SettingsAt(size_t token) const {
  return std::prev(settings.upper_bound(token))->second;
}

bool Unit::IsImported(const Use& use) const {
  const Token& name = tokens[use.token];
  if (name.system || GlobalNamed(name.text).definition != nullptr) return false;
  return use.declaration == nullptr ||
         (use.declaration->scope != Scope::kParameter && !IsDefinition(*use.declaration)) ||
         (use.declaration->is_function() && IsSystem(*use.declaration));
}

void Unit::Drop(const Declaration& declaration) {
  editor.Replace(declaration.name, Invented("dropped", declaration.name));
  if (declaration.is_static()) editor.Wrap(declaration.declarator, "", " __attribute__((unused))");
}

void Unit::InsertBefore(size_t top, const std::string& declaration) {
  editor.Wrap({top, tokens.size()}, declaration + "; ", "");
}

void Unit::Error(const Token& where, std::string_view message) {
  translation.errors.push_back(Cat(where.file, ":", where.line, ": error: ", message));
}

std::string Invented(std::string_view purpose, size_t token) {
  return Cat("__decc_", purpose, "_", token);
}

std::optional<int> BoundaryNamed(std::string_view word) {
  constexpr std::pair<std::string_view, int> kBoundaries[] = {
      {"byte", 0}, {"word", 1}, {"longword", 2}, {"quadword", 3}, {"octaword", 4}, {"page", 13}};
  if (word.starts_with("__")) word.remove_prefix(2);
  for (const auto& [name, power] : kBoundaries) {
    if (EqualsCaseBlind(word, name)) return power;
  }
  return std::nullopt;
}

Translation Rewrite(std::string_view preprocessed, const Target& target) {
  Unit unit(preprocessed, target);
  ObeyPragmas(unit);
  SpellStorageClasses(unit);
  // An unpaired bracket hides the structure, and the compiler is about to say where it is.
  if (unit.tokens.balanced()) {
    for (const auto pass :
         {SpellConstants, MakeLiteralsWritable, SubstituteGlobalValues, AddressConstants,
          LayOutRecords, TakeLiberties, CallRoutines, UseRunTimeLibrary, CountArguments,
          ReconcileDeclarations, ListInitializers}) {
      pass(unit);
    }
  }
  unit.translation.text = unit.editor.Result() + unit.epilogue;
  return std::move(unit.translation);
}

}  // namespace starlet::dialect
