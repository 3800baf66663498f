#include "executive/host/simulated_host.h"

#include <absl/strings/str_format.h>

namespace starlet::host {

SimulatedHost::SimulatedHost(kernel::Configuration& config, std::uint32_t cpus, std::uint32_t rads)
    : cpus_(cpus) {
  FoldOnto(config.configured);
  Hardware& hardware = config.hardware;
  hardware.simulated = true;
  hardware.model = FixedString<60>(absl::StrFormat("Starlet simulated machine, %d CPUs", cpus));
  hardware.present = config.configured = CpuSet::FirstN(cpus);
  hardware.max_cpus = cpus;
  hardware.rad_count = rads;
  hardware.rad_pages = {};
  std::fill_n(hardware.rad_pages.begin(), rads, hardware.memory_pages / rads);
  for (std::uint32_t cpu = 0; cpu < cpus; ++cpu) {
    hardware.rad_of_cpu[cpu] = static_cast<std::uint8_t>(cpu * rads / cpus);
  }
}

CpuSet SimulatedHost::Reconfigure(const CpuSet& usable) {
  FoldOnto(usable);
  return CpuSet::FirstN(cpus_);
}

void SimulatedHost::FoldOnto(const CpuSet& usable) {
  real_ = usable.Members();
  folded_onto_.assign(real_.size(), {});
  for (std::uint32_t cpu = 0; cpu < cpus_; ++cpu) folded_onto_[cpu % real_.size()].Set(CpuId{cpu});
}

CpuSet SimulatedHost::BindingOf(Pid thread) {
  const CpuSet binding = LinuxHost::BindingOf(thread);
  CpuSet cpus;
  for (std::size_t n = 0; n < real_.size(); ++n) {
    if (binding.Has(real_[n])) cpus = cpus | folded_onto_[n];
  }
  return cpus;
}

Status SimulatedHost::Bind(Pid member, Pid thread, const CpuSet& cpus) {
  CpuSet binding;
  for (std::size_t n = 0; n < real_.size(); ++n) {
    binding.Set(real_[n], !(cpus & folded_onto_[n]).empty());
  }
  return LinuxHost::Bind(member, thread, binding);
}

}  // namespace starlet::host
