// LIB$INITIALIZE. VMS calls, before main, each routine whose address is in the program section of
// that name, provided that some module refers to the dispatcher of that name.
#include "base/ascii.h"
#include "dialect/unit.h"

namespace starlet::dialect {
namespace {

// By #pragma extern_model, by globaldef {"..."} or an attribute, or as a common block is, by its
// own name.
bool IsInInitializeSection(const Unit& unit, const Declaration& object) {
  if (unit.SettingsAt(object.name).externs.initialize && !object.is_static()) return true;
  if (EqualsCaseBlind(unit.NameOf(object), kInitialize)) return true;
  for (const Span span : {object.specifiers.tokens, object.declarator}) {
    for (size_t at = span.begin; at < span.end; ++at) {
      if (NamesInitializeSection(unit.tokens[at].text)) return true;
    }
  }
  return false;
}

void EraseName(Unit& unit, size_t name) {
  if (unit.tokens[name - 1] == "&") unit.editor.Erase({name - 1, name});
  unit.editor.Replace(name, unit.tokens[name + 1] == "(" ? "((int (*)())0)" : "0");
}

void ListRoutines(Unit& unit, const Declaration& object) {
  for (const Use& use : unit.outline.uses) {
    if (!object.initializer.contains(use.token) || use.declaration == nullptr ||
        !use.declaration->is_function()) {
      continue;
    }
    const std::string entry = Invented("initializer", use.token);
    unit.epilogue += Cat("static struct __decc_initializer ", entry, " = {0, (void (*)(void))",
                         unit.editor.Spell({use.token, use.token + 1}),
                         "};\nstatic __attribute__((constructor)) void ", entry,
                         "_add(void) { __decc_add_initializer(&", entry, "); }\n");
    // The list may be of longwords, which cannot hold a 64-bit program's addresses.
    if (!unit.target.m32 && !object.indirect) EraseName(unit, use.token);
  }
}

}  // namespace

bool NamesInitializeSection(std::string_view literal) {
  return literal.size() == kInitialize.size() + 2 && literal.starts_with('"') &&
         EqualsCaseBlind(literal.substr(1, kInitialize.size()), kInitialize);
}

void ListInitializers(Unit& unit) {
  for (const Declaration& each : unit.outline.declarations) {
    if (each.scope == Scope::kFile && !each.initializer.empty() && !unit.IsSystem(each) &&
        IsInInitializeSection(unit, each)) {
      ListRoutines(unit, each);
    }
  }
  // The reference is only for the linker's sake, and here the dispatcher is always linked.
  for (const Use& use : unit.outline.uses) {
    if (EqualsCaseBlind(unit.tokens[use.token].text, kInitialize) && unit.IsImported(use)) {
      EraseName(unit, use.token);
    }
  }
}

}  // namespace starlet::dialect
