// What a VMS object module says of itself, and ELF has no place for. It is text in a section of its
// own: `version=1`, and `key=value` for each fact, with a NUL after each.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace starlet::modules {

inline constexpr std::string_view kNoteSection = ".starlet.module";

// How the linker is to match a module's external names.
enum class Names { kUnstated, kUppercase, kAsIs };

struct ModuleNote {
  std::string name;
  std::string ident;
  Names names = Names::kUnstated;
  std::string first_function;  // Where a program starts if it has no main.
  bool is_cxx = false;
  std::string source;  // Of a portable object, which is compiled again for the other pointer size.

  bool operator==(const ModuleNote&) const = default;
};

// A C statement that puts the note in the object. The linker leaves it out of an image.
std::string NoteAsC(const ModuleNote& note);

// Nothing if the note is of a later version. Of several notes end to end, the first to give a fact
// decides it.
std::optional<ModuleNote> DecodeNote(std::string_view section);

}  // namespace starlet::modules
