#pragma once

#include <tt2def.h>
#include <ttdef.h>

#include <cstdint>

namespace starlet {

inline constexpr std::uint16_t kWidestTerminal = 511;

// The buffer of IO$_SENSEMODE and IO$_SETMODE.
struct TerminalCharacteristics {
  std::uint8_t device_class = 0;
  std::uint8_t type = 0;
  std::uint16_t width = 0;
  std::uint32_t basic = 0;  // TT$M_ bits, below the length of a page
  std::uint32_t extended = 0;

  bool passes_all() const { return (basic & TT$M_PASSALL) != 0 || (extended & TT2$M_PASTHRU) != 0; }
};

}  // namespace starlet
