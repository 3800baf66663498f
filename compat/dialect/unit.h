// A translation unit as the rewriter's passes share it.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <unordered_map>

#include "dialect/editor.h"
#include "dialect/outline.h"
#include "dialect/rewriter.h"
#include "dialect/text.h"

namespace starlet::dialect {

enum class ExternModel { kRelaxedRefDef, kStrictRefDef, kCommonBlock, kGlobalValue };

inline constexpr std::string_view kInitialize = "lib$initialize";

struct Externs {
  ExternModel model = ExternModel::kRelaxedRefDef;
  bool initialize = false;  // Their program section is LIB$INITIALIZE.
};

struct MemberAlignment {
  bool packed = false;
  int base = 1;  // The alignment of a packed structure as a whole.
};

// What the pragmas so far have chosen.
struct Settings {
  MemberAlignment alignment;
  Externs externs;
  bool long_pointers = false;
};

// What is known of a name that is declared at file scope.
struct Global {
  const Declaration* system = nullptr;      // The first declaration in a system header.
  const Declaration* definition = nullptr;  // The program's own.
};

struct Unit {
  Unit(std::string_view text, const Target& target);

  std::string_view NameOf(const Declaration& declaration) const {
    return tokens[declaration.name].text;
  }
  bool IsSystem(const Declaration& declaration) const {
    return tokens[declaration.declarator.begin].system;
  }
  bool IsVariadic(const Declaration& function) const {
    const Token& last = tokens[function.parameters.end - 1];
    return !function.parameters.empty() && (last == "..." || last == "va_alist");
  }
  Global GlobalNamed(std::string_view name) const;
  // Whether the command line chose this. <starlet_cc.h> passes each choice on as a declaration.
  bool HasOption(std::string_view name) const;
  const Settings& SettingsAt(size_t token) const;
  // Whether `use` names something that the linker must find in another file.
  bool IsImported(const Use& use) const;

  // Makes a declaration harmless, by giving it a name that nothing uses.
  void Drop(const Declaration& declaration);
  // Adds a declaration, less its semicolon, ahead of the file-scope one that starts at `top`.
  void InsertBefore(size_t top, const std::string& declaration);
  void Error(const Token& where, std::string_view message);

  const Target& target;
  const Tokens tokens;
  const Outline outline;
  Editor editor;
  std::unordered_map<std::string_view, Global> globals;
  std::map<size_t, Settings> settings{{0, {}}};  // By the token from which they hold.
  std::string epilogue;                          // Declarations to follow the program's.
  Translation translation;
};

// A name of the rewriter's own, made unique by the token that it serves.
std::string Invented(std::string_view purpose, size_t token);

// The base-2 logarithm that _align or #pragma nomember_alignment means by a word such as quadword.
std::optional<int> BoundaryNamed(std::string_view word);

// The passes, in their order.
void ObeyPragmas(Unit& unit);
void SpellStorageClasses(Unit& unit);
void SpellConstants(Unit& unit);
void MakeLiteralsWritable(Unit& unit);
void SubstituteGlobalValues(Unit& unit);
void AddressConstants(Unit& unit);
void LayOutRecords(Unit& unit);
void TakeLiberties(Unit& unit);
void CallRoutines(Unit& unit);
void UseRunTimeLibrary(Unit& unit);
void CountArguments(Unit& unit);
void ReconcileDeclarations(Unit& unit);
void ListInitializers(Unit& unit);

bool IsGlobalValue(const Unit& unit, const Declaration& declaration);
// Whether the program's `name` is a routine of libstarlet.so, in whatever case.
bool IsRoutine(const Unit& unit, std::string_view name);
// Whether calls of the C library's `name` go to a version with DEC C's meaning.
bool HasDecVersion(std::string_view name);
// Whether `name` is DECC$FOPEN, say, for a function that is called otherwise here.
bool IsPrefixedFunction(const Unit& unit, std::string_view name);
bool NamesInitializeSection(std::string_view literal);

}  // namespace starlet::dialect
