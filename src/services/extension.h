// Exports one of Starlet's own routines, which are ordinary C functions:
//
//   STARLET_EXTENSION starlet$become_cli() { return AsService(...); }
#pragma once

#include <new>

#include "base/status.h"
#include "runtime/calls/service_scope.h"

#define STARLET_EXTENSION extern "C" [[gnu::visibility("default")]] int

namespace starlet {

// `body` returns a Status.
template <typename Body>
int AsService(Body body) {
  const ServiceScope scope;
  try {
    return static_cast<int>(body().value());
  } catch (const std::bad_alloc&) {
    return SS$_INSFMEM;
  }
}

}  // namespace starlet
