// DEC C's storage classes and their modifiers.
#include "dialect/unit.h"

namespace starlet::dialect {
namespace {

// _align takes a boundary's name, or a power of two.
void SpellAlign(Unit& unit, size_t keyword) {
  const Span operand = unit.tokens.Inside(keyword + 1);
  if (const std::optional<int> power = BoundaryNamed(unit.tokens.Text(operand))) {
    unit.editor.Replace(operand.begin, std::to_string(*power));
  }
  unit.editor.Replace(keyword, "__attribute__((aligned(1 << ");
  unit.editor.Replace(operand.end, "))))");
}

void SpellKeyword(Unit& unit, size_t keyword) {
  const Token& token = unit.tokens[keyword];
  switch (WordOf(token.text)) {
    case Word::kAlign:
      return SpellAlign(unit, keyword);
    case Word::kGlobalRef:
      return unit.editor.Replace(keyword, "extern");
    case Word::kVariant:
      return unit.editor.Replace(keyword, token == "variant_union" ? "union" : "struct");
    default:
      // A globaldef may name its program section in braces.
      const bool has_section = unit.tokens[keyword + 1] == "{";
      unit.editor.Erase({keyword, has_section ? unit.tokens.After(keyword + 1) : keyword + 1});
  }
}

// A variant's members belong to the enclosing record, which is what C does for one with no name.
void Anonymize(Unit& unit, const Declaration& variant) {
  const size_t tag = variant.specifiers.variant + 1;
  if (unit.tokens[tag].kind == Token::kName && unit.tokens[tag + 1] == "{") {
    unit.editor.Erase({tag, tag + 1});
  }
  if (variant.scope != Scope::kMember || variant.shape != Shape::kPlain ||
      (unit.tokens[tag] != "{" && unit.tokens[tag + 1] != "{")) {
    return unit.Error(unit.tokens[tag - 1],
                      "a variant_struct or variant_union must be one plain member, defined in "
                      "place, of another structure or union");
  }
  unit.editor.Erase(variant.declarator);
}

void PlaceObject(Unit& unit, const Declaration& object) {
  const Specifiers& specifiers = object.specifiers;
  const bool is_extern =
      specifiers.storage == Word::kExtern || specifiers.storage == Word::kGlobalRef;
  if (object.scope != Scope::kFile && specifiers.storage == Word::kGlobalDef) {
    // It outlives the call and is seen by the linker, but its name stays within the block.
    const std::string name(unit.NameOf(object));
    unit.editor.Replace(specifiers.storage_token, "static __attribute__((used))");
    unit.editor.Wrap(object.declarator, "", " __asm__(" + Quoted(name) + ")");
    unit.epilogue += "__asm__(" + Quoted(".globl " + name) + ");\n";
  } else if (object.scope != Scope::kFile && !object.is_static()) {
    return;
  }

  const ExternModel model = unit.SettingsAt(object.name).externs.model;
  if (specifiers.readonly && !object.initializer.empty()) {
    // VMS protects the object's storage and leaves its type alone, as const would not.
    unit.editor.Wrap(object.declarator, "",
                     Cat(" __attribute__((section(\".data.rel.ro.", object.name, "\")))"));
  } else if (model == ExternModel::kCommonBlock && specifiers.storage == Word::kExtern &&
             unit.tokens[object.name + 2] != "]") {
    // Every mention of a common block allocates it.
    unit.epilogue += Cat("__typeof__(", unit.NameOf(object), ") ", unit.NameOf(object), ";\n");
  } else if (model == ExternModel::kStrictRefDef && !is_extern && !object.is_static()) {
    unit.editor.Wrap(object.declarator, "", " __attribute__((nocommon))");
  }
}

}  // namespace

void SpellStorageClasses(Unit& unit) {
  for (const size_t keyword : unit.outline.dec_keywords) SpellKeyword(unit, keyword);

  for (const Declaration& declaration : unit.outline.declarations) {
    if (declaration.name == kNone || unit.IsSystem(declaration)) continue;
    const Specifiers& specifiers = declaration.specifiers;
    // With its keyword gone, `noshare count;` would no longer look like a declaration.
    if (!specifiers.typed && declaration.scope != Scope::kParameter &&
        declaration.declarator.begin == specifiers.tokens.end) {
      unit.editor.Wrap(declaration.declarator, " int ", "");
    }
    if (specifiers.variant != kNone) {
      Anonymize(unit, declaration);
    } else if (declaration.shape != Shape::kFunction && declaration.shape != Shape::kEnumerator &&
               !declaration.is_typedef() && specifiers.storage != Word::kGlobalValue) {
      PlaceObject(unit, declaration);
    }
  }
}

}  // namespace starlet::dialect
