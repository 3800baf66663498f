// Reads a library's unwind tables from a signal handler. libgcc's reader may take a lock and call
// malloc, in a program that has registered generated code with it, and Debian has no 32-bit
// libunwind. This one knows only the rules that ordinary frames have.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "runtime/safe_points/signal_context.h"

namespace starlet {

// A frame's base, DWARF's CFA, is its caller's stack pointer.
struct FrameLayout {
  // What became of a register of the caller's.
  struct Place {
    enum class Kind : std::uint8_t { kUnchanged, kSaved, kUnknown };
    Kind kind = Kind::kUnchanged;
    std::intptr_t offset = 0;  // From the base, if it was saved.
  };

  std::uintptr_t routine = 0;  // Its first instruction.
  std::uintptr_t base_register = 0;
  std::intptr_t base_offset = 0;
  std::array<Place, kDwarfPc + 1> places;
};

// The layout at an instruction, given the .eh_frame_hdr of its library. There is none for a signal
// frame, or one whose base takes an expression to find.
std::optional<FrameLayout> LayoutAt(const std::uint8_t* unwind_index, std::uintptr_t pc);

}  // namespace starlet
