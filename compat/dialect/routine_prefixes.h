// Generated from tools/routines.txt by tools/generate_routines.py.
#pragma once

#include <string_view>

// clang-format off

namespace starlet::dialect {

// Whether `name`, in lower case, is in a facility that has routines in the library.
constexpr bool HasRoutinePrefix(std::string_view name) {
  return name.starts_with("sys$") ||
         name.starts_with("lib$") ||
         name.starts_with("str$") ||
         name.starts_with("ots$") ||
         name.starts_with("cli$") ||
         name.starts_with("lbr$") ||
         name.starts_with("sor$") ||
         name.starts_with("fdl$") ||
         name.starts_with("conv$");
}

}  // namespace starlet::dialect
