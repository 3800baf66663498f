// What the start of a command could become, for HELP and for the Tab key.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cld/command_table.h"

namespace starlet::cld {

// The commands that `line` begins to name: all of SET for "SET", and one for "SET PROC/PRIV".
CommandTable::Names CommandsNamed(std::string_view line, const CommandTable& table);

// The verbs, options, qualifiers or keywords that could finish the name at the end of `line`.
std::vector<std::string> Completions(std::string_view line, const CommandTable& table);

}  // namespace starlet::cld
