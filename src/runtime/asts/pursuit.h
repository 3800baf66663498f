// Follows a thread that the signal found at no safe point, until it comes to one. A timer looks
// again within microseconds, which soon succeeds if the thread spends much time in the program's
// code. When a few looks have failed, the return of its library call is trapped too.
#pragma once

#include "runtime/safe_points/signal_context.h"

namespace starlet {

// For the signal handler. True if ASTs may run now; otherwise the signal will come again.
bool CatchAtSafePoint(const Snapshot& interrupted);

void EndPursuit();

// Timers do not survive a fork.
void ForgetPursuit();

// Names a thread to turn to when the one that Linux picks cannot be disturbed.
void ExpectEventsOnThisThread();

}  // namespace starlet
