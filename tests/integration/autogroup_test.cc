// Linux shares the CPUs among sessions first, so a detached process's priority is its session's.

#include <prcdef.h>

#include "support.h"

namespace starlet {
namespace {

class Autogroup : public testing::Test {
 protected:
  void SetUp() override {
    if (before.empty()) GTEST_SKIP() << "this Linux has no autogroups";
  }

  void TearDown() override { EXPECT_EQ(GroupOf(getpid()), before); }

  static std::string GroupOf(unsigned pid) {
    return os::ReadFile(os::ProcPath(Pid{pid}, "autogroup")).value_or("");
  }

  // Starlet may have been started too low to give the priority itself.
  static bool ComesToMatch(unsigned leader, unsigned best) {
    return Eventually([=] {
      const int nice = os::ReadStat(Pid{best}).value_or(os::Stat()).nice;
      return GroupOf(leader).ends_with(" nice " + std::to_string(nice) + '\n');
    });
  }

  const std::string before = GroupOf(getpid());
};

// Linux takes these from most users only a tenth of a second apart.
TEST_F(Autogroup, HasThePriorityOfADetachedProcess) {
  std::vector<unsigned> leaders;
  for (const unsigned priority : {0, 1, 2, 3})
    leaders.push_back(CreateSleeper(PRC$M_DETACH, priority));
  ASSERT_EQ(sys$setpri(&leaders.back(), 0, 0), SS$_NORMAL);
  for (const unsigned leader : leaders) EXPECT_TRUE(ComesToMatch(leader, leader));
}

TEST_F(Autogroup, HasThatOfTheBestProcessInIt) {
  auto& worker = MakeShared<std::atomic<unsigned>>();
  unsigned daemon = Fork([&] {
    setsid();
    const unsigned created = CreateSleeper(0, 2);
    EXPECT_EQ(sys$setpri(0, 0, 0), SS$_NORMAL);
    worker = created;
    sys$hiber();
  });
  ASSERT_TRUE(Eventually([&] { return worker != 0; }));
  unsigned subprocess = worker;
  EXPECT_TRUE(ComesToMatch(daemon, subprocess));
  ASSERT_EQ(sys$delprc(&subprocess), SS$_NORMAL);
  EXPECT_TRUE(ComesToMatch(daemon, daemon));
  ASSERT_EQ(sys$wake(&daemon), SS$_NORMAL);
  EXPECT_EQ(WaitStatusOf(daemon), 0);
}

}  // namespace
}  // namespace starlet
