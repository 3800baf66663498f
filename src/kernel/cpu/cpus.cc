#include "kernel/cpu/cpus.h"

#include <capdef.h>
#include <cstdef.h>

#include "kernel/cpu/scheduling.h"
#include "kernel/process/threads.h"
#include "kernel/rules.h"
#include "protocol/requests/cpu.h"

namespace starlet::kernel {
namespace {

constexpr Status kNoSuchCpu{SS$_NOSUCHCPU};

// Judges a change to the CPUs by what it does to every thread.
Status CheckEveryThread(const Kernel& k, CapFlags flags) {
  for (const auto& [id, thread] : k.db.threads) {
    TRY(CheckRunnable(thread.placement, PlacementOf(*k.db.cpus, thread.scheduling), flags));
  }
  return kNormal;
}

Result<CpuId> ChooseCpu(const Kernel& k, const CpuTransition& transition) {
  const CpuState& cpus = *k.db.cpus;
  const bool starts = (transition.steps & (CST$M_CPU_START | CST$M_CPU_POWER_ON)) != 0;
  CpuSet candidates;
  switch (transition.cpu) {
    case CST$K_ANY_ACTIVE_CPU:
      candidates = cpus.active;
      break;
    case CST$K_ANY_STOPPED_CPU:
      candidates = cpus.configured & ~cpus.active;
      break;
    case CST$K_ANY_OWNED_CPU:
      candidates = starts ? cpus.configured & ~cpus.active : cpus.active;
      break;
    case CST$K_ANY_UNOWNED_CPU:
      break;
    default:
      const auto number = static_cast<std::uint32_t>(transition.cpu);
      if (number >= k.config.hardware.max_cpus) return kBadParam;
      if (!cpus.configured.Has(CpuId{number})) return kNoSuchCpu;
      return CpuId{number};
  }
  // To start a CPU, one that has power is best. To give power, only one that lacks it will do.
  if (starts && !(transition.steps & CST$M_CPU_START)) candidates = candidates & ~cpus.powered;
  if (!(candidates & cpus.powered).empty()) candidates = candidates & cpus.powered;
  candidates.Set(cpus.primary, false);
  if (candidates.empty()) return kNoSuchCpu;
  return starts ? candidates.Members().front() : candidates.Members().back();
}

Status StopCpu(Kernel& k, CpuId cpu, bool allow_orphans) {
  if (!k.db.cpus->active.Has(cpu)) return Status{SS$_CPUSTOPPING};
  // The primary has VMS's PRIMARY capability, which the system itself requires.
  if (cpu == k.db.cpus->primary) return kCpuCap;
  k.db.cpus.Edit().active.Set(cpu, false);
  return allow_orphans ? kNormal : CheckEveryThread(k, {});
}

Status StartCpu(Kernel& k, CpuId cpu) {
  if (k.db.cpus->active.Has(cpu)) return Status{SS$_CPUSTARTD};
  if (!k.db.cpus->powered.Has(cpu)) return Status{SS$_CPUNOTAVAIL};
  k.db.cpus.Edit().active.Set(cpu);
  return kNormal;
}

}  // namespace

Result<Capabilities> ChangeCpuCapabilities(Kernel& k, const Actor& actor, std::int32_t cpu,
                                           const std::optional<MaskChange<Capabilities>>& change,
                                           CapFlags flags) {
  const bool all = cpu == CAP$K_ALL_ACTIVE_CPUS;
  const bool the_default = all || flags.default_only;
  const CpuId id{static_cast<std::uint32_t>(cpu)};
  if (!the_default && !k.db.cpus->configured.Has(id)) return kBadParam;
  const Capabilities previous =
      the_default ? k.db.cpus->cpu_default : k.db.cpus->capabilities[Number(id)];
  if (!change) return previous;
  TRY(actor.Require(kAltPri | kWorld));

  TakeCensusOfAll(k);
  CpuState& cpus = k.db.cpus.Edit();
  if (the_default) cpus.cpu_default = change->ApplyTo(previous);
  if (the_default && !all) return previous;
  for (const CpuId changed : all ? cpus.active.Members() : std::vector{id}) {
    Capabilities& offered = cpus.capabilities[Number(changed)];
    offered = change->ApplyTo(offered);
  }
  TRY(CheckEveryThread(k, flags));
  return previous;
}

Result<Reservation> ReserveCapability(Kernel& k, const Actor& actor, std::int32_t number,
                                      bool reserve) {
  const bool any = reserve && number == CAP$K_GET_FREE_CAP;
  if (!any && (number < 1 || number > kCapabilityCount)) return kBadParam;
  TRY(actor.Require(kAltPri | kWorld));

  const Capabilities previous = k.db.cpus->reserved;
  if (any) number = std::countr_one(Number(previous)) + 1;
  if (number > kCapabilityCount) return Status{SS$_NOSUCHOBJECT};
  const Capabilities bit = UserCapability(number);
  if (reserve && (previous & bit) == bit) return Status{SS$_OBJECT_EXISTS};
  k.db.cpus.Edit().reserved = reserve ? previous | bit : previous & ~bit;
  return Reservation{number, previous};
}

Status TransitionCpu(Kernel& k, const Actor& actor, const CpuTransition& transition) {
  if (!actor.privileges.HasAny(kCmKrnl)) return Status{SS$_NOCMKRNL};
  const auto has = [&](std::uint32_t steps) { return (transition.steps & steps) != 0; };
  const CpuId cpu = TRY(ChooseCpu(k, transition));
  // A system is one partition, so there is no other to give a CPU to.
  if (has(CST$M_CPU_MIGRATE | CST$M_CPU_ASSIGN | CST$M_CPU_DEASSIGN | CST$M_CPU_FAILOVER)) {
    return Status{SS$_INVCOMPID};
  }

  TakeCensusOfAll(k);
  Status status = kNormal;
  if (has(CST$M_CPU_STOP | CST$M_CPU_POWER_OFF)) {
    status = StopCpu(k, cpu, transition.allow_orphans);
    TRY(status);
  }
  if (has(CST$M_CPU_POWER_OFF | CST$M_CPU_POWER_ON)) {
    k.db.cpus.Edit().powered.Set(cpu, has(CST$M_CPU_POWER_ON));
    status = kNormal;
  }
  if (has(CST$M_CPU_START)) status = StartCpu(k, cpu);
  if (status == kNormal && transition.default_capabilities) {
    CpuState& cpus = k.db.cpus.Edit();
    cpus.capabilities[Number(cpu)] = cpus.cpu_default;
    if (!transition.allow_orphans) TRY(CheckEveryThread(k, {}));
  }
  return status;
}

void ReconfigureCpus(Kernel& k, const CpuSet& configured) {
  if (configured == k.db.cpus->configured || configured.empty()) return;
  TakeCensusOfAll(k);
  CpuState& cpus = k.db.cpus.Edit();
  const CpuSet joined = configured & ~cpus.configured;
  for (const CpuId cpu : joined.Members()) {
    Capabilities& offered = cpus.capabilities[Number(cpu)];
    if (offered == Capabilities{}) offered = cpus.cpu_default;
  }
  cpus.configured = configured;
  cpus.active = (cpus.active & configured) | joined;
  if (cpus.active.empty()) cpus.active.Set(configured.Members().front());
  cpus.powered = (cpus.powered & configured) | cpus.active;
  if (!cpus.active.Has(cpus.primary)) cpus.primary = cpus.active.Members().front();
}

void AddCpuRules(Rules& rules) {
  rules.Add<protocol::ChangeCpuCapabilities, ChangeCpuCapabilities>();
  rules.Add<protocol::ReserveCapability, ReserveCapability>();
  rules.Add<protocol::TransitionCpu, TransitionCpu>();
}

}  // namespace starlet::kernel
