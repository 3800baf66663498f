// Personal and private systems, and the starlet command.

#include <sys/stat.h>

#include "support.h"

namespace starlet {
namespace {

// The test's own first call starts a system of its own.
class Personal : public testing::Test {
 protected:
  Personal() { setenv("STARLET_SYSTEM", directory.c_str(), 1); }

  const std::string directory = Scratch("personal");
};

TEST_F(Personal, TwentyFirstCallsAtOnceGetOneExecutive) {
  auto [gate, opener] = os::MakePipe();
  std::vector<unsigned> racers;
  while (racers.size() < 20) {
    if (racers.emplace_back(fork()) != 0) continue;
    opener = {};
    os::AwaitByte(gate.get());
    _exit(sys$hiber() != SS$_NORMAL);
  }
  opener = {};
  for (unsigned racer : racers) {
    ASSERT_TRUE(Eventually([&] { return sys$wake(&racer) == SS$_NORMAL; }));
    EXPECT_EQ(WaitStatusOf(racer), 0);
  }
  EXPECT_EQ(os::ReadFile(directory + "/log"), "");
}

TEST_F(Personal, ExitsWhenIdle) {
  unsigned child = fork();
  if (child == 0) _exit(sys$hiber());
  unsigned executive = 0;
  ASSERT_TRUE(Eventually([&] { return (executive = Executive()) != 0; }));
  Signal(child, SIGKILL);
  EXPECT_TRUE(Eventually([&] { return LinuxState(executive) == 0; }));
  EXPECT_TRUE(Mentions(Shell(STARLET " status"), "not running"));
}

TEST_F(Personal, StopDeletesWhatItCreatedAndLetsTheRestGo) {
  const unsigned worker = CreateSleeper();
  unsigned visitor = Fork([] { EXPECT_EQ(sys$suspnd(), SS$_NORMAL); });
  ASSERT_TRUE(Eventually([&] { return Jpi(visitor, JPI$_STATE) == SCH$C_SUSP; }));
  const unsigned executive = Executive();
  EXPECT_EQ(Shell(STARLET " stop"), "[0]\n");
  EXPECT_EQ(WaitStatusOf(visitor), 0);
  EXPECT_TRUE(Eventually([&] { return LinuxState(worker) == 0 && LinuxState(executive) == 0; }));
  EXPECT_EQ(Jpi(0, JPI$_PID), getpid());
}

TEST_F(Personal, ADirectoryThatOthersCanWriteIsRefused) {
  ASSERT_EQ(mkdir(directory.c_str(), 0700) | chmod(directory.c_str(), 0777), 0);
  EXPECT_EQ(sys$setrwm(0), SS$_UNREACHABLE);
  EXPECT_TRUE(Mentions(Shell(STARLET " status"), "can be written by other users"));
}

TEST_F(Personal, ADirectoryThatCannotBeMadeIsExplained) {
  setenv("STARLET_SYSTEM", "/dev/null/system", 1);
  EXPECT_EQ(sys$setrwm(0), SS$_UNREACHABLE);
  EXPECT_TRUE(Mentions(Shell(STARLET " status"), "/dev/null/system cannot be made"));
}

TEST_F(Personal, AStoppedExecutiveFailsAFirstCall) {
  ASSERT_EQ(sys$setrwm(0), SS$_WASCLR);
  const unsigned executive = Executive();
  Signal(executive, SIGSTOP);
  EXPECT_EQ(Shell(PROBE), "status " + std::to_string(SS$_UNREACHABLE) + "\n[1]\n");
  EXPECT_TRUE(Mentions(Shell(STARLET " status"), "does not answer"));
  Signal(executive, SIGCONT);
}

TEST_F(Personal, WorksInADirectoryTooLongForASocketsAddress) {
  setenv("STARLET_SYSTEM", Scratch(std::string(150, 'x')).c_str(), 1);
  EXPECT_EQ(sys$setrwm(0), SS$_WASCLR);
}

TEST(Private, ExitsAsItsProgramDoes) {
  EXPECT_EQ(Shell(STARLET " run -- sh -c 'exit 7'"), "[7]\n");
  EXPECT_EQ(Shell(STARLET " run sh -c 'kill -TERM $$'"), "[143]\n");
  EXPECT_TRUE(
      Mentions(Shell(STARLET " run -- /no/such/program"), "No such file or directory\n[127]"));
  EXPECT_TRUE(Mentions(Shell(STARLET " run --cpus 1025 -- true"), "[2]"));
}

TEST(Private, LeavesNoProcessAndNoDirectory) {
  const std::string output =
      Shell(STARLET " run -- sh -c 'setsid sleep 600 & echo Pid: $!; echo $STARLET_SYSTEM'");
  ASSERT_TRUE(Mentions(output, "[0]")) << output;
  EXPECT_EQ(LinuxState(static_cast<unsigned>(os::NumberAfter(output, "Pid:"))), 0);
  const std::size_t path = output.find('/');
  EXPECT_NE(access(output.substr(path, output.find('\n', path) - path).c_str(), F_OK), 0);
}

TEST(Private, SimulatesALargeMachine) {
  EXPECT_TRUE(Mentions(Shell(STARLET " run --cpus 1024 -- " STARLET " status"),
                       "0-1023 active, of 0-1023 (simulated)"));
}

}  // namespace
}  // namespace starlet
