// Where a thread may run.
#pragma once

#include "model/machine.h"
#include "model/process.h"

namespace starlet {

// The active CPUs that offer all of `required`.
inline CpuSet CpusOffering(const CpuState& cpus, Capabilities required) {
  if (required == Capabilities{}) return cpus.active;
  CpuSet offering;
  for (const CpuId cpu : cpus.active.Members()) {
    offering.Set(cpu, (cpus.capabilities[Number(cpu)] & required) == required);
  }
  return offering;
}

// Nowhere means that it is blocked.
inline CpuSet PlacementOf(const CpuState& cpus, const Scheduling& scheduling) {
  return Narrow(CpusOffering(cpus, scheduling.capabilities.current), scheduling.affinity.current);
}

}  // namespace starlet
