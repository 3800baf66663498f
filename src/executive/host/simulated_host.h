#pragma once

#include <vector>

#include "executive/host/linux_host.h"
#include "kernel/kernel.h"

namespace starlet::host {

// Real processes on a machine of any size. Of the host's H usable CPUs, simulated CPU n is the
// (n mod H)th.
class SimulatedHost : public LinuxHost {
 public:
  // Turns the description of the real machine into that of the simulated one, whose CPUs are
  // divided evenly among its RADs.
  SimulatedHost(kernel::Configuration& config, std::uint32_t cpus, std::uint32_t rads);

  // The simulated machine keeps its CPUs, and is folded anew.
  CpuSet Reconfigure(const CpuSet& usable) override;

  CpuSet BindingOf(Pid thread) override;
  Status Bind(Pid member, Pid thread, const CpuSet& cpus) override;

 private:
  void FoldOnto(const CpuSet& usable);

  const std::uint32_t cpus_;
  std::vector<CpuSet> folded_onto_;  // For each of the real CPUs.
  std::vector<CpuId> real_;
};

}  // namespace starlet::host
