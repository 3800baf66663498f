// Finding deadlocks.
//
// A request waits for each process that holds a lock in its way, or in the way of a request that is
// to be granted before it. A process waits for all its requests. A request is in a deadlock if it
// thus waits for its own process. One that is merely queued behind a deadlock is not, so refusing
// any one that is breaks the circle.
#pragma once

#include <optional>
#include <vector>

#include "kernel/locks/manager/state.h"

namespace starlet::kernel::locks {

// Requests and processes that all wait for one another. Refusing a request in one tangle leaves any
// other as it was.
enum class Tangle : std::size_t {};

struct Findings {
  std::vector<std::optional<Tangle>> tangles;  // For each request, if it is in a deadlock
  std::size_t steps = 0;
};

// The steps are in proportion to the locks on the resources that they wait for, directly or not.
Findings FindDeadlocks(const State& state, const std::vector<Slot>& requests);

// True if a glance shows it waiting for its own process, or for a conversion that waits for it.
bool IsPlainlyDeadlocked(const State& state, const Lock& request);

}  // namespace starlet::kernel::locks
