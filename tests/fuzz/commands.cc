// Any line is one of Starlet's commands or a mistake, and a command's tidy line is that command:
// a utility has only that to go by.
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "cld/completion.h"
#include "cld/parser.h"

namespace {

namespace cld = starlet::cld;

std::optional<cld::Command> Parsed(std::string_view line, const cld::CommandTable& table) {
  try {
    return cld::ParseCommand(line, table, {.style = {.extended_tokens = true}});
  } catch (const cld::Failure&) {
    return std::nullopt;
  }
}

bool AreAlike(const cld::Command& a, const cld::Command& b) {
  for (std::size_t i = 0; i < cld::kMostParameters; ++i) {
    if (a.Parameters(i) != b.Parameters(i)) return false;
  }
  for (const cld::Entity& qualifier : *a.parse().qualifier_definitions) {
    const std::string& path = qualifier.label;
    if (a.PresenceOf(path) != b.PresenceOf(path) || a.List(path) != b.List(path)) return false;
  }
  return a.syntax() == b.syntax();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const cld::CommandTable table(cld::SystemTables());
  if (size == 0) return 0;
  const cld::CommandTable::Names verbs = table.Listed();
  const std::string line = std::string(verbs[data[0] % verbs.size()]).append(data + 1, data + size);
  cld::Completions(line, table);
  const std::optional<cld::Command> command = Parsed(line, table);
  if (!command) return 0;
  const std::optional<cld::Command> again = Parsed(command->line(), table);
  if (again && AreAlike(*command, *again)) return 0;
  std::fprintf(stderr, "<%s> is tidied to <%s>\n", line.c_str(), command->line().c_str());
  std::abort();
}
