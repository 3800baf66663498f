// Makes Linux agree with the database. No rule binds or stops anything itself: what follows from a
// change is worked out here, once.

#include <algorithm>
#include <functional>
#include <vector>

#include "kernel/events.h"
#include "kernel/kernel.h"
#include "model/placement.h"

namespace starlet::kernel {
namespace {

void PlaceThreads(Kernel& k) {
  const auto place = [&](Pid id, const Thread& thread) {
    const CpuSet placement = PlacementOf(*k.db.cpus, thread.scheduling);
    if (placement == thread.placement && placement.empty() == thread.scheduling.blocked) return;
    Thread& moved = k.db.threads.Edit(id);
    moved.placement = placement;
    if (std::exchange(moved.scheduling.blocked, placement.empty()) != placement.empty()) {
      k.db.processes.Edit(thread.process);
    }
  };
  if (k.db.cpus.changed()) {
    for (const auto& [id, thread] : k.db.threads) place(id, thread);
  }
  for (const auto& [id, before] : k.db.threads.changes()) {
    if (const Thread* thread = k.db.threads.Find(id)) place(id, *thread);
  }
}

// If none was blocked, only those that have changed can be now.
std::size_t CountBlocked(const Kernel& k, const Process& process) {
  const Pid pid = process.identity.pid;
  const auto is_blocked = [&](Pid id) {
    const Thread* thread = k.db.threads.Find(id);
    return thread != nullptr && thread->process == pid && thread->scheduling.blocked;
  };
  const auto& changes = k.db.threads.changes();
  const Member* main = k.db.members.Find(pid);
  const bool none_was = main != nullptr && !main->stopped && !process.profile.holds_threads;
  if (none_was && changes.size() < process.threads.size()) {
    return std::count_if(changes.begin(), changes.end(),
                         [&](const auto& row) { return is_blocked(row.first); });
  }
  return std::count_if(process.threads.begin(), process.threads.end(), is_blocked);
}

// Linux can only stop a whole process. When just some threads are blocked, a linked image holds
// them back itself.
void DecideWhoStops(Kernel& k, Pid pid, const std::optional<Process>& before) {
  Process& process = k.db.processes.Edit(pid);
  Profile& profile = process.profile;
  const std::size_t blocked = CountBlocked(k, process);
  const bool listens = Listener(k, process) != nullptr;
  profile.holds_threads = listens && blocked > 0 && blocked < process.threads.size();
  profile.parks = profile.parks && listens && profile.suspension != Suspension::kNone;
  process.identity.thread_count = static_cast<std::uint32_t>(process.threads.size());

  const bool stop = (profile.suspension != Suspension::kNone && !profile.parks) ||
                    (blocked > 0 && !profile.holds_threads);
  for (const Pid id : process.members) {
    const Member& member = k.db.members[id];
    if (member.runs_code() && member.stopped != stop) k.db.members.Edit(id).stopped = stop;
  }

  const auto cooperates = [](const Profile& p) { return p.parks || p.holds_threads; };
  if (listens && (cooperates(profile) || (before && cooperates(before->profile)))) {
    Post(k, process.identity.image, SchedulingChanged{});
  }
}

void Derive(Kernel& k) {
  PlaceThreads(k);
  for (const auto& [pid, before] : k.db.processes.changes()) {
    if (k.db.processes.Has(pid)) DecideWhoStops(k, pid, before);
  }
}

// Makes host calls, and can take back those that it has made.
class Effects {
 public:
  Effects(Kernel& k, bool may_refuse)
      : k_(k), may_refuse_(may_refuse), given_priority_(std::exchange(k.given_priority, kNobody)) {}

  Status Apply() {
    for (const auto& [id, before] : k_.db.threads.changes()) {
      if (const Thread* thread = k_.db.threads.Find(id)) TRY(Schedule(id, before, *thread));
    }
    for (const auto& [id, before] : k_.db.members.changes()) {
      const Member* member = k_.db.members.Find(id);
      TRY(StopOrContinue(id, before && before->stopped, member != nullptr && member->stopped));
    }
    return kNormal;
  }

  void Undo() {
    std::for_each(undo_.rbegin(), undo_.rend(), [](const auto& step) { step().Ignore(); });
  }

 private:
  // What has died meanwhile needs no change, and its death will be reported.
  Status Step(Status status, std::function<Status()> undo) {
    if (status.ok()) undo_.push_back(std::move(undo));
    return may_refuse_ && status != kNonExpr ? status : kNormal;
  }

  Status Schedule(Pid id, const std::optional<Thread>& before, const Thread& after) {
    const Thread* was = before ? &*before : nullptr;
    for (const auto& [member, task] :
         {std::pair(after.member, id), {after.stand_in, after.stand_in}}) {
      if (!k_.db.members.Has(member)) continue;
      TRY(Bind(member, task, was, after));
      if (id == given_priority_) TRY(Prioritize(member, task, after.scheduling.priority));
    }
    return kNormal;
  }

  // An edited thread is always bound again, in case the program has moved it behind our back.
  Status Bind(Pid member, Pid id, const Thread* before, const Thread& after) {
    if (after.placement.empty()) return kNormal;
    return Step(k_.host.Bind(member, id, after.placement), [=, &host = k_.host] {
      return before && !before->placement.empty() ? host.Bind(member, id, before->placement)
                                                  : kNormal;
    });
  }

  Status Prioritize(Pid member, Pid id, Priority priority) {
    const Priority before = k_.host.PriorityOf(id);
    return Step(k_.host.SetPriority(member, id, priority),
                [=, &host = k_.host] { return host.SetPriority(member, id, before); });
  }

  Status StopOrContinue(Pid member, bool was_stopped, bool stopped) {
    if (was_stopped == stopped) return kNormal;
    const auto send = [member, &host = k_.host](bool stop) {
      return host.Send(member, stop ? Signal::kStop : Signal::kContinue);
    };
    return Step(send(stopped), [=] { return send(was_stopped); });
  }

  Kernel& k_;
  const bool may_refuse_;
  const Pid given_priority_;
  std::vector<std::function<Status()>> undo_;
};

// Lets go of each process that was a member at some time in this transaction, and will not be one
// after it.
void UnwatchLeavers(Kernel& k, bool committing) {
  for (const auto& [id, before] : k.db.members.changes()) {
    if (committing ? !k.db.members.Has(id) : !before) k.host.Unwatch(id);
  }
}

}  // namespace

Status Transact(Kernel& k, Status status) {
  Effects effects(k, /*may_refuse=*/true);
  if (status.ok() || AwaitedResource(status)) {
    Derive(k);
    const Status applied = effects.Apply();
    if (applied.ok()) {
      UnwatchLeavers(k, /*committing=*/true);
      return status;
    }
    status = applied;
  }
  effects.Undo();
  UnwatchLeavers(k, /*committing=*/false);
  k.TellEnding(&Facility::conclude, /*stands=*/false);
  k.db.Rollback();
  return status;
}

void Accept(Kernel& k) {
  Derive(k);
  Effects(k, /*may_refuse=*/false).Apply().Ignore();
  UnwatchLeavers(k, /*committing=*/true);
}

}  // namespace starlet::kernel
