// What SET COMMAND and DEFINE/KEY have given a process, and the command that started its image.
// Each has a file apart from the context's, which the first release's library must be able to read.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/fields.h"

namespace starlet::protocol {

// Adds the verbs of a command definition file, or else deletes a verb.
struct TableChange {
  std::string file;
  std::string text;
  std::string deleted_verb;
  STARLET_FIELDS(file, text, deleted_verb)

  friend bool operator==(const TableChange&, const TableChange&) = default;
};

struct KeyDefinition {
  std::string state;
  std::string key;
  std::string text;
  std::string next_state;
  bool echoes = true;
  bool erases = false;
  bool locks_state = false;
  bool terminates = false;
  STARLET_FIELDS(state, key, text, next_state, echoes, erases, locks_state, terminates)
};

struct DclDefinitions {
  std::uint32_t version = 1;
  std::vector<TableChange> tables;  // In the order in which they were made.
  std::vector<KeyDefinition> keys;
  STARLET_FIELDS(version, tables, keys)
};

// The image parses the line again, by the same definitions.
struct ImageCommand {
  std::uint32_t version = 1;
  std::string verb;
  std::string line;
  std::string definitions;  // None for RUN or a foreign command.
  bool extended_parsing = false;
  bool in_batch = false;
  STARLET_FIELDS(version, verb, line, definitions, extended_parsing, in_batch)
};

}  // namespace starlet::protocol
