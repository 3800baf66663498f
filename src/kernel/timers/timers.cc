#include "kernel/timers/timers.h"

#include <algorithm>

#include "kernel/events.h"
#include "kernel/process/control.h"
#include "kernel/process/deletion.h"
#include "kernel/process/selection.h"
#include "kernel/resources.h"
#include "kernel/rules.h"
#include "protocol/requests/timers.h"

namespace starlet::kernel {
namespace {

using namespace std::chrono_literals;

constexpr Ticks kClockTick = 10ms;
constexpr Ticks kLauncherPatience = 5s;
constexpr Ticks kLongestInterval = std::chrono::hours(24 * 365 * 1000);

Ticks Bounded(Ticks interval) { return std::clamp(interval, Ticks::zero(), kLongestInterval); }

void Enqueue(Kernel& k, Pid owner, const Timer& timer) {
  const Serial serial = k.db.NextSerial();
  k.db[kTimers].Edit({owner, serial}) = timer;
  k.db[kTimerQueue].Edit({timer.due, serial}) = owner;
  k.db[kTimersById].Edit(IdOf({owner, serial}, timer));
}

Timer Dequeue(Kernel& k, Pid owner, Serial serial) {
  const Timer timer = k.db[kTimers][{owner, serial}];
  k.db[kTimers].Erase({owner, serial});
  k.db[kTimerQueue].Erase({timer.due, serial});
  k.db[kTimersById].Erase(IdOf({owner, serial}, timer));
  return timer;
}

// With a request id of 0, all of that kind.
std::vector<Serial> TimersOf(const Kernel& k, Pid owner, TimerKind kind, std::uint64_t request_id) {
  std::vector<Serial> found;
  const auto& index = k.db[kTimersById];
  for (auto row = index.From({owner, kind, request_id, {}}); row != index.end(); ++row) {
    const auto [its_owner, its_kind, its_id, serial] = row->first;
    if (its_owner != owner || its_kind != kind || (request_id != 0 && its_id != request_id)) break;
    found.push_back(serial);
  }
  return found;
}

void Discharge(Kernel& k, const Timer& timer) { Refund(k, timer.charged, Quota::kTimers, 1); }

Status EnqueueCharged(Kernel& k, const Actor& actor, Pid owner, Timer timer) {
  TRY(Charge(k, actor, Quota::kTimers, 1));
  timer.charged = actor.identity.job;
  Enqueue(k, owner, timer);
  return kNormal;
}

Ticks CpuTimeOf(Kernel& k, Pid owner, TimerKind kind) {
  if (kind == TimerKind::kRequest) return k.host.CpuTimeOf(owner);
  Ticks total{};
  for (const Pid member : k.db.processes[owner].members) total += k.host.CpuTimeOf(member);
  return total;
}

// CPU time is not announced, so it is looked at when it could first have reached its goal.
bool PutOffUntilCpuTimeIsUsed(Kernel& k, Pid owner, Timer timer, Ticks now) {
  if (timer.kind == TimerKind::kCpuLimit) {
    timer.cpu_time_goal = CpuTicks(k.db.processes[owner].profile.limits[Quota::kCpuTime]);
  }
  if (!timer.cpu_time_goal) return false;
  const Ticks left = *timer.cpu_time_goal - CpuTimeOf(k, owner, timer.kind);
  if (left <= Ticks::zero()) return false;
  timer.due = now + std::max(left / k.db.cpus->configured.size(), kClockTick);
  Enqueue(k, owner, timer);
  return true;
}

void ExpireOne(Kernel& k, Pid owner, Timer timer, Ticks now) {
  if (PutOffUntilCpuTimeIsUsed(k, owner, timer, now)) return;
  switch (timer.kind) {
    case TimerKind::kRequest:
      Complete(k, owner, timer.ticket, {});
      return Discharge(k, timer);
    case TimerKind::kWake:
      WakeProcess(k, owner);
      if (timer.repeat == Ticks::zero()) return Discharge(k, timer);
      timer.due += timer.repeat * ((now - timer.due) / timer.repeat + 1);
      return Enqueue(k, owner, timer);
    case TimerKind::kCpuLimit:
      k.db.processes.Edit(owner).final_status = Status{SS$_EXCPUTIM};
      return KillProcess(k, owner);
    case TimerKind::kAwaitEnding:
      k.db.processes.Edit(owner).launcher = kNobody;
      return FinishDeletion(k, owner);
  }
}

}  // namespace

Status SetTimer(Kernel& k, const Actor& actor, const TimerSpec& spec) {
  Timer timer{.kind = TimerKind::kRequest,
              .due = k.host.Uptime(),
              .ticket = spec.ticket,
              .request_id = spec.request_id,
              .mode = actor.mode};
  if (spec.cpu_time) {
    timer.cpu_time_goal = k.host.CpuTimeOf(actor.image) + Bounded(spec.interval);
  } else {
    timer.due += Bounded(spec.interval);
  }
  return EnqueueCharged(k, actor, actor.image, timer);
}

void CancelRequestedTimers(Kernel& k, const Actor& actor, std::uint64_t request_id,
                           AccessMode mode) {
  for (const Serial serial : TimersOf(k, actor.image, TimerKind::kRequest, request_id)) {
    const Timer& timer = k.db[kTimers][{actor.image, serial}];
    if (timer.mode >= Maximize(mode, actor.mode)) {
      Post(k, actor.image, Withdrawn{timer.ticket.token});
      Discharge(k, Dequeue(k, actor.image, serial));
    }
  }
}

Result<Pid> ScheduleWake(Kernel& k, const Actor& actor, const Selector& selector, Ticks interval,
                         Ticks repeat) {
  const Target target = TRY(Select(k, actor, selector));
  const Timer timer{
      .kind = TimerKind::kWake,
      .due = k.host.Uptime() + Bounded(interval),
      .repeat = repeat > Ticks::zero() ? std::max(Bounded(repeat), kClockTick) : Ticks()};
  TRY(EnqueueCharged(k, actor, target.process, timer));
  return target.thread;
}

Result<Pid> CancelWakes(Kernel& k, const Actor& actor, const Selector& selector) {
  const Target target = TRY(Select(k, actor, selector));
  CancelTimers(k, target.process, TimerKind::kWake);
  return target.thread;
}

void CancelTimers(Kernel& k, Pid owner, TimerKind kind) {
  for (const Serial serial : TimersOf(k, owner, kind, 0)) {
    Discharge(k, Dequeue(k, owner, serial));
  }
}

void WatchCpuLimit(Kernel& k, Pid pid) {
  if (k.db.processes[pid].profile.limits[Quota::kCpuTime] == 0) return;
  CancelTimers(k, pid, TimerKind::kCpuLimit);
  Enqueue(k, pid, {.kind = TimerKind::kCpuLimit, .due = k.host.Uptime()});
}

void AwaitEnding(Kernel& k, Pid pid) {
  Enqueue(k, pid, {.kind = TimerKind::kAwaitEnding, .due = k.host.Uptime() + kLauncherPatience});
}

std::optional<Ticks> NextTimerDue(const Kernel& k) {
  if (k.db[kTimerQueue].size() == 0) return std::nullopt;
  return k.db[kTimerQueue].begin()->first.first;
}

void ExpireTimers(Kernel& k, Ticks now) {
  while (NextTimerDue(k).value_or(Ticks::max()) <= now) {
    const auto [key, owner] = *k.db[kTimerQueue].begin();
    ExpireOne(k, owner, Dequeue(k, owner, key.second), now);
  }
}

void AddTimerRules(Rules& rules) {
  rules.Add<protocol::SetTimer, SetTimer>();
  rules.Add<protocol::CancelTimers, CancelRequestedTimers>();
  rules.Add<protocol::ScheduleWake, ScheduleWake>();
  rules.Add<protocol::CancelWakes, CancelWakes>();
}

}  // namespace starlet::kernel
