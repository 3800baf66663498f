// The architectures that a system can present itself as. $GETSYI and the compiler both go by these.
#pragma once

#include <syidef.h>

#include <array>
#include <cstdint>
#include <string_view>

#include "base/ascii.h"

namespace starlet {

struct Architecture {
  std::string_view name;  // SYI$_ARCH_NAME
  std::uint32_t type;     // SYI$_ARCH_TYPE
  // SYI$_HW_MODEL. Procedures take one below 1024 for a VAX, and one below 4096 for an Alpha.
  std::uint16_t model;
  std::array<std::string_view, 2> macros;
};

inline constexpr Architecture kAlpha{"Alpha", SYI$K_ARCH_ALPHA, 1024, {"__ALPHA", "__alpha"}};
inline constexpr Architecture kIa64{"IA64", SYI$K_ARCH_IA64, 4096, {"__ia64", "__ia64__"}};
// The C library takes __x86_64__ to mean 64 bits, so only the program's own files see that one.
inline constexpr Architecture kX86{"x86_64", 4, 4096, {"__x86_64"}};
inline constexpr std::string_view kArchitectureChoices = "x86_64, Alpha or IA64";

// In any case. Null if there is none.
constexpr const Architecture* ArchitectureNamed(std::string_view name) {
  for (const Architecture* each : {&kAlpha, &kIa64, &kX86}) {
    if (EqualsCaseBlind(each->name, name)) return each;
  }
  return nullptr;
}

}  // namespace starlet
