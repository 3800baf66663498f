// Any bytes are a command definition file, or a mistake at one of its lines. What follows the last
// form feed is then parsed as a command by those definitions.
#include <cstdint>
#include <cstdlib>

#include "cld/definition_reader.h"
#include "cld/parser.h"
#include "cld/stored_table.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  namespace cld = starlet::cld;
  const std::string bytes(data, data + size);
  const std::string text = bytes.substr(0, bytes.rfind('\f'));
  const std::string line = bytes.substr(std::min(text.size() + 1, size));
  try {
    const auto module = cld::ReadDefinitions({"fuzz.cld", text});
    cld::TableAsC(*module, "TABLE");
    cld::CommandTable table;
    table.Add(module);
    const cld::Command command = cld::ParseCommand(line, table);
    for (const cld::Entity& qualifier : *command.parse().qualifier_definitions) {
      for (const cld::Command& mention : command.Each(qualifier.label)) mention.List("A.B");
      for (const cld::Command& item : command.Items(0)) item.List(qualifier.label);
    }
  } catch (const cld::DefinitionError& error) {
    if (error.line < 1 || error.line > 1 + std::count(text.begin(), text.end(), '\n')) std::abort();
  } catch (const cld::Failure&) {
    return 0;
  }
  return 0;
}
