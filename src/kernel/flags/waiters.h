// The threads that wait for common event flags.
#pragma once

#include "kernel/flags/tables.h"
#include "kernel/kernel.h"

namespace starlet::kernel {

// An image may have one for each thread that the system could know.
Status AddFlagWaiter(Kernel& k, const FlagClusterKey& cluster, const FlagWaiter& waiter);

// The flag that is `bit` of the cluster has just been set.
void ReleaseFlagWaiters(Kernel& k, const FlagClusterKey& cluster, std::uint32_t bit);

void DismissFlagWaiters(Kernel& k, const FlagClusterKey& cluster, Pid image, Status status);

void RestoreFlagWaiters(Kernel& k);

}  // namespace starlet::kernel
