// What must hold after any sequence of calls. The rules are stated afresh here, and not borrowed
// from the kernel.

#include <gtest/gtest.h>

#include "workload.h"

namespace starlet::kernel {
namespace {

// One call, with the database on each side of it.
struct Step {
  const Database& before;
  const Database& after;
  Actor actor;
  const protocol::Request& request;

  const Process& caller() const { return before.processes[actor.process]; }
  bool Held(Privileges all) const { return caller().profile.privileges.current.HasAll(all); }

  bool MayControl(Pid pid) const {
    const Identity& own = caller().identity;
    const Identity& other = before.processes[pid].identity;
    return own.uic == other.uic || own.job == other.job || Held(kWorld) ||
           (own.uic.group == other.uic.group && Held(kGroup));
  }

  // An interpreter's image runs down when another is adopted or ends, which is no one's request.
  bool RanDown(Pid pid) const {
    return before.processes[pid].profile.image_count != after.processes[pid].profile.image_count;
  }
};

bool CanRun(const Database& db, Pid id) {
  const Scheduling& thread = db.threads[id].scheduling;
  for (const CpuId cpu : db.cpus->active.Members()) {
    const Capabilities lacking = thread.capabilities.current & ~db.cpus->capabilities[Number(cpu)];
    const CpuSet& affinity = thread.affinity.current;
    if (lacking == Capabilities{} && (affinity.empty() || affinity.Has(cpu))) return true;
  }
  return false;
}

void ExpectThreadsRespected(const Step& step) {
  const auto* transition = std::get_if<protocol::TransitionCpu>(&step.request);
  const bool orphans_allowed = transition != nullptr && transition->transition.allow_orphans;
  for (const auto& [id, was] : step.before.threads) {
    const Thread* now = step.after.threads.Find(id);
    if (now == nullptr || step.RanDown(was.process)) continue;
    EXPECT_TRUE(orphans_allowed || !CanRun(step.before, id) || CanRun(step.after, id));
    const Scheduling& old = was.scheduling;
    if (old.affinity != now->scheduling.affinity ||
        old.capabilities != now->scheduling.capabilities) {
      EXPECT_TRUE(step.Held(kAltPri) && step.MayControl(was.process));
    }
    if (old.priority != now->scheduling.priority) {
      const int authorized = step.before.processes[was.process].profile.authorized_priority;
      EXPECT_TRUE(step.MayControl(was.process));
      EXPECT_TRUE(step.Held(kAltPri) || now->scheduling.priority.base <= authorized);
    }
  }
}

void ExpectProcessesRespected(const Step& step) {
  for (const auto& [pid, now] : step.after.processes) {
    const Privileges held = now.profile.privileges.current;
    const Process* was = step.before.processes.Find(pid);
    if (was == nullptr) {
      EXPECT_TRUE(step.Held(kSetPrv) || step.Held(held));
      EXPECT_TRUE(now.identity.uic == step.caller().identity.uic || step.Held(kImpersonate) ||
                  step.Held(kCmKrnl));
      continue;
    }
    EXPECT_TRUE(was->profile.authorized.HasAny(kSetPrv) || was->profile.authorized.HasAll(held));
    EXPECT_EQ(now.profile.authorized, was->profile.authorized);
    if (held != was->profile.privileges.current || now.identity.name != was->identity.name) {
      EXPECT_EQ(pid, step.actor.process);
    }
    if (now.profile.suspension != was->profile.suspension || now.life != was->life ||
        now.profile.resume_pending != was->profile.resume_pending) {
      EXPECT_TRUE(step.MayControl(pid));
    }
  }
}

void ExpectCpusRespected(const Step& step) {
  const CpuState& was = *step.before.cpus;
  const CpuState& now = *step.after.cpus;
  const bool transition = std::holds_alternative<protocol::TransitionCpu>(step.request);
  EXPECT_TRUE(was.active == now.active || step.Held(kCmKrnl));
  if (was.capabilities != now.capabilities || was.cpu_default != now.cpu_default ||
      was.process_default != now.process_default || was.reserved != now.reserved) {
    EXPECT_TRUE(step.Held(transition ? kCmKrnl : kAltPri | kWorld));
  }
}

void ExpectLinuxAgrees(const FakeSystem& system) {
  for (const auto& [id, thread] : system.k.db.threads) {
    EXPECT_EQ(thread.scheduling.blocked, !CanRun(system.k.db, id));
    if (system.host.tasks.contains(id) && !thread.scheduling.blocked) {
      EXPECT_EQ(system.host.tasks.at(id).binding, thread.placement);
    }
  }
  EXPECT_EQ(system.host.watched.size(), system.k.db.members.size());
  for (const auto& [id, member] : system.k.db.members) {
    EXPECT_EQ(system.host.tasks.at(id).stopped, member.stopped);
  }
}

class AnySequenceOfCalls : public testing::TestWithParam<unsigned> {};

TEST_P(AnySequenceOfCalls, BlocksNoThreadAndChangesNothingWithoutPrivilege) {
  FakeSystem system;
  Workload workload(system, GetParam());
  int accepted = 0;
  for (int call = 0; call < 1500 && !HasFailure(); ++call) {
    workload.Stir();
    const Actor actor = workload.AnyActor();
    const protocol::Request request = workload.AnyRequest();
    SCOPED_TRACE(testing::Message() << "call " << call << ", of kind " << request.index());
    const Database before = system.k.db;
    const std::string saved = system.Snapshot();

    const Status status = system.Ask(actor, request).status;
    accepted += status.ok();
    EXPECT_TRUE(status.ok() || AwaitedResource(status) || system.Snapshot() == saved);
    const Step step{before, system.k.db, actor, request};
    ExpectThreadsRespected(step);
    ExpectProcessesRespected(step);
    ExpectCpusRespected(step);
    ExpectLinuxAgrees(system);
    EXPECT_EQ(Inconsistencies(system.k), std::vector<std::string>());
  }
  EXPECT_GT(accepted, 300);

  Database restored;
  EXPECT_EQ(executive::Replay(system.Snapshot(), "boot", restored), std::nullopt);
  EXPECT_TRUE(executive::Snapshot(restored, "boot") == system.Snapshot());
}

INSTANTIATE_TEST_SUITE_P(Seed, AnySequenceOfCalls, testing::Range(1U, 7U));

}  // namespace
}  // namespace starlet::kernel
