// The system's CPUs: $CPU_CAPABILITIES, $GET_USER_CAPABILITY, $FREE_USER_CAPABILITY and
// $CPU_TRANSITION.
#pragma once

#include <optional>

#include "kernel/kernel.h"

namespace starlet::kernel {

// `cpu` may be CAP$K_ALL_ACTIVE_CPUS. Returns the earlier mask.
Result<Capabilities> ChangeCpuCapabilities(Kernel& k, const Actor& actor, std::int32_t cpu,
                                           const std::optional<MaskChange<Capabilities>>& change,
                                           CapFlags flags);

// To reserve, `number` may be CAP$K_GET_FREE_CAP.
Result<Reservation> ReserveCapability(Kernel& k, const Actor& actor, std::int32_t number,
                                      bool reserve);

// Returns which success it was.
Status TransitionCpu(Kernel& k, const Actor& actor, const CpuTransition& transition);

// The host has gained or lost CPUs. Threads that are left with none are blocked.
void ReconfigureCpus(Kernel& k, const CpuSet& configured);

void AddCpuRules(Rules& rules);

}  // namespace starlet::kernel
