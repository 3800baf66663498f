// A program may close every descriptor, the library's among them, as a daemon does.

#include <lib$routines.h>
#include <starlet/testing.h>
#include <sys/socket.h>

#include "support.h"

namespace starlet {
namespace {

void CloseEverything() { closefrom(STDERR_FILENO + 1); }

// Gives every low number to a socket of the program's, which has one packet to be read.
class Decoys {
 public:
  Decoys() {
    CloseEverything();
    for (int ends[2]; files_.size() < 70;) {
      EXPECT_EQ(socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_NONBLOCK, 0, ends), 0);
      for (const int end : ends) files_.emplace_back(end, os::IdOf(end));
      EXPECT_TRUE(os::WriteAll(ends[0], "+") && os::WriteAll(ends[1], "+"));
    }
  }

  // The first that has been closed, read or written, or else -1.
  int Disturbed() const {
    for (const auto& [number, file] : files_) {
      char packet[2];
      if (os::IdOf(number) != file || read(number, packet, sizeof packet) != 1 ||
          read(number, packet, sizeof packet) >= 0) {
        return number;
      }
    }
    return -1;
  }

 private:
  std::vector<std::pair<int, std::optional<os::FileId>>> files_;
};

int Transfer(unsigned short channel, unsigned function, char* byte) {
  IOSB iosb{};
  const int status = sys$qiow(EFN$C_ENF, channel, function | IO$M_NOW, &iosb, 0, 0, byte, 1);
  return status == SS$_NORMAL ? iosb.iosb$w_status : status;
}

TEST(Daemon, KeepsAllThatItsImageHad) {
  const std::int64_t soon = -1'000'000;
  unsigned short channel = 0;
  char byte = 'x';
  ASSERT_EQ(sys$crembx(0, &channel), SS$_NORMAL);
  ASSERT_EQ(Transfer(channel, IO$_WRITEVBLK, &byte), SS$_NORMAL);
  ASSERT_EQ(sys$setef(2), SS$_WASCLR);
  for (int round = 0; round < 2; ++round) {
    ASSERT_EQ(sys$setimr(1, &soon), SS$_NORMAL);
    CloseEverything();
    ASSERT_EQ(sys$waitfr(1), SS$_NORMAL);
  }
  EXPECT_EQ(Transfer(channel, IO$_READVBLK, &(byte = 0)), SS$_NORMAL);
  EXPECT_EQ(byte, 'x');
  EXPECT_EQ(sys$clref(2), SS$_WASSET);
  EXPECT_EQ(Jpi(0, JPI$_IMAGECOUNT), 0);
}

int Continue(void* /*signal*/, void* /*mechanism*/) { return SS$_CONTINUE; }

[[gnu::noinline]] void SignalAndContinue() {
  lib$establish(Continue);
  lib$signal(SS$_BADPARAM);
  lib$revert();
}

TEST(Daemon, HasItsNewDescriptorsLeftAlone) {
  const auto use_the_library = [] {
    EXPECT_EQ(sys$setprn(Text("DAEMON").get()), SS$_NORMAL);
    EXPECT_NE(Create("/bin/true"), 0U);
    SignalAndContinue();
  };
  use_the_library();
  {
    const Decoys decoys;
    const int child = fork();
    if (child == 0) _exit(decoys.Disturbed() + 1);
    EXPECT_EQ(WaitStatusOf(child), 0);
  }
  const Decoys decoys;
  use_the_library();
  EXPECT_EQ(decoys.Disturbed(), -1);
}

TEST(Daemon, FinishesATerminalRead) {
  auto [input, keyboard] = os::MakePipe();
  const unsigned child = Fork([&input = input] {
    unsigned short channel = 0;
    char line[8] = {};
    IOSB iosb{};
    dup2(input.get(), STDIN_FILENO);
    EXPECT_EQ(sys$assign(Text("TT").get(), &channel), SS$_NORMAL);
    EXPECT_EQ(sys$qio(1, channel, IO$_READVBLK, &iosb, 0, 0, line, sizeof line), SS$_NORMAL);
    // These are the same file as the library's was.
    CloseEverything();
    for (int copies = 0; copies < 70; ++copies) dup(STDIN_FILENO);
    EXPECT_EQ(sys$synch(1, &iosb), SS$_NORMAL);
    EXPECT_STREQ(line, "Ada\r");
    for (int copy = 3; copy < 73; ++copy) EXPECT_EQ(os::IdOf(copy), os::IdOf(STDIN_FILENO));
  });
  ASSERT_TRUE(Eventually([&] { return Jpi(child, JPI$_STATE) == SCH$C_LEF; }));
  os::WriteAll(keyboard.get(), "Ada\n");
  EXPECT_EQ(WaitStatusOf(child), 0);
}

// It cannot be made to connect again, so its new program closes no connection.
TEST(Daemon, IsRunDownWhenItExecutesAnotherProgram) {
  auto [gate, opener] = os::MakePipe();
  auto& closed = MakeShared<std::atomic<bool>>();
  const unsigned child = Fork([&closed, &gate = gate] {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, nullptr);
    dup2(gate.get(), STDIN_FILENO);
    CloseEverything();
    closed = true;
    os::AwaitByte(STDIN_FILENO);
    execl("/bin/cat", "cat", nullptr);
  });
  ASSERT_TRUE(Eventually([&] { return closed.load(); }));
  EXPECT_EQ(Jpi(child, JPI$_IMAGECOUNT), 0);
  os::WriteAll(opener.get(), "+");
  EXPECT_TRUE(Eventually([&] { return Jpi(child, JPI$_IMAGECOUNT) == 1; }));
  opener = {};
  EXPECT_EQ(WaitStatusOf(child), 0);
}

