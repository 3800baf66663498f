// The run-time libraries that an AST must not enter a second time: C's, C++'s, the dynamic linker,
// a shared allocator, and this one.
#pragma once

#include <cstdint>

namespace starlet {

struct DelicateCode {
  std::uintptr_t begin = 0;
  std::uintptr_t end = 0;
  const std::uint8_t* unwind_index = nullptr;  // Its .eh_frame_hdr, if it has one.
  bool handles_return_addresses = false;       // Its routines pass them on, or overwrite them.

  bool Holds(std::uintptr_t address) const { return address >= begin && address < end; }
};

// Notes where they are, once.
void FindDelicateCode();

// Null for the program's code. A signal handler may call this.
const DelicateCode* DelicateCodeAt(std::uintptr_t address);

}  // namespace starlet
