// Old programs declare library functions for themselves, reuse names that Linux's headers have
// since taken, and call functions before declaring them. DEC C lets all that pass.
#include <algorithm>
#include <set>
#include <unordered_map>
#include <vector>

#include "base/ascii.h"
#include "dialect/unit.h"

namespace starlet::dialect {
namespace {

// Names that the GNU C library's headers declare unasked, and that programs often have for their
// own.
bool IsOftenReused(std::string_view name) {
  return IsOneOf(name, {"getline", "getdelim", "dprintf", "index", "rindex", "uint", "ulong",
                        "ushort", "u_long"});
}

// An implicit int would lose half of what these return. The compiler knows malloc and its like.
bool ReturnsPointer(std::string_view name) {
  return IsOneOf(name,
                 {"asctime",   "bsearch",  "ctime",  "cuserid", "ecvt",      "fcvt",   "fgets",
                  "gcvt",      "getlogin", "gets",   "gmtime",  "localtime", "mktemp", "sbrk",
                  "setlocale", "signal",   "strtok", "tmpfile", "tmpnam",    "ttyname"});
}

// All that the program, as opposed to a system header, says of one name outside any local meaning.
struct Mentions {
  std::vector<const Declaration*> declarations;
  std::vector<const Use*> uses;
};

bool IsExternal(const Declaration& declaration) {
  return declaration.scope == Scope::kFile ||
         (declaration.scope == Scope::kBlock && declaration.is_function());
}

class Reconciler {
 public:
  explicit Reconciler(Unit& unit) : unit_(unit) {}

  void Run() {
    std::map<std::string_view, Mentions> names;
    for (const Declaration& declaration : unit_.outline.declarations) {
      if (IsExternal(declaration) && !unit_.IsSystem(declaration)) {
        names[unit_.NameOf(declaration)].declarations.push_back(&declaration);
        if (OnlyNamesParameters(declaration)) unit_.editor.Erase(declaration.parameters);
      }
    }
    for (const Use& use : unit_.outline.uses) {
      const Token& name = unit_.tokens[use.token];
      if (!name.system && (use.declaration == nullptr || IsExternal(*use.declaration))) {
        names[name.text].uses.push_back(&use);
      }
    }
    for (const auto& [name, mentions] : names) {
      if (!IsRoutine(unit_, name) && !IsPrefixedFunction(unit_, name)) Reconcile(name, mentions);
    }
    HideSystemNames();
  }

 private:
  // `int add(a, b);` means `int add();`. A reserved name may be a type that is the compiler's own.
  bool OnlyNamesParameters(const Declaration& declaration) const {
    return declaration.identifier_list && !declaration.has_body() &&
           !unit_.IsVariadic(declaration) &&
           !unit_.tokens[declaration.parameters.begin].text.starts_with('_');
  }

  void Reconcile(std::string_view name, const Mentions& mentions) {
    const auto [system, definition] = unit_.GlobalNamed(name);
    if (system != nullptr && !mentions.declarations.empty()) {
      if (ProgramWins(*system, definition, *mentions.declarations.front())) {
        hidden_.insert(name);
      } else {
        for (const Declaration* own : mentions.declarations) {
          if (own->is_function() && !own->has_body() && system->is_function()) unit_.Drop(*own);
        }
      }
    }
    if (definition == nullptr) {
      if (system == nullptr && ReturnsPointer(name)) DeclareAsPointer(name, mentions);
      if (system == nullptr) FoldMixedCase(name, mentions);
      return;
    }
    if (definition->has_body()) DeclareAhead(*definition, mentions);
    if (!mentions.declarations.front()->is_static()) AddAliases(*definition);
  }

  bool ProgramWins(const Declaration& system, const Declaration* definition,
                   const Declaration& own) const {
    // The library's calls depend on its own idea of size_t or time_t, so a clash must be an error.
    if (system.is_typedef()) return IsOftenReused(unit_.NameOf(own)) && system.name < own.name;
    if (definition != nullptr || system.is_function() != own.is_function()) return true;
    if (!own.is_function()) return false;
    const auto count = [&](const Declaration& f) {
      return unit_.tokens.Split(f.parameters).size();
    };
    if (unit_.NameOf(own).starts_with("decc$")) return false;
    return own.name < system.name || IsOftenReused(unit_.NameOf(own)) ||
           (own.is_prototype() && !unit_.IsVariadic(system) && count(own) != count(system));
  }

  void HideSystemNames() {
    const auto hide = [&](size_t at) {
      const Token& token = unit_.tokens[at];
      if (!token.system || !hidden_.contains(token.text)) return false;
      unit_.editor.Replace(at, "__decc_host_" + std::string(token.text));
      return true;
    };
    if (hidden_.empty()) return;
    for (const Use& use : unit_.outline.uses) hide(use.token);
    for (const Declaration& each : unit_.outline.declarations) {
      if (!each.specifiers.tokens.empty()) hide(each.specifiers.tokens.end - 1);
      if (each.scope != Scope::kFile || !hide(each.name)) continue;
      // The headers' inline functions may still call it.
      if (each.is_function() && each.parameters.begin == each.name + 2 && !each.has_body() &&
          each.declarator.contains(each.parameters.end) &&
          !unit_.tokens.Has("__asm__", each.declarator)) {
        unit_.editor.Replace(each.parameters.end, ") __asm__(" + Quoted(unit_.NameOf(each)) + ")");
      }
    }
  }

