#include "support.h"

namespace starlet {
namespace {

bool EveryThreadIs(char state, unsigned process) {
  const std::vector<Pid> threads = os::ThreadsOf(Pid{process});
  return std::all_of(threads.begin(), threads.end(),
                     [state](Pid thread) { return LinuxState(Number(thread)) == state; });
}

TEST(Suspension, StopsEveryThreadOfAnotherProcess) {
  auto& thread = MakeShared<std::atomic<unsigned>>();
  unsigned child = Fork([&] {
    const Counter counter;
    thread = counter.id.load();
    sys$hiber();
  });
  ASSERT_TRUE(Eventually([&] { return thread != 0; }));
  ASSERT_EQ(sys$suspnd(&child), SS$_NORMAL);
  EXPECT_TRUE(Eventually([&] { return EveryThreadIs('T', child); }));
  ASSERT_EQ(sys$resume(&child), SS$_NORMAL);
  EXPECT_TRUE(Eventually([&] { return LinuxState(thread) == 'R'; }));
}

TEST(Suspension, OfOneselfStopsEveryThreadUnseenByTheShell) {
  auto& returned = MakeShared<std::atomic<bool>>();
  unsigned child = Fork([&] {
    const Counter counter;
    EXPECT_EQ(sys$suspnd(), SS$_NORMAL);
    returned = true;
    EXPECT_TRUE(counter.Advances());
  });
  ASSERT_TRUE(Eventually([&] { return Jpi(child, JPI$_STATE) == SCH$C_SUSP; }));
  EXPECT_TRUE(Eventually([&] { return EveryThreadIs('S', child); }));
  EXPECT_EQ(waitpid(child, nullptr, WUNTRACED | WNOHANG), 0);
  EXPECT_FALSE(returned);
  ASSERT_EQ(sys$resume(&child), SS$_NORMAL);
  EXPECT_EQ(WaitStatusOf(child), 0);
  EXPECT_TRUE(returned);
}

// Having used an inner mode, the process stops its own threads. If they fail to gather, Linux is
// left to stop it, which its parent sees.
TEST(Suspension, RightAfterAResumptionParksABusyProcess) {
  unsigned child = Fork([] {
    EXPECT_EQ(sys$cmexec(+[] { return SS$_NORMAL; }), SS$_NORMAL);
    const auto work = [] {
      for (;; usleep(100)) sys$canwak();
    };
    for (int i = 0; i < 3; ++i) std::thread(work).detach();
    work();
  });
  ASSERT_TRUE(Eventually([&] { return os::ThreadsOf(Pid{child}).size() >= 4; }));
  const auto rests = [&] {
    const auto cpu_time = [&] {
      clockid_t clock{};
      timespec used{};
      EXPECT_EQ(clock_getcpuclockid(static_cast<int>(child), &clock), 0);
      clock_gettime(clock, &used);
      return std::pair(used.tv_sec, used.tv_nsec);
    };
    const auto before = cpu_time();
    usleep(40'000);
    return cpu_time() == before;
  };
  for (int i = 0; i < 20; ++i) {
    ASSERT_EQ(sys$suspnd(&child), SS$_NORMAL);
    usleep(20 * i);
    ASSERT_EQ(sys$resume(&child), SS$_NORMAL);
    ASSERT_EQ(sys$suspnd(&child), SS$_NORMAL);
    ASSERT_TRUE(Eventually(rests));
    ASSERT_NE(LinuxState(child), 'T');
    ASSERT_EQ(sys$resume(&child), SS$_NORMAL);
  }
}

TEST(Suspension, OfOneselfIsLeftToLinuxIfAThreadWillNotListen) {
  unsigned child = Fork([] {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const Counter deaf;
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    EXPECT_EQ(sys$suspnd(), SS$_NORMAL);
  });
  ASSERT_TRUE(Eventually([&] { return EveryThreadIs('T', child); }));
  ASSERT_EQ(sys$resume(&child), SS$_NORMAL);
  EXPECT_EQ(WaitStatusOf(child), 0);
}

}  // namespace
}  // namespace starlet
