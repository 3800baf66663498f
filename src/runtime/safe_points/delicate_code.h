// The run-time libraries that an AST must not enter a second time: C's, C++'s, the dynamic linker,
// a shared allocator, and this one.
#pragma once

#include <cstdint>

namespace starlet {

struct DelicateCode {
  enum class Kind {
    kRunTime,
    kLinkerOrUnwinder,  // Its routines pass their return addresses on, or overwrite them.
    kSanitizer,         // Its routines stand in front of the C library's.
  };

  std::uintptr_t begin = 0;
  std::uintptr_t end = 0;
  const std::uint8_t* unwind_index = nullptr;  // Its .eh_frame_hdr, if it has one.
  Kind kind = Kind::kRunTime;

  bool Holds(std::uintptr_t address) const { return address >= begin && address < end; }
};

// Notes where they are, once.
void FindDelicateCode();

// Null for the program's code. A signal handler may call this.
const DelicateCode* DelicateCodeAt(std::uintptr_t address);

}  // namespace starlet
