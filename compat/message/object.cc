#include "message/object.h"

#include <stsdef.h>

#include "base/ascii.h"
#include "text/message_sections.h"

namespace starlet::message {
namespace {

// As text/message_sections.h describes them.
std::string NoteLines(const Source& source, const Contents& contents) {
  std::string lines = contents.pointer.empty() ? "" : "P\t" + contents.pointer + '\n';
  if (!contents.text) return lines;
  for (const Facility& facility : source.facilities) {
    lines += "F\t" + std::to_string(facility.number) + '\t' + facility.name + '\n';
  }
  for (const auto& [symbol, message] : source.definitions) {
    lines += "M\t" + FormatUnsigned(symbol.value & STS$M_COND_ID, 16) + '\t' +
             std::to_string(message.fao_count.value_or(0)) + '\t' +
             std::to_string(message.user_value) + '\t' + message.ident + '\t' + message.text + '\n';
  }
  return lines;
}

std::string NoteInC(const std::string& lines) {
  std::string bytes;
  for (const char c : lines) bytes += '\\' + FormatUnsigned(static_cast<unsigned char>(c), 8, 3);
  const std::string name(kMessageNoteName), size = std::to_string(lines.size());
  return "__attribute__((section(\".note.starlet.messages\"), used, aligned(4)))\n"
         "static const struct { unsigned head[3]; char name[8], lines[(" +
         size + " + 3) / 4 * 4]; } note = {{" + std::to_string(name.size() + 1) + ", " + size +
         ", " + std::to_string(kMessageNoteVersion) + "}, \"" + name + "\", \"" + bytes + "\"};\n";
}

// A program takes the value as a globalvalue, or as the address of an extern.
std::string SymbolInC(const Symbol& symbol) {
  const std::string value = std::to_string(symbol.value);
  return "const unsigned globalvalue$" + Downcase(symbol.name) + " = " + value + "u;\n" +
         "__asm__(\".globl \\\"" + symbol.name + "\\\"; .set \\\"" + symbol.name + "\\\", " +
         value + "\");\n";
}

}  // namespace

std::string ObjectInC(const Source& source, const Contents& contents) {
  const std::string lines = NoteLines(source, contents);
  std::string text = lines.empty() ? "" : NoteInC(lines);
  if (!contents.symbols) return text;
  for (const Symbol& literal : source.literals) text += SymbolInC(literal);
  for (const Definition& definition : source.definitions) text += SymbolInC(definition.symbol);
  return text;
}

}  // namespace starlet::message
