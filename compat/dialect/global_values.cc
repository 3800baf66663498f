// A globalvalue is a number that VMS's linker supplies. Here it is a constant wherever the number
// is known, as it is for the system's symbols, and otherwise a longword named globalvalue$NAME.
#include <unordered_map>

#include "base/ascii.h"
#include "dialect/unit.h"

namespace starlet::dialect {
namespace {

class GlobalValues {
 public:
  explicit GlobalValues(Unit& unit) : unit_(unit) {}

  // The declaration stays only for its type, and what it stands for follows its semicolon. It is
  // not made a typedef, because gcc's time grows as the square of the names that one type has.
  void Declare(const Declaration& declaration) {
    const Specifiers& specifiers = declaration.specifiers;
    const std::string type = Invented("type", declaration.name);
    constexpr std::string_view kExtern = "extern __attribute__((unused)) ";
    if (specifiers.storage_token != kNone) {
      unit_.editor.Replace(specifiers.storage_token, std::string(kExtern));
    } else if (declaration.declarator.begin == specifiers.tokens.end) {
      unit_.editor.Wrap({specifiers.tokens.begin, declaration.declarator.end + 1},
                        std::string(kExtern), "");
    }
    unit_.editor.Replace(declaration.name, type);
    if (unit_.tokens[declaration.name].kind == Token::kNumber) return;

    const Span initializer = declaration.initializer;
    const std::string value =
        initializer.empty() ? Import(declaration) : Invented("value", declaration.name);
    if (!initializer.empty()) {
      SubstituteUpTo(initializer.end);
      Follow(declaration,
             "enum { " + value + " = (int)(" + unit_.editor.Spell(initializer) + ")};");
      unit_.editor.Erase({initializer.begin - 1, initializer.end});
      Export(declaration, value);
    }
    values_[&declaration] =
        Cat("((__typeof__(", type, "))", declaration.indirect ? "(long)" : "", value, ")");
  }

  // The constants of a globaldef enum are global values, and a globalref enum takes theirs.
  void Share(const Declaration& enumerator) {
    if (enumerator.specifiers.storage == Word::kGlobalDef) {
      Export(enumerator, std::string(unit_.NameOf(enumerator)));
    } else if (enumerator.specifiers.storage == Word::kGlobalRef) {
      values_[&enumerator] = Import(enumerator);
    }
  }

  void SubstituteUpTo(size_t token) {
    const std::vector<Use>& uses = unit_.outline.uses;
    for (; next_use_ < uses.size() && uses[next_use_].token < token; ++next_use_) {
      const auto value = values_.find(uses[next_use_].declaration);
      if (value != values_.end()) unit_.editor.Replace(uses[next_use_].token, value->second);
    }
  }

 private:
  std::string SymbolOf(const Declaration& declaration) const {
    return "globalvalue$" + Downcase(unit_.NameOf(declaration));
  }

  std::string Import(const Declaration& declaration) {
    if (const auto& lookup = unit_.target.system_symbol) {
      if (auto value = lookup(Upcase(unit_.NameOf(declaration)))) return *value;
    }
    unit_.InsertBefore(declaration.top, "extern const int " + SymbolOf(declaration));
    return SymbolOf(declaration);
  }

  // Weak, because a header may define it in every module.
  void Export(const Declaration& declaration, const std::string& value) {
    if (declaration.scope != Scope::kFile) return;
    unit_.epilogue +=
        Cat("__attribute__((weak)) const int ", SymbolOf(declaration), " = ", value, ";\n");
  }

  void Follow(const Declaration& declaration, const std::string& text) {
    const size_t end = unit_.tokens.Find(";", {declaration.declarator.end, unit_.tokens.size()});
    unit_.editor.Replace(end, unit_.editor.Spell({end, end + 1}) + text);
  }

  Unit& unit_;
  std::unordered_map<const Declaration*, std::string> values_;
  size_t next_use_ = 0;
};

}  // namespace

bool IsGlobalValue(const Unit& unit, const Declaration& declaration) {
  const Word storage = declaration.specifiers.storage;
  if (declaration.name == kNone || unit.IsSystem(declaration)) return false;
  if (declaration.shape != Shape::kPlain && declaration.shape != Shape::kPointer) return false;
  if (storage == Word::kGlobalValue) return true;
  return unit.SettingsAt(declaration.name).externs.model == ExternModel::kGlobalValue &&
         (storage == Word::kExtern ||
          (storage == Word::kOrdinary && declaration.scope == Scope::kFile));
}

void SubstituteGlobalValues(Unit& unit) {
  GlobalValues values(unit);
  for (const Declaration& declaration : unit.outline.declarations) {
    if (declaration.shape == Shape::kEnumerator) values.Share(declaration);
    if (IsGlobalValue(unit, declaration)) values.Declare(declaration);
  }
  values.SubstituteUpTo(kNone);
}

}  // namespace starlet::dialect
