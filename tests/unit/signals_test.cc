// Nobody is killed for a change that the next executive would not know of.

#include <gtest/gtest.h>
#include <prcdef.h>

#include "kernel/process/control.h"
#include "rules.h"

namespace starlet::kernel {
namespace {

class FatalSignals : public Rules {
 protected:
  std::vector<Pid> Doomed() const {
    std::vector<Pid> doomed;
    for (const auto& [pid, task] : host.tasks) {
      if (task.doomed) doomed.push_back(pid);
    }
    return doomed;
  }

  // The executive saves the open transaction and dies. The next one sends what is due, once.
  void ExpectSentOnlyOnceSaved(const std::vector<Pid>& victims) {
    EXPECT_EQ(Doomed(), std::vector<Pid>{});
    Kernel next{k.config, host, host};
    ASSERT_EQ(executive::Replay(Snapshot(), "boot", next.db), std::nullopt);
    Recover(next);
    EXPECT_TRUE(SendDueSignals(next));
    EXPECT_EQ(Doomed(), victims);
    EXPECT_FALSE(SendDueSignals(next));
  }
};

TEST_F(FatalSignals, WaitUntilADeletionIsSaved) {
  const Pid child = Create(manager);
  const Pid grandchild = Create(Exec(child));
  ASSERT_EQ(Transact(k, DeleteProcess(k, manager, {child}, 0).status()), kNormal);
  ExpectSentOnlyOnceSaved({child, grandchild});
}

TEST_F(FatalSignals, WaitUntilAForcedExitIsSaved) {
  const Pid child = Create(manager);
  ASSERT_EQ(Transact(k, ForceExit(k, manager, {child}, kNoPriv).status()), kNormal);
  ExpectSentOnlyOnceSaved({child});
}

TEST_F(FatalSignals, WaitUntilTheEndOfACpuLimitIsSaved) {
  const Pid child = Create(manager, {.quotas = {{Quota::kCpuTime, 100}}, .flags = PRC$M_DETACH});
  host.now += std::chrono::minutes(1);
  ExpireTimers(k);
  Accept(k);
  ExpectSentOnlyOnceSaved({child});
}

TEST_F(FatalSignals, AreNotSentForACallThatIsRefusedAfterItsRuleHasRun) {
  const Pid child = Create(manager);
  Create(Exec(child));
  ASSERT_EQ(DeleteProcess(k, manager, {child}, 0).status(), kNormal);
  ASSERT_EQ(Transact(k, kExQuota), kExQuota);
  EXPECT_FALSE(SendDueSignals(k));
  EXPECT_EQ(Doomed(), std::vector<Pid>{});
}

}  // namespace
}  // namespace starlet::kernel
