#include "kernel/cpu/scheduling.h"

#include <algorithm>

#include "kernel/events.h"
#include "kernel/process/home_rad.h"
#include "kernel/process/selection.h"
#include "kernel/process/threads.h"
#include "kernel/rules.h"
#include "protocol/requests/cpu.h"

namespace starlet::kernel {
namespace {

// A process's home RAD moves when its initial thread can no longer run there.
void FollowInitialThread(Kernel& k, Pid pid, bool purge) {
  const CpuSet placement = PlacementOf(*k.db.cpus, k.db.threads[pid].scheduling);
  const Process& process = k.db.processes[pid];
  if (placement.empty() || !(placement & CpusOf(k, process.identity.home_rad)).empty()) return;
  k.db.processes.Edit(pid).identity.home_rad = k.config.hardware.RadOf(placement.Members().front());
  if (!purge) return;
  if (Listener(k, process) != nullptr) {
    Post(k, process.identity.image, PurgeWorkingSet{});
  } else {
    k.host.PurgeWorkingSet(process.identity.image);
  }
}

template <typename Edit>
Status Reschedule(Kernel& k, const Actor& actor, Target target, CapFlags flags, Edit edit) {
  TRY(actor.Require(kAltPri));
  // Threads that are not yet known must inherit the masks as they were.
  TakeCensus(k, target.process);
  if (!k.db.threads.Has(target.thread)) return Status{SS$_NOSUCHTHREAD};
  const std::vector<Pid> threads =
      flags.all_threads ? k.db.processes[target.process].threads : std::vector{target.thread};
  for (const Pid id : threads) {
    Thread& thread = k.db.threads.Edit(id);
    edit(thread.scheduling);
    TRY(CheckRunnable(thread.placement, PlacementOf(*k.db.cpus, thread.scheduling), flags));
  }
  FollowInitialThread(k, target.process, flags.purge_if_new_rad);
  return kNormal;
}

}  // namespace

Status CheckRunnable(const CpuSet& before, const CpuSet& after, CapFlags flags) {
  const bool may_stay_blocked = before.empty() && !flags.check_cpu;
  return after.empty() && !may_stay_blocked ? kCpuCap : kNormal;
}

Result<CpuSet> ChangeAffinity(Kernel& k, const Actor& actor, const Selector& selector,
                              const std::optional<MaskChange<CpuSet>>& change, CapFlags flags) {
  const Target target = TRY(Select(k, actor, selector));
  const CpuSet previous = k.db.threads[target.thread].scheduling.affinity.Get(flags.permanent);
  if (!change) return previous;
  TRY(actor.Require(kAltPri));
  if (flags.check_cpu_active && !k.db.cpus->active.Includes(change->added())) {
    return Status{SS$_CPUNOTACT};
  }
  TRY(Reschedule(k, actor, target, flags,
                 [&](Scheduling& thread) { thread.affinity.Apply(*change, flags.permanent); }));
  return previous;
}

Result<Capabilities> ChangeCapabilities(Kernel& k, const Actor& actor, const Selector& selector,
                                        const std::optional<MaskChange<Capabilities>>& change,
                                        CapFlags flags) {
  if (flags.default_only) {
    const Capabilities previous = k.db.cpus->process_default;
    if (!change) return previous;
    TRY(actor.Require(kAltPri | kWorld));
    k.db.cpus.Edit().process_default = change->ApplyTo(previous);
    return previous;
  }
  const Target target = TRY(Select(k, actor, selector));
  const Capabilities previous =
      k.db.threads[target.thread].scheduling.capabilities.Get(flags.permanent);
  if (!change) return previous;
  TRY(Reschedule(k, actor, target, flags,
                 [&](Scheduling& thread) { thread.capabilities.Apply(*change, flags.permanent); }));
  return previous;
}

Result<bool> ChangeImplicitAffinity(Kernel& k, const Actor& actor, const Selector& selector,
                                    std::optional<bool> implicit, CapFlags flags) {
  if (flags.default_only) {
    const bool previous = k.db.cpus->implicit_default;
    if (!implicit) return previous;
    TRY(actor.Require(kAltPri | kWorld));
    k.db.cpus.Edit().implicit_default = *implicit;
    return previous;
  }
  const Target target = TRY(Select(k, actor, selector));
  const bool previous = k.db.threads[target.thread].scheduling.implicit_affinity;
  if (!implicit) return previous;
  TRY(Reschedule(k, actor, target, flags,
                 [&](Scheduling& thread) { thread.implicit_affinity = *implicit; }));
  return previous;
}

Result<PriorityChanged> ChangePriority(Kernel& k, const Actor& actor, const Selector& selector,
                                       std::uint32_t base, std::optional<Policy> policy) {
  const Target target = TRY(Select(k, actor, selector));
  const Priority previous = k.db.threads[target.thread].scheduling.priority;
  if (!actor.privileges.HasAny(kAltPri)) {
    base =
        std::min<std::uint32_t>(base, k.db.processes[target.process].profile.authorized_priority);
  }
  const Priority priority{static_cast<std::uint8_t>(base), policy.value_or(previous.policy)};
  if (priority.policy > Policy::kRoundRobin) return Status{SS$_ILLPOLICY};
  const std::uint32_t lowest = priority.policy == Policy::kDefault ? 0 : kLowestRealTimePriority;
  if (base < lowest || base > kHighestPriority) return Status{SS$_ILLPRIPOL};
  TakeCensus(k, target.process);
  if (!k.db.threads.Has(target.thread)) return kNonExpr;
  k.db.threads.Edit(target.thread).scheduling.priority = priority;
  k.given_priority = target.thread;
  return PriorityChanged{target.thread, previous};
}

std::optional<LeaseTerms> OfferLease(const Kernel& k, const Actor& actor) {
  const Thread* thread = k.db.threads.Find(actor.thread);
  if (k.config.hardware.simulated || thread == nullptr || thread->process != actor.process ||
      thread->stand_in != kNobody || thread->scheduling.blocked ||
      !actor.privileges.HasAny(kAltPri)) {
    return std::nullopt;
  }
  return LeaseTerms{CpusOffering(*k.db.cpus, thread->scheduling.capabilities.current),
                    CpusOf(k, actor.identity.home_rad), thread->scheduling.affinity};
}

void EndLease(Kernel& k, Pid id, const PerImage<CpuSet>& affinity) {
  if (!k.db.threads.Has(id)) return;
  Scheduling& scheduling = k.db.threads.Edit(id).scheduling;
  const CpuSet offering = CpusOffering(*k.db.cpus, scheduling.capabilities.current);
  if (!Narrow(offering, affinity.current).empty()) scheduling.affinity = affinity;
}

Status RestorePlacement(Kernel& k, const Actor& actor) {
  k.db.threads.Edit(TRY(Select(k, actor, {})).thread);
  return kNormal;
}

void AddSchedulingRules(Rules& rules) {
  rules.Add<protocol::ChangeAffinity, ChangeAffinity>();
  rules.Add<protocol::RestorePlacement, RestorePlacement>();
  rules.Add<protocol::ChangeCapabilities, ChangeCapabilities>();
  rules.Add<protocol::ChangeImplicitAffinity, ChangeImplicitAffinity>();
  rules.Add<protocol::ChangePriority, ChangePriority>();
}

}  // namespace starlet::kernel
