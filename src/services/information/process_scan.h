// The contexts that $GETJPI takes in place of a PID, to describe one process after another.
#pragma once

#include <cstdint>

#include "model/process.h"
#include "runtime/calls/caller.h"
#include "runtime/link/lookup.h"

namespace starlet {

// No PID has its top bit set.
constexpr bool IsScanContext(Pid longword) { return Number(longword) >> 31 != 0; }

// Moves `slot` on through the view. It gives one status for each process, or with `every_thread`
// each thread, and passes over those that have just gone.
Result<ThreadSummary> NextInView(const Asker& asker, std::uint32_t& slot, bool every_thread);

// Finds the next process, or with `every_thread` the next thread, and moves the context on.
Result<ThreadSummary> ScanNext(const Asker& asker, Caller<Pid> context, bool every_thread);

// Has the context go on from a thread to the others of its process.
Status ScanThreadsAfter(Caller<Pid> context, const ThreadSummary& thread);

}  // namespace starlet
