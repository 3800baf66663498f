// Where and how a thread runs: $PROCESS_AFFINITY, $PROCESS_CAPABILITIES, $SET_IMPLICIT_AFFINITY
// and $SETPRI. Each returns what was there before. With no change, it only reads.
#pragma once

#include <optional>

#include "kernel/kernel.h"

namespace starlet::kernel {

// A change may leave a blocked thread blocked, but never blocks one that could run.
Status CheckRunnable(const CpuSet& before, const CpuSet& after, CapFlags flags);

Result<CpuSet> ChangeAffinity(Kernel& k, const Actor& actor, const Selector& selector,
                              const std::optional<MaskChange<CpuSet>>& change, CapFlags flags);

Result<Capabilities> ChangeCapabilities(Kernel& k, const Actor& actor, const Selector& selector,
                                        const std::optional<MaskChange<Capabilities>>& change,
                                        CapFlags flags);

Result<bool> ChangeImplicitAffinity(Kernel& k, const Actor& actor, const Selector& selector,
                                    std::optional<bool> implicit, CapFlags flags);

Result<PriorityChanged> ChangePriority(Kernel& k, const Actor& actor, const Selector& selector,
                                       std::uint32_t base, std::optional<Policy> policy);

// The terms on which the calling thread may go on changing its own affinity without asking.
std::optional<LeaseTerms> OfferLease(const Kernel& k, const Actor& actor);

// Records the masks that such a thread has given itself, if it could have asked for them.
void EndLease(Kernel& k, Pid thread, const PerImage<CpuSet>& affinity);

// Binds the calling thread again, after it has used a lease that was being recalled.
Status RestorePlacement(Kernel& k, const Actor& actor);

void AddSchedulingRules(Rules& rules);

}  // namespace starlet::kernel
