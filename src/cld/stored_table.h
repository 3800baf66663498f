// A command table as SET COMMAND/OBJECT stores it in a program. At the module's symbol are
//
//   a StoredTable,
//   the address of each ROUTINE, in the order of Module::routines, and
//   the text of the definitions, which cli$dcl_parse reads.
//
// So the language can grow without a new version, and the addresses have the program's own size.
#pragma once

#include <cstdint>
#include <string>

#include "cld/definitions.h"

namespace starlet::cld {

struct StoredTable {
  char magic[8] = {'S', 'T', 'A', 'R', 'L', 'C', 'L', 'D'};
  std::uint32_t version = 1;
  std::uint32_t routine_count = 0;
  std::uint32_t text_length = 0;
  std::uint32_t reserved = 0;
};

// GNU C that defines the table as `symbol`. It and the routines have their names in lower case.
std::string TableAsC(const Module& module, const std::string& symbol);

}  // namespace starlet::cld
