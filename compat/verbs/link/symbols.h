// Matches names as VMS does, for a linker that matches them only by their spelling.
//
// On VMS the compiler raises external names to upper case unless it is told /NAMES=AS_IS. Here an
// object keeps the program's spelling, for the debugger and for Linux's libraries, and notes which
// it was. Where two spellings are one name to VMS, the linker is given a copy with the first.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "objects/object_file.h"
#include "verbs/link/options.h"

namespace starlet::link {

// An object module, or a shareable image.
struct Module {
  std::string name;
  std::string file;  // As messages show it.
  std::string bytes;
  objects::ObjectFile object;
  std::string path = {};  // Of a shareable image.
  std::map<std::string, std::string> respellings = {};
};

// A name, and how the module that uses it has its names matched.
struct Name {
  std::string_view spelling;
  modules::Names names;
};

// The names that the C library and libstarlet define. DEC C gives its library's a prefix, so a
// program's own `Read` is not `read`.
class SystemNames {
 public:
  SystemNames();

  bool Has(const std::string& spelling) const;

  // How they spell a name that they lack as it is spelled, such as LIB$WAIT or decc$printf.
  std::optional<std::string> Respell(Name name) const;

 private:
  void* c_library_;
  std::set<std::string> run_time_;
};

class SymbolTable {
 public:
  struct Entry {
    Name name() const { return {symbol->name, module->object.note.names}; }

    Module* module;
    const objects::Symbol* symbol;
  };

  // Returns the symbols that another module has defined already. The first definition stands.
  std::vector<std::string> Add(Module module);

  // Null if no module defines it.
  const Entry* Find(Name name) const;

  // Whether an object, and not only a shareable image, has the definition.
  bool IsInitialized(const std::string& spelling) const { return initializers_.contains(spelling); }

  // As in DEC C, a program with no main starts at its first function. Null if it has none.
  const Entry* EntryPoint() const;

  // Whether a definition, of which only the name is known, would satisfy a reference.
  bool Satisfies(Name definition, Name reference) const;

  // Settles the spelling of every reference. Comes after the last Add.
  void RespellReferences();

  std::deque<Module>& modules() { return modules_; }
  const std::vector<Entry>& references() const { return references_; }
  const std::multimap<std::string, Entry>& definitions() const { return definitions_; }

 private:
  const Entry* EarlierDefinition(const Entry& entry) const;

  SystemNames system_;
  std::deque<Module> modules_;
  std::vector<Entry> references_;
  std::multimap<std::string, Entry> definitions_;      // By the name in upper case.
  std::map<std::string, const Module*> initializers_;  // Of what is neither weak nor common.
};

// What VMS would call it.
std::string VmsName(Name name);

// An options file has raised the name to upper case already, if it was to.
inline Name InternalName(const VectorEntry& entry) {
  return {entry.internal, modules::Names::kAsIs};
}

}  // namespace starlet::link
