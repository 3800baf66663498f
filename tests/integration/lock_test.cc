// Locks, while their holders and the executive are stopped and killed.

#include <lckdef.h>
#include <lkidef.h>
#include <lksbdef.h>

#include "os/signals.h"
#include "support.h"

namespace starlet {
namespace {

class Lock {
 public:
  int Enq(unsigned mode, unsigned flags = 0) {
    return sys$enq(EFN$C_ENF, mode, &block, flags, Text("R").get());
  }

  // The status in the block, if it gets that far.
  int Enqw(unsigned mode, unsigned flags = 0) {
    const int status = sys$enqw(EFN$C_ENF, mode, &block, flags, Text("R").get());
    return status == SS$_NORMAL ? block.lksb$w_status : status;
  }

  int Convert(unsigned mode, unsigned flags = 0) { return Enqw(mode, flags | LCK$M_CONVERT); }

  // Takes a null lock, and converts it until it has a lease.
  void Lease() {
    ASSERT_EQ(Enqw(LCK$K_NLMODE), SS$_NORMAL);
    for (int round = 0; round < 10; ++round) ASSERT_EQ(Convert(LCK$K_NLMODE), SS$_NORMAL);
  }

  std::uint32_t Item(std::uint16_t code) {
    std::uint32_t value = 0;
    ItemEntry items[] = {{sizeof value, code, &value}, {}};
    EXPECT_EQ(sys$getlkiw(EFN$C_ENF, &block.lksb$l_lkid, items), SS$_NORMAL);
    return value;
  }

  unsigned char& value() { return block.lksb$b_valblk[0]; }

  LKSB block{};
};

unsigned LockExecutive() {
  const std::string status = Shell(STARLET " status");
  return static_cast<unsigned>(os::NumberAfter(status, "Executive:"));
}

void KillLockExecutive() {
  const unsigned executive = LockExecutive();
  Signal(executive, SIGKILL);
  ASSERT_TRUE(
      Eventually([&] { return LinuxState(executive) == 'Z' || LinuxState(executive) == 0; }));
}

// A process that does something and then stops for good, deaf to the executive. It is killed when
// this goes.
class StoppedHolder {
 public:
  explicit StoppedHolder(const std::function<void(Lock&)>& act)
      : pid_(Fork([&] {
          Lock lock;
          act(lock);
          const sigset_t interrupt = os::SignalSet({SIGURG});
          sigprocmask(SIG_BLOCK, &interrupt, nullptr);
          while (!testing::Test::HasFailure()) raise(SIGSTOP);
        })) {
    EXPECT_TRUE(Eventually([this] { return LinuxState(pid_) == 'T'; }));
  }
  ~StoppedHolder() { Kill(); }

  void Kill() {
    if (pid_ == 0) return;
    Signal(pid_, SIGKILL);
    WaitStatusOf(std::exchange(pid_, 0));
  }

