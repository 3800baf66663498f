#include <gtest/gtest.h>

#include "workload/workload.h"

namespace starlet::kernel {
namespace {

// Returns how many host calls were made.
int RunFailing(unsigned seed, std::optional<int> failing_call) {
  FakeSystem system;
  system.host.failing_call = failing_call;
  Workload workload(system, seed);
  const auto failure_is_past = [&] {
    return failing_call && system.host.calls > *failing_call + 20;
  };
  for (int call = 0; call < 150 && !failure_is_past(); ++call) {
    workload.Stir();
    const AnyCall drawn = workload.Draw();
    const int calls_before = system.host.calls;
    const bool is_near = failing_call && calls_before + 30 > *failing_call;
    const std::string saved = is_near ? system.Snapshot() : "";
    const auto tasks = is_near ? system.host.tasks : decltype(system.host.tasks)();

    const Status status = system.Ask(drawn.actor, drawn.request).status;
    if (!is_near) continue;
    EXPECT_EQ(Inconsistencies(system.k), std::vector<std::string>());
    EXPECT_EQ(system.host.watched.size(), system.k.db.members.size());
    if (status != kInsfMem) continue;
    EXPECT_TRUE(system.Snapshot() == saved);
    for (const auto& [id, thread] : system.k.db.threads) {
      if (!tasks.contains(id)) continue;
      EXPECT_EQ(system.host.tasks[id].binding, tasks.at(id).binding);
      EXPECT_EQ(system.host.tasks[id].stopped, tasks.at(id).stopped);
    }
  }
  return system.host.calls;
}

class HostFailure : public testing::TestWithParam<unsigned> {};

TEST_P(HostFailure, OfEachCallInTurnLeavesTheDatabaseWhole) {
  const int calls = RunFailing(GetParam(), std::nullopt);
  ASSERT_GT(calls, 25);
  for (int failing = 0; failing < calls && !HasFailure(); ++failing) {
    SCOPED_TRACE(testing::Message() << "failing host call " << failing);
    RunFailing(GetParam(), failing);
  }
}

// Each run starts afresh, so several short workloads cost less than one long one.
INSTANTIATE_TEST_SUITE_P(Seed, HostFailure, testing::Range(1U, 9U));

}  // namespace
}  // namespace starlet::kernel