// The next executive needs the image's page, whose descriptor has gone, while a thread sleeps on
// it.
TEST(Daemon, OutlivesTheExecutiveToo) {
  ASSERT_EQ(sys$ascefc(64, Text("FLAGS").get()), SS$_NORMAL);
  std::atomic<unsigned> sleeper = 0;
  std::thread thread([&] {
    sleeper = gettid();
    EXPECT_EQ(sys$waitfr(1), SS$_NORMAL);
  });
  EXPECT_TRUE(Eventually([&] { return sleeper != 0 && LinuxState(sleeper) == 'S'; }));
  const Decoys decoys;
  Signal(Executive(), SIGKILL);
  EXPECT_EQ(sys$setef(64), SS$_WASCLR);
  EXPECT_EQ(sys$setef(1), SS$_WASCLR);
  thread.join();
  EXPECT_EQ(decoys.Disturbed(), -1);
}

TEST(Daemon, KeepsASystemThatItBootedUntilItDiscardsIt) {
  ASSERT_EQ(starlet$test_boot(nullptr), SS$_NORMAL);
  const unsigned worker = CreateSleeper();
  const Decoys decoys;
  EXPECT_EQ(sys$suspnd(&worker), SS$_NORMAL);
  EXPECT_EQ(starlet$test_discard(), SS$_NORMAL);
  EXPECT_TRUE(Eventually([&] { return LinuxState(worker) == 0; }));
  EXPECT_EQ(decoys.Disturbed(), -1);
}

TEST(Daemon, EndsASystemThatItBootedByExiting) {
  auto& executive = MakeShared<unsigned>();
  const int child = fork();
  if (child == 0) {
    if (starlet$test_boot(nullptr) == SS$_NORMAL) executive = Executive();
    CloseEverything();
    _exit(sys$setprn(Text("BOOTER").get()) != SS$_NORMAL);
  }
  EXPECT_EQ(WaitStatusOf(child), 0);
  ASSERT_NE(executive, 0U);
  EXPECT_TRUE(Eventually([&] { return LinuxState(executive) == 0; }));
}

}  // namespace
}  // namespace starlet
