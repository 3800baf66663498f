#include "modules/module_note.h"

#include "base/ascii.h"

namespace starlet::modules {
namespace {

constexpr std::pair<std::string_view, std::string ModuleNote::*> kTexts[] = {
    {"name", &ModuleNote::name},
    {"ident", &ModuleNote::ident},
    {"first_function", &ModuleNote::first_function},
    {"source", &ModuleNote::source}};

// Nothing is left that means anything to C, its preprocessor or the assembler.
std::string AssemblerLines(std::string_view fact) {
  constexpr std::size_t kBytesPerLine = 1024;
  std::string lines;
  for (std::size_t at = 0; at < fact.size(); at += kBytesPerLine) {
    lines += R"(".ascii \")";
    for (const char c : fact.substr(at, kBytesPerLine)) {
      lines += IsLetter(c) ? std::string(1, c)
                           : R"(\\)" + FormatUnsigned(static_cast<unsigned char>(c), 8, 3);
    }
    lines += "\\\"\\n\"\n";
  }
  return lines + "\".byte 0\\n\"\n";
}

}  // namespace

std::string NoteAsC(const ModuleNote& note) {
  std::string text = "\n__asm__(\".pushsection " + std::string(kNoteSection) + ",\\\"e\\\"\\n\"\n";
  text += AssemblerLines("version=1");
  if (note.names != Names::kUnstated) {
    text += AssemblerLines(note.names == Names::kAsIs ? "names=AS_IS" : "names=UPPERCASE");
  }
  if (note.is_cxx) text += AssemblerLines("language=C++");
  for (const auto& [key, member] : kTexts) {
    if (!(note.*member).empty()) text += AssemblerLines(std::string(key) + '=' + note.*member);
  }
  return text + "\".popsection\");\n";
}

std::optional<ModuleNote> DecodeNote(std::string_view section) {
  ModuleNote note;
  while (!section.empty()) {
    std::string_view value = TakeWhile(section, [](char c) { return c != '\0'; });
    TakeWhile(section, [](char c) { return c == '\0'; });
    const std::string_view key = TakeWhile(value, [](char c) { return c != '='; });
    TakePrefix(value, "=");
    if (key == "version" && value != "1") return std::nullopt;
    if (key == "language") note.is_cxx |= value == "C++";
    if (key == "names" && note.names == Names::kUnstated) {
      note.names = value == "AS_IS" ? Names::kAsIs : Names::kUppercase;
    }
    for (const auto& [name, member] : kTexts) {
      if (key == name && (note.*member).empty()) note.*member = value;
    }
  }
  return note;
}

}  // namespace starlet::modules
