// The call by which the program entered the delicate code that a signal has interrupted.
#pragma once

#include <cstdint>
#include <optional>

#include "runtime/safe_points/signal_context.h"

namespace starlet {

struct LibraryCall {
  std::uintptr_t routine;          // The library's outermost one.
  std::uintptr_t* return_address;  // Where that keeps it.
  int frames;                      // From that routine's to the one that the signal struck in.
};

// Finds none if the unwind tables do not lead to the program. It takes no lock and cannot fault.
std::optional<LibraryCall> FindLibraryCall(const Snapshot& interrupted);

}  // namespace starlet
