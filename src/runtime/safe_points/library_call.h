// The call by which the program entered the delicate code that a signal has interrupted.
#pragma once

#include <cstdint>
#include <optional>

#include "runtime/safe_points/signal_context.h"

namespace starlet {

struct LibraryCall {
  std::uintptr_t* return_address = nullptr;  // Where the outermost routine keeps it.
  std::uintptr_t routine = 0;                // The outermost that is not a sanitizer's, if any.
  int frames = 0;                            // From that one's to the innermost.
};

// Finds none if the unwind tables do not lead to the program. It takes no lock and cannot fault.
std::optional<LibraryCall> FindLibraryCall(const Snapshot& interrupted);

}  // namespace starlet
