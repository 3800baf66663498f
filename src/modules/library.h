// Libraries of modules: .OLB, .TLB and .HLB files. library.cc explains how they are stored.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/time.h"

namespace starlet::modules {

enum class LibraryType { kObject, kText, kHelp };

// "OBJECT", "TEXT" or "HELP".
std::string_view NameOf(LibraryType type);

struct Module {
  std::string name;
  Ticks inserted{};  // In UTC, as UnixNow() gives it.
  std::string ident;
  std::string contents;              // An ELF object, or lines that end in LF.
  std::vector<std::string> symbols;  // The global symbols that an object defines.

  bool operator==(const Module&) const = default;
};

class Library {
 public:
  // Nothing unless `bytes` is a whole library that this release can read. An archive that `ar` made
  // is an object library, whose modules are named for its members.
  static std::optional<Library> Decode(std::string_view bytes);
  std::string Encode() const;

  // Names are compared without regard to case. Find gives null if there is no such module.
  const Module* Find(std::string_view name) const;
  void Replace(Module module);
  void Erase(std::string_view name);

  // By their names in upper case.
  const std::map<std::string, Module>& modules() const { return modules_; }

  LibraryType type = LibraryType::kObject;
  Ticks created{};
  Ticks revised{};

 private:
  std::map<std::string, Module> modules_;
};

// Whether a module can have this name.
bool IsModuleName(std::string_view name);

}  // namespace starlet::modules
