// Rules that are hard to reach, or to see, through real processes.

#include "rules.h"

#include <accdef.h>
#include <cstdef.h>
#include <gtest/gtest.h>
#include <prcdef.h>

#include "kernel/cpu/scheduling.h"
#include "kernel/mailboxes/tables.h"
#include "kernel/process/control.h"
#include "kernel/process/images.h"

namespace starlet::kernel {
namespace {

TEST_F(InASystem, OnlyAThreadThatWasBlockedMayStayBlocked) {
  EXPECT_EQ(CheckRunnable({0}, {1}, {.check_cpu = true}), kNormal);
  EXPECT_EQ(CheckRunnable({0}, {}, {}), kCpuCap);
  EXPECT_EQ(CheckRunnable({}, {}, {.check_cpu = true}), kCpuCap);
  EXPECT_EQ(CheckRunnable({}, {}, {}), kNormal);
}

TEST_F(InASystem, TheWorkingSetIsPurgedOnlyIfAskedAndTheHomeRadMoves) {
  const Pid worker = Create(manager);
  ASSERT_EQ(Bind(worker, {1}, {.purge_if_new_rad = true}), kNormal);
  ASSERT_EQ(Bind(worker, {2}), kNormal);
  EXPECT_EQ(k.db.processes[worker].identity.home_rad, RadId{1});
  EXPECT_TRUE(host.purged.empty());
  ASSERT_EQ(Bind(worker, {0}, {.purge_if_new_rad = true}), kNormal);
  EXPECT_EQ(host.purged, std::vector{worker});
}

TEST_F(InASystem, AThreadIsHeldWhileItsOnlyCpuIsOffline) {
  const Pid worker = Create(manager);
  ASSERT_EQ(Bind(worker, {3}), kNormal);
  pipeline->Reconfigure({0, 1, 2});
  EXPECT_TRUE(host.tasks[worker].stopped);
  EXPECT_EQ(host.tasks[manager.process].binding, CpuSet({0, 1, 2}));
  pipeline->Reconfigure(CpuSet::FirstN(kCpus));
  EXPECT_FALSE(host.tasks[worker].stopped);
  EXPECT_EQ(host.tasks[worker].binding, CpuSet{3});
}

TEST_F(InASystem, ASuspendedProcessStaysStoppedWhenItsCpuComesBack) {
  const Pid worker = Create(manager);
  ASSERT_EQ(Bind(worker, {3}), kNormal);
  ASSERT_EQ(Call(manager, protocol::TransitionCpu{{CST$M_CPU_STOP, 3, false, true}}), kNormal);
  ASSERT_EQ(Call(manager, protocol::Suspend{{worker}}).status(), kNormal);
  ASSERT_EQ(Call(manager, protocol::TransitionCpu{{CST$M_CPU_START, 3}}), kNormal);
  EXPECT_TRUE(host.tasks[worker].stopped);
  ASSERT_EQ(Call(manager, protocol::Resume{{worker}}).status(), kNormal);
  EXPECT_FALSE(host.tasks[worker].stopped);
}

TEST_F(InASystem, AForcedExitKeepsItsStatusIfTheImageAttachesAsTheSignalComes) {
  const Pid worker = Create(manager);
  ASSERT_EQ(Call(manager, protocol::ForceExit{{worker}, kNoPriv}).status(), kNormal);
  ASSERT_TRUE(host.tasks[worker].doomed);
  Exec(worker);
  pipeline->Detach(worker);
  EXPECT_EQ(StatusAfter(k.db.processes[worker], kAbort), kNoPriv);
}

TEST_F(InASystem, ANewThreadIsLikeTheElderThatHasItsPriority) {
  const Pid elder = host.Fork(manager.process);
  ASSERT_EQ(Call(manager, protocol::ChangePriority{{elder}, 1}).status(), kNormal);
  EXPECT_EQ(host.tasks[elder].priority.base, 1);
  const Pid younger = host.Fork(elder);
  EXPECT_EQ(Call(manager, protocol::Describe{{younger}})->summary.scheduling.priority.base, 1);
}

TEST_F(InASystem, APriorityIsSetInLinuxEvenIfItIsTheOneOnRecord) {
  host.tasks[manager.process].priority = {1};
  ASSERT_EQ(Call(manager, protocol::ChangePriority{{}, kOrdinaryPriority.base}).status(), kNormal);
  EXPECT_EQ(host.tasks[manager.process].priority, kOrdinaryPriority);
}

TEST_F(InASystem, AnInnerModeCannotBeClaimedWithoutEnteringIt) {
  Actor user = LogInAs({1, 100}, kTmpMbx);
  EXPECT_EQ(Call(user, protocol::EnterMode{AccessMode::kKernel}), Status{SS$_NOCMKRNL});
  user.mode = AccessMode::kKernel;
  EXPECT_EQ(Call(user, protocol::ChangePrivileges{kWorld, true}).status(), kNoPriv);
}

TEST_F(InASystem, AnActorFromElsewhereIsJudgedByWhatItCarries) {
  const Pid worker = Create(manager);
  Actor stranger{.identity = {.pid = Pid{kPidLimit + 1}, .uic = {1, 0200}}};
  const auto suspend = [&](Pid target) {
    return pipeline->Attempt(stranger,
                             [&] { return Suspend(k, stranger, {target}, false).status(); });
  };
  EXPECT_EQ(suspend(worker), kNoPriv);
  stranger.privileges = kWorld;
  EXPECT_EQ(suspend(Pid{9999}), kNonExpr);
  EXPECT_EQ(suspend(kNobody), kNonExpr);
  EXPECT_EQ(suspend(worker), kNormal);
  EXPECT_TRUE(host.tasks[worker].stopped);
}

TEST_F(InASystem, ATerminationMessageIsSentEvenIfTheLauncherNeverReports) {
  const MailboxUnit unit = *Call(manager, protocol::CreateMailbox{{}, {Channel{kChannelStep}}});
  Kill(Create(manager, {.termination_mailbox = unit}, /*launcher=*/Pid{1}));
  EXPECT_EQ(k.db[kMailboxes][unit].state.messages, 0U);
  Pass(std::chrono::minutes(1));
  EXPECT_EQ(k.db[kMailboxes][unit].state.messages, 1U);
  EXPECT_EQ(k.db[kMailboxes][unit].state.bytes, ACC$K_TERMLEN);
}

TEST_F(InASystem, AWholeTreeOfSubprocessesGoesWithItsMaster) {
  const Pid child = Create(manager);
  const Pid grandchild = Create(Exec(child));
  const Pid detached = Create(manager, {.flags = PRC$M_DETACH});
  Kill(manager.process);
  EXPECT_TRUE(host.tasks[child].doomed && host.tasks[grandchild].doomed);
  Reap();
  EXPECT_EQ(k.db.processes.size(), 1U);
  EXPECT_TRUE(k.db.processes.Has(detached));
}

TEST_F(InASystem, RecoveryForgetsWhatHasDiedAndStopsWhatIsSuspended) {
  const Pid dead = Create(manager);
  const Pid suspended = Create(manager);
  ASSERT_EQ(Call(manager, protocol::Suspend{{suspended}}).status(), kNormal);
  host.Bury(dead);
  host.tasks[suspended].stopped = false;
  host.tasks[manager.process].stopped = true;
  ASSERT_EQ(Restart(), std::vector<std::string>());
  EXPECT_FALSE(k.db.processes.Has(dead));
  EXPECT_TRUE(host.tasks[suspended].stopped);
  EXPECT_FALSE(host.tasks[manager.process].stopped);
}

}  // namespace
}  // namespace starlet::kernel
