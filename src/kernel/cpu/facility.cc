#include "kernel/facility.h"

#include <algorithm>

#include "kernel/audit.h"
#include "kernel/cpu/cpus.h"
#include "kernel/cpu/scheduling.h"

namespace starlet::kernel {
namespace {

void AddRules(Rules& rules) {
  AddCpuRules(rules);
  AddSchedulingRules(rules);
}

void StartAllCpus(Kernel& k) {
  CpuState& cpus = k.db.cpus.Edit();
  cpus.configured = cpus.active = cpus.powered = k.config.configured;
  cpus.primary = cpus.active.Members().front();
}

void FollowTheHost(Kernel& k) { ReconfigureCpus(k, k.config.configured); }

bool DifferFromBoot(const Kernel& k) {
  const CpuState& cpus = *k.db.cpus;
  const auto any = [](Capabilities held) { return held != Capabilities{}; };
  return cpus.active != cpus.configured || cpus.implicit_default ||
         any(cpus.cpu_default | cpus.process_default | cpus.reserved) ||
         std::any_of(cpus.capabilities.begin(), cpus.capabilities.end(), any);
}

void Check(const Database& db, Audit& audit) {
  const CpuState& cpus = *db.cpus;
  audit.Expect(cpus.active.Has(cpus.primary) && cpus.powered.Includes(cpus.active) &&
                   cpus.configured.Includes(cpus.powered),
               "CPU sets disagree around primary", cpus.primary);
}

}  // namespace

extern constexpr Facility kCpuFacility{
    .add_rules = AddRules,
    .boot = StartAllCpus,
    .recover = FollowTheHost,
    .holds_lasting_state = DifferFromBoot,
    .check = Check,
};

}  // namespace starlet::kernel
