// What must hold after any sequence of calls. The rules are stated afresh here, and not borrowed
// from the kernel.

#include <gtest/gtest.h>

#include <set>

#include "kernel/all_requests.h"
#include "kernel/facilities.h"
#include "kernel/sections/tables.h"
#include "workload/workload.h"

namespace starlet::kernel {
namespace {

// A copy of the tables that the rules below are about.
struct State {
  explicit State(const Database& db)
      : cpus(*db.cpus),
        processes(db.processes.begin(), db.processes.end()),
        threads(db.threads.begin(), db.threads.end()) {}

  CpuState cpus;
  std::map<Pid, Process> processes;
  std::map<Pid, Thread> threads;
};

// One call, with the state on each side of it.
struct Step {
  const State& before;
  const State& after;
  const AnyCall& call;

  bool Held(Privileges all) const { return call.actor.privileges.HasAll(all); }

  bool MayControl(Pid pid) const {
    const Identity& own = call.actor.identity;
    const Identity& other = before.processes.at(pid).identity;
    return own.uic == other.uic || own.job == other.job || Held(kWorld) ||
           (own.uic.group == other.uic.group && Held(kGroup));
  }

  // An interpreter's image runs down when another is adopted or ends, which is no one's request.
  bool RanDown(Pid pid) const {
    return before.processes.at(pid).profile.image_count !=
           after.processes.at(pid).profile.image_count;
  }
};

bool CanRun(const State& db, Pid id) {
  const Scheduling& thread = db.threads.at(id).scheduling;
  for (const CpuId cpu : db.cpus.active.Members()) {
    const Capabilities lacking = thread.capabilities.current & ~db.cpus.capabilities[Number(cpu)];
    const CpuSet& affinity = thread.affinity.current;
    if (lacking == Capabilities{} && (affinity.empty() || affinity.Has(cpu))) return true;
  }
  return false;
}

void ExpectThreadsRespected(const Step& step) {
  const auto transition = step.call.As<protocol::TransitionCpu>();
  const bool orphans_allowed = transition && transition->transition.allow_orphans;
  for (const auto& [id, was] : step.before.threads) {
    if (!step.after.threads.contains(id) || step.RanDown(was.process)) continue;
    const Thread* now = &step.after.threads.at(id);
    EXPECT_TRUE(orphans_allowed || !CanRun(step.before, id) || CanRun(step.after, id));
    const Scheduling& old = was.scheduling;
    if (old.affinity != now->scheduling.affinity ||
        old.capabilities != now->scheduling.capabilities) {
      EXPECT_TRUE(step.Held(kAltPri) && step.MayControl(was.process));
    }
    if (old.priority != now->scheduling.priority) {
      const int authorized = step.before.processes.at(was.process).profile.authorized_priority;
      EXPECT_TRUE(step.MayControl(was.process));
      EXPECT_TRUE(step.Held(kAltPri) || now->scheduling.priority.base <= authorized);
    }
  }
}

void ExpectProcessesRespected(const Step& step) {
  for (const auto& [pid, now] : step.after.processes) {
    const Privileges held = now.profile.privileges.current;
    if (!step.before.processes.contains(pid)) {
      EXPECT_TRUE(step.Held(kSetPrv) || step.Held(held));
      EXPECT_TRUE(now.identity.uic == step.call.actor.identity.uic || step.Held(kImpersonate) ||
                  step.Held(kCmKrnl));
      continue;
    }
    const Process* was = &step.before.processes.at(pid);
    EXPECT_TRUE(was->profile.authorized.HasAny(kSetPrv) || was->profile.authorized.HasAll(held));
    EXPECT_EQ(now.profile.authorized, was->profile.authorized);
    if (held != was->profile.privileges.current || now.identity.name != was->identity.name) {
      EXPECT_EQ(pid, step.call.actor.process);
    }
    if (now.profile.suspension != was->profile.suspension || now.life != was->life ||
        now.profile.resume_pending != was->profile.resume_pending) {
      EXPECT_TRUE(step.MayControl(pid));
    }
  }
}

void ExpectCpusRespected(const Step& step) {
  const CpuState& was = step.before.cpus;
  const CpuState& now = step.after.cpus;
  const bool transition = step.call.As<protocol::TransitionCpu>().has_value();
  EXPECT_TRUE(was.active == now.active || step.Held(kCmKrnl));
  if (was.capabilities != now.capabilities || was.cpu_default != now.cpu_default ||
      was.process_default != now.process_default || was.reserved != now.reserved) {
    EXPECT_TRUE(step.Held(transition ? kCmKrnl : kAltPri | kWorld));
  }
}

void ExpectLinuxAgrees(const FakeSystem& system, const State& state) {
  for (const auto& [id, thread] : system.k.db.threads) {
    EXPECT_EQ(thread.scheduling.blocked, !CanRun(state, id));
    if (system.host.tasks.contains(id) && !thread.scheduling.blocked) {
      EXPECT_EQ(system.host.tasks.at(id).binding, thread.placement);
    }
  }
  std::size_t kept_by_host = 0;
  for (const auto& [id, section] : system.k.db[kSections]) kept_by_host += section.file ? 0 : 1;
  EXPECT_EQ(system.host.section_files.size(), kept_by_host);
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
    const AnyCall drawn = workload.Draw();
    SCOPED_TRACE(testing::Message() << "call " << call << ", of kind " << drawn.id);
    const State before(system.k.db);
    const std::string saved = system.Snapshot();

    const Status status = system.Ask(drawn.actor, drawn.request).status;
    accepted += status.ok();
    EXPECT_TRUE(status.ok() || AwaitedResource(status) || system.Snapshot() == saved);
    const State after(system.k.db);
    const Step step{before, after, drawn};
    ExpectThreadsRespected(step);
    ExpectProcessesRespected(step);
    ExpectCpusRespected(step);
    ExpectLinuxAgrees(system, after);
    EXPECT_EQ(Inconsistencies(system.k), std::vector<std::string>());
    if (call % 400 != 399) continue;
    EXPECT_EQ(system.Restart(), std::vector<std::string>());
  }
  EXPECT_GT(accepted, 300);

  Database restored(kFacilities);
  EXPECT_EQ(executive::Replay(system.saved, "boot", restored), std::nullopt);
  EXPECT_TRUE(executive::Snapshot(restored, "boot") == system.Snapshot());
}

INSTANTIATE_TEST_SUITE_P(Seed, AnySequenceOfCalls, testing::Range(1U, 7U));

TEST(TheWorkload, HasEveryKindOfRequestAccepted) {
  FakeSystem system;
  Workload workload(system, 1);
  const std::vector<std::uint16_t> all = system.pipeline->rules().ids();
  std::set<std::uint16_t> lacking(all.begin(), all.end());
  for (int call = 0; call < 20000 && !lacking.empty(); ++call) {
    workload.Stir();
    const AnyCall drawn = workload.Draw();
    const Status status = system.Ask(drawn.actor, drawn.request).status;
    ASSERT_NE(status, Status{SS$_ILLSER}) << "request " << drawn.id << " has no rule";
    if (status.ok()) lacking.erase(drawn.id);
  }
  EXPECT_EQ(lacking, std::set<std::uint16_t>());
}

}  // namespace
}  // namespace starlet::kernel
