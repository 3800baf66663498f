// Where an AST may interrupt a thread. On VMS that is anywhere, because its run-time libraries
// expect it. Linux's do not, so here it is anywhere outside them, and wherever they have put the
// thread to sleep.
#pragma once

#include "runtime/conditions/return_traps.h"
#include "runtime/safe_points/signal_context.h"

namespace starlet {

// Learns where those libraries are. A signal handler may then call the rest.
void PrepareSafePoints();

enum class Safety {
  kSafe,
  // Linux winds an interrupted call back to its instruction, so this thread was either asleep, or
  // about to make a call that may be quick, under any of the library's locks.
  kSafeIfAsleep,
  kUnsafe,
};

Safety SafetyOf(const Snapshot& interrupted);

// Has the thread interrupted again as its call of the library returns.
Trap TrapLibraryReturn(const Snapshot& interrupted);

}  // namespace starlet
