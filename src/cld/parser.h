// Finds a command's verb, and holds the rest to that verb's definition.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cld/command.h"
#include "cld/command_table.h"
#include "cld/context.h"

namespace starlet::cld {

// What a Command is a view of.
struct Parse {
  Definition definition;
  std::string spelling = {};  // The verb or its synonym, in full.

  // The verb's, as each change of syntax has left them.
  const Syntax* syntax = nullptr;
  const Syntax* action = nullptr;  // The one that names the image or the routine.
  const Entities* parameter_definitions = nullptr;
  const Entities* qualifier_definitions = nullptr;
  const std::vector<Rule>* disallows = nullptr;

  std::string line = {};
  bool in_batch = false;
  std::vector<std::vector<Item>> parameters = {};
  std::vector<Item> qualifiers = {};  // But for the local ones.
  std::string ignored_before = {};    // The item whose syntax has no place for earlier qualifiers.
};

// `line` has no comment and is not continued. Throws a Failure.
Command ParseCommand(std::string_view line, const CommandTable& table, const Context& context = {});

// What follows the first word of a Command's line.
inline std::string_view AfterVerb(std::string_view line) {
  TakeWhile(line, IsNameCharacter);
  return line;
}

}  // namespace starlet::cld
