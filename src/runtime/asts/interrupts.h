// How the library gets control of a thread that is not calling it. It has no thread of its own: the
// executive sends a signal, and the handler runs ASTs on the thread that it has interrupted. If
// that thread is in the C library, where an AST's malloc or printf could do harm, the handler
// leaves it alone until it comes out; see pursuit.h.
#pragma once

#include <csignal>
#include <ctime>
#include <optional>

#include "base/ids.h"

namespace starlet {

void CatchInterrupts();
void BlockInterrupts(bool block);

// Takes events, runs the ASTs that this thread may run, and stays here while it is suspended.
// The caller is in a service.
void ServeInterrupts();

// How many times the signal has reached this thread.
unsigned InterruptCount();

// Has another thread of this process serve interrupts soon. kNobody is any thread.
void Interrupt(Pid thread);

// The signal, as the library sends it.
const siginfo_t& InterruptSignal();

// A timer that interrupts a thread, or with kNobody any.
std::optional<timer_t> MakeInterruptTimer(Pid thread);

}  // namespace starlet
