// What a text in the File Definition Language says, held in RMS's own control blocks.
#pragma once

#include <rms.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace starlet::fdl {

struct KeyDefinition {
  XABKEY xab;
  std::string name;
};

// The blocks are not linked, and point to nothing.
struct Definition {
  Definition();

  // Each adds a block with FDL's defaults, or gives the one that is there.
  KeyDefinition& Key(std::size_t number);
  XABALL& Area(std::size_t number);
  XABPRO& Protection();
  XABDAT& Dates();

  FAB fab{};
  RAB rab{};
  std::vector<KeyDefinition> keys;
  std::vector<XABALL> areas;
  std::optional<XABPRO> protection;
  std::optional<XABDAT> dates;
  std::string name;
  std::string default_name;
};

// In a string, semicolons part the statements. In a file, lines do too.
enum class Form { kFile, kString };

// Adds to `definition`, so that one text can give the defaults for another. `statements` counts
// those that have been begun. Throws a Diagnostic whose parameters are the place, as "line 3" or
// "statement 3", and the statement.
void Parse(std::string_view text, Form form, Definition& definition, std::size_t& statements);

// The lines of a file that says the same. Without `run_time_too` they have only what a file keeps.
std::vector<std::string> Generate(const Definition& definition, bool run_time_too = false);

// Those lines, in the form of a string.
std::string AsString(const std::vector<std::string>& lines);

}  // namespace starlet::fdl
