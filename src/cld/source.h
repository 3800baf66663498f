// The text of a command definition file, as the build embeds it in a program.
#pragma once

#include <span>
#include <string_view>

namespace starlet::cld {

struct Source {
  std::string_view file;
  std::string_view text;
};

using Sources = std::span<const Source>;

// Those of DCL and of every utility, for a program that links starlet_system_tables.
Sources SystemTables();

}  // namespace starlet::cld
