// What LINK and LIBRARY need to know of an ELF object or shared library.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "modules/module_note.h"

namespace starlet::objects {

// CC/MAIN=POSIX_EXIT defines this. If the program starts in such a module, LINK takes the result of
// main for a Linux exit code.
inline constexpr std::string_view kPosixMainMark = "__decc_main_is_posix";

struct Symbol {
  // In order of their claim to be the definition.
  enum Kind { kWeakReference, kReference, kWeak, kCommon, kDefinition };

  bool is_defined() const { return kind > kReference; }

  std::string name;
  Kind kind;
  bool is_function = false;
};

struct ObjectFile {
  // One that it lacks counts as a weak reference.
  Symbol::Kind KindOf(std::string_view name) const;

  bool m32 = false;
  bool is_shareable = false;
  modules::ModuleNote note;
  std::string image_match;      // Of a shareable image that LINK made; see modules/shareable.h.
  std::vector<Symbol> symbols;  // The global ones.
};

// Nothing unless `bytes` is a relocatable object or a shared library, for Linux on x86.
std::optional<ObjectFile> ReadObject(std::string_view bytes);

// As on VMS, a file may hold several objects end to end. There is at least one part.
std::vector<std::string_view> SplitObjects(std::string_view bytes);

// Says what a file is that ReadObject has refused: "is not an object file", or better.
std::string WhyUnreadable(std::string_view bytes);

// A portable object for the pointer size. Throws std::runtime_error.
std::string Recompile(const modules::ModuleNote& note, bool m32);

// Makes a linked image load without the shared libraries `sonames`: it no longer needs them, and
// its references to `symbols` are weak.
void Detach(std::string& image, const std::vector<std::string>& sonames,
            const std::vector<std::string>& symbols);

}  // namespace starlet::objects
