// Finding deadlocks.
//
// A request waits for each process that holds a lock in its way, or in the way of a request that is
// to be granted before it. A process waits for all its requests. A request is in a deadlock if it
// thus waits for its own process. One that is merely queued behind a deadlock is not, so refusing
// any one that is breaks the circle.
#pragma once

#include <vector>

#include "kernel/locks/manager/state.h"

namespace starlet::kernel::locks {

// Those of `requests` that are in a deadlock, in the same order. The time that it takes is in
// proportion to the locks on the resources that they wait for, directly or not.
std::vector<Slot> FindDeadlocked(const State& state, const std::vector<Slot>& requests);

}  // namespace starlet::kernel::locks
