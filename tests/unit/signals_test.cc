// Nobody is killed for a change that the next executive would not know of.

#include <gtest/gtest.h>
#include <prcdef.h>

#include "kernel/process/deletion.h"
#include "rules.h"

namespace starlet::kernel {
namespace {

class FatalSignals : public InASystem {
 protected:
  std::vector<Pid> Doomed() const {
    std::vector<Pid> doomed;
    for (const auto& [pid, task] : host.tasks) {
      if (task.doomed) doomed.push_back(pid);
    }
    return doomed;
  }

  // The executive saves what `cause` does, and dies at once. The next one sends what is due, once.
  void ExpectSentOnlyOnceSaved(const std::vector<Pid>& victims,
                               const std::function<void()>& cause) {
    std::optional<std::string> at_death;
    after_saving = [&] {
      if (at_death) return;
      EXPECT_EQ(Doomed(), std::vector<Pid>{});
      at_death = saved;
    };
    cause();
    after_saving = nullptr;
    saved = at_death.value_or("");
    for (const std::vector<Pid>& expected : {victims, {}}) {
      for (auto& [pid, task] : host.tasks) task.doomed = false;
      ASSERT_EQ(Restart(), std::vector<std::string>());
      EXPECT_EQ(Doomed(), expected);
    }
  }
};

TEST_F(FatalSignals, WaitUntilADeletionIsSaved) {
  const Pid child = Create(manager);
  const Pid grandchild = Create(Exec(child));
  ExpectSentOnlyOnceSaved({child, grandchild}, [&] {
    Call(manager, protocol::DeleteProcess{{child}}).status().Ignore();
  });
}

TEST_F(FatalSignals, WaitUntilAForcedExitIsSaved) {
  const Pid child = Create(manager);
  ExpectSentOnlyOnceSaved({child}, [&] {
    Call(manager, protocol::ForceExit{{child}, kNoPriv}).status().Ignore();
  });
}

TEST_F(FatalSignals, WaitUntilTheEndOfACpuLimitIsSaved) {
  const Pid child = Create(manager, {.quotas = {{Quota::kCpuTime, 100}}, .flags = PRC$M_DETACH});
  ExpectSentOnlyOnceSaved({child}, [&] { Pass(std::chrono::minutes(1)); });
}

TEST_F(FatalSignals, AreNotSentForACallThatIsRefusedAfterItsRuleHasRun) {
  const Pid child = Create(manager);
  Create(Exec(child));
  const auto refused = [&] {
    EXPECT_EQ(DeleteProcess(k, manager, {child}, 0).status(), kNormal);
    return kExQuota;
  };
  ASSERT_EQ(pipeline->Attempt(manager, refused), kExQuota);
  Create(manager);
  EXPECT_EQ(Doomed(), std::vector<Pid>{});
}

}  // namespace
}  // namespace starlet::kernel