  void DeclareAsPointer(std::string_view name, const Mentions& mentions) {
    for (const Use* use : mentions.uses) {
      if (use->declaration != nullptr || unit_.tokens[use->token + 1] != "(") continue;
      const std::string invented = Invented("implicit", use->token);
      unit_.InsertBefore(use->top, "void* " + invented + "() __asm__(" + Quoted(name) + ")");
      unit_.editor.Replace(use->token, invented);
    }
  }

  // A call of App$Report goes to the alias that AddAliases gives its definition, in whatever case.
  void FoldMixedCase(std::string_view name, const Mentions& mentions) {
    const std::string upper = Upcase(name);
    if (name.find('$') == std::string_view::npos || name == upper || name == Downcase(name)) return;
    const auto is_function = [](const Declaration* each) { return each->is_function(); };
    if (!std::ranges::all_of(mentions.declarations, is_function)) return;
    for (const Declaration* each : mentions.declarations) unit_.editor.Replace(each->name, upper);
    for (const Use* use : mentions.uses) {
      const bool is_call = unit_.tokens[use->token + 1] == "(";
      if (use->declaration != nullptr || is_call) unit_.editor.Replace(use->token, upper);
    }
  }

  // Gives a function its true declaration ahead of a call or an `int f();` that would clash with
  // it.
  void DeclareAhead(const Declaration& function, const Mentions& mentions) {
    const bool needs_prototype = unit_.IsVariadic(function) || HasNarrowParameter(function);
    size_t top = function.top;
    std::vector<const Declaration*> clashing;
    for (const Declaration* early : mentions.declarations) {
      if (early == &function || !early->is_function()) continue;
      if (!early->parameters.empty() && !OnlyNamesParameters(*early)) continue;
      if (needs_prototype) {
        clashing.push_back(early);
        top = std::min(top, early->top);
      }
    }
    for (const Use* use : mentions.uses) {
      if (use->declaration == nullptr || unit_.IsSystem(*use->declaration)) {
        top = std::min(top, use->top);
      }
    }

    const Span head{function.specifiers.tokens.begin, function.parameters.begin};
    const Span parameters = needs_prototype ? function.parameters : Span{};
    if (!IsKnownAt(top, head) || !IsKnownAt(top, parameters)) return;
    for (const Declaration* early : clashing) unit_.Drop(*early);
    if (top == function.top) return;
    unit_.InsertBefore(top,
                       (function.specifiers.typed ? "" : "int ") + unit_.editor.Spell(head) +
                           unit_.editor.Spell(parameters) +
                           unit_.editor.Spell({function.parameters.end, function.declarator.end}));
  }

  // One that a call with no prototype would widen.
  bool HasNarrowParameter(const Declaration& function) const {
    return function.is_prototype() &&
           std::ranges::any_of(unit_.tokens.Split(function.parameters),
                               [&](Span parameter) { return IsNarrow(parameter, 0); });
  }

  bool IsNarrow(Span declaration, int depth) const {
    constexpr int kDeepest = 16;
    bool is_narrow = false;
    for (size_t at = declaration.begin; at < declaration.end; ++at) {
      const std::string_view word = unit_.tokens[at].text;
      if (IsOneOf(word, {"*", "[", "(", "{"})) return false;
      const auto [system, definition] = unit_.GlobalNamed(word);
      const Declaration* type = system != nullptr ? system : definition;
      is_narrow |= IsOneOf(word, {"char", "short", "float"}) ||
                   (type != nullptr && type->is_typedef() && type->shape == Shape::kPlain &&
                    depth < kDeepest && IsNarrow(type->specifiers.tokens, depth + 1));
    }
    return is_narrow;
  }

  // Whether the types in `span` mean the same at `top`.
  bool IsKnownAt(size_t top, Span span) const {
    for (size_t at = span.begin; at < span.end; ++at) {
      const auto [system, definition] = unit_.GlobalNamed(unit_.tokens[at].text);
      const Declaration* type = system != nullptr ? system : definition;
      if (unit_.tokens[at] == "{" || (type != nullptr && type->is_typedef() && type->name > top)) {
        return false;
      }
    }
    return true;
  }

  // VMS's linker ignores case. Linux libraries rely on it, but none has a "$" in its names. And the
  // program's own getenv, say, is to be what its other modules call.
  void AddAliases(const Declaration& definition) {
    const std::string name(unit_.NameOf(definition));
    if (definition.is_typedef() || IsGlobalValue(unit_, definition) ||
        (!definition.has_body() && definition.initializer.empty())) {
      return;
    }
    std::vector<std::string> aliases;
    if (definition.has_body() && HasDecVersion(name)) {
      aliases = {"__decc_" + name, "__decc_vms_" + name};
    }
    if (name.find('$') != std::string::npos) {
      aliases = {Downcase(name), Upcase(name)};
    }
    for (const std::string& alias : aliases) {
      if (unit_.GlobalNamed(alias).definition != nullptr || !aliased_.insert(alias).second)
        continue;
      unit_.epilogue +=
          Cat("extern __typeof__(", name, ") ", Invented("alias", aliased_.size()), " __asm__(",
              Quoted(alias), ") __attribute__((weak, alias(", Quoted(name), ")));\n");
    }
  }

  Unit& unit_;
  std::set<std::string_view> hidden_;
  std::set<std::string> aliased_;
};

}  // namespace

void ReconcileDeclarations(Unit& unit) { Reconciler(unit).Run(); }

}  // namespace starlet::dialect