 private:
  unsigned pid_;
};

std::function<void(Lock&)> LeaseAndHold(unsigned mode) {
  return [mode](Lock& lock) {
    lock.Lease();
    EXPECT_EQ(lock.Convert(LCK$K_EXMODE, LCK$M_VALBLK), SS$_NORMAL);
    lock.value() = 42;
    EXPECT_EQ(lock.Convert(LCK$K_PWMODE, LCK$M_VALBLK), SS$_NORMAL);
    EXPECT_EQ(lock.Convert(mode), SS$_NORMAL);
  };
}

TEST(Locks, AreConvertedWhileTheExecutiveIsStopped) {
  const unsigned executive = LockExecutive();
  Lock lock;
  lock.Lease();
  Signal(executive, SIGSTOP);
  for (unsigned char round = 1; round < 100; ++round) {
    EXPECT_EQ(lock.Convert(LCK$K_EXMODE, LCK$M_VALBLK), SS$_NORMAL);
    EXPECT_EQ(++lock.value(), round);
    EXPECT_EQ(lock.Convert(LCK$K_CRMODE, LCK$M_VALBLK), SS$_NORMAL);
  }
  Signal(executive, SIGCONT);
  EXPECT_EQ(lock.Item(LKI$_VALBLK), 99U);
}

class LeasedLock : public testing::TestWithParam<bool> {
 protected:
  static void PerhapsKillExecutive() {
    if (GetParam()) KillLockExecutive();
  }
};
INSTANTIATE_TEST_SUITE_P(Locks, LeasedLock, testing::Bool(), [](const auto& info) {
  return info.param ? "AfterARestart" : "InOneLife";
});

TEST_P(LeasedLock, OfAStoppedHolderBlocksOnlyWhatItHolds) {
  const StoppedHolder holder(LeaseAndHold(LCK$K_PRMODE));
  PerhapsKillExecutive();
  Lock lock;
  EXPECT_EQ(lock.Enqw(LCK$K_PWMODE, LCK$M_NOQUEUE), SS$_NOTQUEUED);
  PerhapsKillExecutive();
  EXPECT_EQ(lock.Enqw(LCK$K_PWMODE, LCK$M_NOQUEUE), SS$_NOTQUEUED);
  EXPECT_EQ(lock.Enqw(LCK$K_PRMODE, LCK$M_NOQUEUE | LCK$M_VALBLK), SS$_NORMAL);
  EXPECT_EQ(lock.value(), 42);
}

TEST_P(LeasedLock, GoesWithItsHolderAndLeavesWhatItWrote) {
  Lock lock;
  ASSERT_EQ(lock.Enqw(LCK$K_NLMODE), SS$_NORMAL);
  StoppedHolder holder(LeaseAndHold(LCK$K_EXMODE));
  PerhapsKillExecutive();
  holder.Kill();
  EXPECT_EQ(lock.Convert(LCK$K_EXMODE, LCK$M_VALBLK), SS$_VALNOTVALID);
  EXPECT_EQ(lock.value(), 42);
}

TEST(Locks, KeepTheirPlacesInTheQueueThroughARestart) {
  Lock holder;
  ASSERT_EQ(holder.Enqw(LCK$K_EXMODE), SS$_NORMAL);
  auto& turn = MakeShared<std::atomic<unsigned>>();
  std::vector<unsigned> waiters;
  for (unsigned place = 0; place < 4; ++place) {
    waiters.push_back(Fork([&] {
      EXPECT_EQ(Lock().Enqw(LCK$K_EXMODE), SS$_NORMAL);
      EXPECT_EQ(turn++, place);
    }));
    ASSERT_TRUE(Eventually([&] { return holder.Item(LKI$_WAITCOUNT) == place + 1; }));
  }
  KillLockExecutive();
  EXPECT_EQ(holder.Item(LKI$_WAITCOUNT), 4U);
  EXPECT_EQ(turn, 0U);
  EXPECT_EQ(sys$deq(holder.block.lksb$l_lkid), SS$_NORMAL);
  for (const unsigned waiter : waiters) EXPECT_EQ(WaitStatusOf(waiter), 0);
}

// They pause now and then, so that leases are granted, used and recalled in mid-conversion.
TEST(Locks, NeverHaveTwoHoldersWhileLeasesChangeHands) {
  constexpr int kWorkers = 3;
  constexpr int kRounds = 3000;
  auto& count = MakeShared<std::atomic<int>>();
  auto& inside = MakeShared<std::atomic<int>>();
  std::vector<unsigned> workers;
  workers.reserve(kWorkers);
  for (int worker = 0; worker < kWorkers; ++worker) {
    workers.push_back(Fork([&] {
      Lock lock;
      lock.Lease();
      for (int round = 0; round < kRounds && !testing::Test::HasFailure(); ++round) {
        EXPECT_EQ(lock.Convert(LCK$K_EXMODE), SS$_NORMAL);
        EXPECT_EQ(++inside, 1);
        count = count + 1;
        --inside;
        EXPECT_EQ(lock.Convert(LCK$K_NLMODE), SS$_NORMAL);
        if (round % 16 == 0) usleep(200);
      }
    }));
  }
  for (const int progress : {kRounds / 2, kRounds, 2 * kRounds}) {
    ASSERT_TRUE(Eventually([&] { return count >= progress; }));
    Jpi(0, JPI$_ENQCNT);  // Brings the executive back, if the workers have had no need of it.
    KillLockExecutive();
  }
  for (const unsigned worker : workers) EXPECT_EQ(WaitStatusOf(worker), 0);
  EXPECT_EQ(count, kWorkers * kRounds);
}

TEST(Locks, AreNotInheritedByAForkedChild) {
  Lock lock;
  lock.Lease();
  const unsigned child = Fork([&] { EXPECT_EQ(lock.Convert(LCK$K_EXMODE), SS$_IVLOCKID); });
  EXPECT_EQ(WaitStatusOf(child), 0);
  EXPECT_EQ(lock.Item(LKI$_STATE), unsigned{LKI$C_GRANTED} << 16);
}

TEST(Locks, SendTheBlockingAstOfAThreadThatHasExitedToAnother) {
  static std::atomic<bool> told = false;
  static Lock holder;
  std::thread([] {
    void (*tell)() = [] { told = true; };
    EXPECT_EQ(sys$enqw(0, LCK$K_EXMODE, &holder.block, 0, Text("R").get(), 0, 0, 0, tell),
              SS$_NORMAL);
  }).join();
  static Lock waiter;
  EXPECT_EQ(waiter.Enq(LCK$K_EXMODE, LCK$M_NODLCKWT), SS$_NORMAL);
  EXPECT_TRUE(Eventually([] { return told.load(); }));
}

TEST(Locks, AreListedWithWhatBlocksThem) {
  static Lock reader, writer, later;
  ASSERT_EQ(sys$setprn(Text("LOCKER").get()), SS$_NORMAL);
  ASSERT_EQ(reader.Enqw(LCK$K_PRMODE), SS$_NORMAL);
  static LKSB many[150];
  for (LKSB& block : many) {
    ASSERT_EQ(sys$enqw(0, LCK$K_NLMODE, &block, 0, Text("\1/").get(), reader.block.lksb$l_lkid),
              SS$_NORMAL);
  }
  ASSERT_EQ(writer.Enq(LCK$K_EXMODE, LCK$M_NODLCKWT), SS$_NORMAL);
  ASSERT_EQ(later.Enq(LCK$K_PRMODE, LCK$M_NODLCKWT), SS$_NORMAL);
  for (const char* command : {STARLET " status", "echo SHOW LOCKS | " DCL}) {
    const std::string listing = Shell(command);
    for (const char* part : {"PR           [1] R\n", "NL           [1] R/\\x01\\x2F\n",
                             "      EX     [1] R\n    blocked by ", " LOCKER, which holds PR\n",
                             " LOCKER, which is ahead for EX\n"}) {
      EXPECT_TRUE(Mentions(listing, part)) << part << " is not in\n" << listing;
    }
  }
  EXPECT_TRUE(Mentions(Shell(STARLET " status"), "There are more"));
  EXPECT_FALSE(Mentions(Shell("echo SHOW LOCKS/WAITING | " DCL), "NL"));
  EXPECT_FALSE(Mentions(Shell("echo SHOW LOCKS/ID=1 | " DCL), "[1]"));
}

}  // namespace
}  // namespace starlet
