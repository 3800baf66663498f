#include "cld/stored_table.h"

#include "base/ascii.h"

namespace starlet::cld {
namespace {

// A string literal for each line. A question mark could start a trigraph.
std::string AsLiterals(std::string_view text) {
  std::string literals = "  \"";
  for (const char& c : text) {
    if (c == '\n') {
      literals += &c == &text.back() ? "\\n" : "\\n\"\n  \"";
    } else if (c == '"' || c == '\\' || c == '?') {
      literals += {'\\', c};
    } else if (IsControl(c) || static_cast<unsigned char>(c) > '~') {
      literals += '\\' + FormatUnsigned(static_cast<unsigned char>(c), 8, 3);
    } else {
      literals += c;
    }
  }
  return literals + '"';
}

}  // namespace

// The names are given to the assembler alone, since C may have its own use for them.
std::string TableAsC(const Module& module, const std::string& symbol) {
  const auto label = [](const std::string& name) { return " __asm__(\"" + Downcase(name) + "\")"; };
  const std::string count = std::to_string(module.routines.size());
  const std::string length = std::to_string(module.text.size());
  std::string c = "/* A command table, made by SET COMMAND. */\n/* clang-format off */\n";
  std::string addresses;
  for (std::size_t i = 0; i < module.routines.size(); ++i) {
    const std::string routine = "routine" + std::to_string(i);
    c.append("extern int ").append(routine).append("()").append(label(module.routines[i])) += ";\n";
    addresses.append(i == 0 ? "" : ", ").append(routine);
  }
  c += "const struct {\n  char magic[8];\n  unsigned version, routine_count, text_length, "
       "reserved;\n";
  c += "  int (*routines[" + count + "])();\n  char text[" + length + " + 1];\n";
  c += "} table" + label(symbol) + " = {\n";
  const StoredTable heading;
  c += AsLiterals({heading.magic, sizeof heading.magic}) + ", " + std::to_string(heading.version);
  c += ", " + count + ", " + length + ", 0, {" + addresses + "},\n";
  c += AsLiterals(module.text) + "\n};\n";
  // A 32-bit program may declare the table as a globalvalue.
  c += "#if __SIZEOF_POINTER__ == 4\nconst void* const value" + label("globalvalue$" + symbol);
  return c + " = &table;\n#endif\n";
}

}  // namespace starlet::cld
