#include "kernel/facility.h"

#include "kernel/audit.h"
#include "kernel/timers/timers.h"

namespace starlet::kernel {
namespace {

void AddTables(Database& db) {
  db.Add(kTimers);
  db.Add(kTimerQueue);
  db.Add(kTimersById);
}

void IndexTimers(Kernel& k) {
  for (const auto& [key, timer] : k.db[kTimers]) k.db[kTimersById].Edit(IdOf(key, timer));
}

// A subprocess has taken some of its owner's CPU time.
void WatchCpuLimits(Kernel& k, Pid pid) {
  const Pid owner = k.db.processes[pid].identity.owner;
  if (owner != kNobody) WatchCpuLimit(k, owner);
  WatchCpuLimit(k, pid);
}

void CancelRequests(Kernel& k, Pid image) { CancelTimers(k, image, TimerKind::kRequest); }
void CancelScheduledWakes(Kernel& k, Pid pid) { CancelTimers(k, pid, TimerKind::kWake); }

void CancelAll(Kernel& k, Pid pid) {
  for (const TimerKind kind : {TimerKind::kWake, TimerKind::kCpuLimit, TimerKind::kAwaitEnding}) {
    CancelTimers(k, pid, kind);
  }
}

void Check(const Database& db, Audit& audit) {
  for (const auto& [key, timer] : db[kTimers]) {
    audit.CountUse(timer.charged, Quota::kTimers, 1);
    const bool owned =
        timer.kind == TimerKind::kRequest ? db.images.Has(key.first) : db.processes.Has(key.first);
    audit.Expect(owned && db[kTimerQueue].Has({timer.due, key.second}), "stray timer", key.second);
  }
  audit.Expect(
      db[kTimers].size() == db[kTimerQueue].size() && db[kTimers].size() == db[kTimersById].size(),
      "timer queue differs after", Serial{});
}

}  // namespace

extern constexpr Facility kTimersFacility{
    .add_tables = AddTables,
    .add_rules = AddTimerRules,
    .restore = IndexTimers,
    .begin_process = WatchCpuLimits,
    .release_image = CancelRequests,
    .run_down = CancelScheduledWakes,
    .await_ending = AwaitEnding,
    .end_process = CancelAll,
    .next_deadline = NextTimerDue,
    .expire = ExpireTimers,
    .check = Check,
};

}  // namespace starlet::kernel
