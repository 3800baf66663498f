#include "kernel/timers/timers.h"

#include <algorithm>

#include "kernel/events.h"
#include "kernel/process/control.h"
#include "kernel/process/deletion.h"
#include "kernel/resources.h"
#include "kernel/selection.h"

namespace starlet::kernel {
namespace {

using namespace std::chrono_literals;

constexpr Ticks kClockTick = 10ms;
constexpr Ticks kLauncherPatience = 5s;
constexpr Ticks kLongestInterval = std::chrono::hours(24 * 365 * 1000);

Ticks Bounded(Ticks interval) { return std::clamp(interval, Ticks::zero(), kLongestInterval); }

void Enqueue(Kernel& k, Pid owner, const Timer& timer) {
  const Serial serial = k.db.NextSerial();
  k.db.timers.Edit({owner, serial}) = timer;
  k.db.timer_queue.Edit({timer.due, serial}) = owner;
}

Timer Dequeue(Kernel& k, Pid owner, Serial serial) {
  const Timer timer = k.db.timers[{owner, serial}];
  k.db.timers.Erase({owner, serial});
  k.db.timer_queue.Erase({timer.due, serial});
  return timer;
}

void Discharge(Kernel& k, const Timer& timer) { Refund(k, timer.charged, Quota::kTimers, 1); }

Status EnqueueCharged(Kernel& k, const Actor& actor, Pid owner, Timer timer) {
  TRY(Charge(k, actor, Quota::kTimers, 1));
  timer.charged = k.ProcessOf(actor).identity.job;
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

void Expire(Kernel& k, Pid owner, Timer timer, Ticks now) {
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
  for (const Serial serial : k.db.timers.KeysUnder(actor.image)) {
    const Timer& timer = k.db.timers[{actor.image, serial}];
    if (timer.kind == TimerKind::kRequest && timer.mode >= Maximize(mode, actor.mode) &&
        (request_id == 0 || request_id == timer.request_id)) {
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
  for (const Serial serial : k.db.timers.KeysUnder(owner)) {
    if (k.db.timers[{owner, serial}].kind == kind) Discharge(k, Dequeue(k, owner, serial));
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

std::optional<Ticks> NextDeadline(const Kernel& k) {
  if (k.db.timer_queue.size() == 0) return std::nullopt;
  return k.db.timer_queue.begin()->first.first;
}

void ExpireTimers(Kernel& k) {
  const Ticks now = k.host.Uptime();
  while (NextDeadline(k).value_or(Ticks::max()) <= now) {
    const auto [key, owner] = *k.db.timer_queue.begin();
    Expire(k, owner, Dequeue(k, owner, key.second), now);
  }
}

}  // namespace starlet::kernel
