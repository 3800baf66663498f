// What happens to a condition that no handler takes.
#pragma once

#include <absl/functional/function_ref.h>

#include <string>
#include <vector>

#include "runtime/conditions/signal_arrays.h"

namespace starlet {

// Gives the lines of a traceback.
using Tracer = absl::FunctionRef<std::vector<std::string>()>;

// Prints the message and, for a failure, a traceback. Ends the image if the condition is severe.
void CatchAll(const SignalArrays& arrays, Tracer trace);

// For when the stack or the heap is too damaged to go on: prints the message for `status`, a
// system condition, and dies of SIGSEGV as any Linux program would.
[[noreturn]] void GiveUp(Status status);

}  // namespace starlet
