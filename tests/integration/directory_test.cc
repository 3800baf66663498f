// A system outlives its directory, and a full file system.

#include <fcntl.h>
#include <prcdef.h>
#include <sched.h>
#include <sys/file.h>
#include <sys/mount.h>
#include <sys/stat.h>

#include "support.h"

namespace starlet {
namespace {

bool Becomes(unsigned process, char state) {
  return Eventually([=] { return LinuxState(process) == state; });
}

bool Appears(const std::string& path) {
  return Eventually([&] { return os::Exists(path); });
}

// A personal system in a runtime directory of the test's own.
class Login : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_EQ(mkdir(runtime.c_str(), 0700), 0);
    unsetenv("STARLET_SYSTEM");
    setenv("XDG_RUNTIME_DIR", runtime.c_str(), 1);
    if (os::Exists("/run/starlet/managed")) GTEST_SKIP() << "this machine has a shared system";
  }

  // With the name in full, since a system that has ended has no claim on callers.
  void TearDown() override {
    mkdir(runtime.c_str(), 0700);
    EXPECT_EQ(Shell("STARLET_SYSTEM=" + directory + " " STARLET " stop"), "[0]\n");
  }

  void LogOut() const { ASSERT_EQ(Shell("rm -r " + runtime), "[0]\n"); }

  static std::string Refuge() {
    const std::string status = Shell(STARLET " status");
    const std::size_t start = status.find("/tmp/starlet-", status.find("Files:"));
    return start == status.npos ? "" : status.substr(start, status.find('\n', start) - start);
  }

  // One is stopped by a signal, and the other by itself.
  void SuspendTwo() {
    stopped = CreateSleeper();
    ASSERT_EQ(sys$suspnd(&stopped), SS$_NORMAL);
    parked = Fork([] { sys$suspnd(); });
    ASSERT_TRUE(Becomes(stopped, 'T'));
    ASSERT_TRUE(Eventually([&] { return Jpi(parked, JPI$_STATE) == SCH$C_SUSP; }));
  }

  void ExpectBothLetGo() const {
    EXPECT_TRUE(Eventually([&] { return LinuxState(stopped) != 'T'; }));
    EXPECT_EQ(WaitStatusOf(parked), 0);
  }

  const std::string runtime = Scratch("run");
  const std::string directory = runtime + "/starlet";
  unsigned stopped = 0;
  unsigned parked = 0;
};

TEST_F(Login, EachFileThatIsRemovedComesBack) {
  SuspendTwo();
  for (const char* name : {"/socket", "/view", "/state", "/roster", "/lock", "/log", ""}) {
    ASSERT_EQ(Shell("rm -r " + directory + name), "[0]\n");
    ASSERT_TRUE(Appears(directory + name)) << name;
  }
  ASSERT_TRUE(Appears(directory + "/socket"));
  Signal(Executive(), SIGKILL);
  EXPECT_EQ(sys$resume(&parked) & sys$resume(&stopped), SS$_NORMAL);
  ExpectBothLetGo();
}

TEST_F(Login, ACallerWhoFindsNoDirectoryStartsNoSecondSystem) {
  ASSERT_EQ(sys$setprn(Text("FIRST").get()), SS$_NORMAL);
  const unsigned executive = Executive();
  EXPECT_EQ(Shell("rm -r " + directory + " && " PROBE " >/dev/null"), "[0]\n");
  EXPECT_EQ(Executive(), executive);
}

TEST_F(Login, TheSystemWorksAfterTheLastLogoutAndTheNextLoginFindsIt) {
  SuspendTwo();
  const unsigned executive = Executive();
  LogOut();
  // This process has the view that was removed.
  const unsigned later = CreateSleeper(PRC$M_DETACH);
  EXPECT_EQ(Jpi(later, JPI$_PID), later);
  EXPECT_TRUE(Mentions(Shell(STARLET " status"), std::to_string(later)));
  ASSERT_EQ(sys$setpri(&stopped, 0, 1), SS$_NORMAL);
  EXPECT_EQ(Jpi(stopped, JPI$_PRIB), 1);

  for (int login = 0; login < 2; ++login) {
    if (login > 0) LogOut();
    ASSERT_EQ(mkdir(runtime.c_str(), 0700), 0);
    EXPECT_TRUE(Appears(directory + "/socket"));  // Where the first release looks.
    EXPECT_EQ(Executive(), executive);
  }
  const std::string refuge = Refuge();
  ASSERT_TRUE(os::Exists(refuge));
  EXPECT_EQ(Shell(STARLET " stop"), "[0]\n");
  ExpectBothLetGo();
  struct stat link {};
  EXPECT_FALSE(os::Exists(refuge) || lstat(directory.c_str(), &link) == 0);
}

TEST_F(Login, AnExecutiveThatIsKilledAfterTheLogoutLosesNothing) {
  SuspendTwo();
  const unsigned executive = Executive();
  LogOut();
  ASSERT_EQ(Executive(), executive);
  Signal(executive, SIGKILL);
  EXPECT_EQ(sys$resume(&parked) & sys$resume(&stopped), SS$_NORMAL);
  ExpectBothLetGo();
}

TEST_F(Login, NobodyStaysStoppedIfTheExecutiveGoesWithItsDirectory) {
  SuspendTwo();
  const unsigned executive = Executive();
  Signal(executive, SIGSTOP);
  ASSERT_TRUE(Becomes(executive, 'T'));
  LogOut();
  Signal(executive, SIGKILL);
  ExpectBothLetGo();
}

// The first release's library takes the lock, and starts an executive.
TEST_F(Login, AnExecutiveThatIsStartedInItsPlaceGivesWay) {
  ASSERT_EQ(sys$setprn(Text("FIRST").get()), SS$_NORMAL);
  const unsigned executive = Executive();
  LogOut();
  ASSERT_NE(Refuge(), "");
  Signal(executive, SIGSTOP);
  ASSERT_TRUE(Becomes(executive, 'T'));
  EXPECT_EQ(Shell("mkdir -p " + directory + " && cd " + directory +
                  " && : >lock && exec <lock && " + "flock 0 && { kill -CONT " +
                  std::to_string(executive) + "; " STARLET "d --personal " + directory + "; }"),
            "\n[0]\n");
  EXPECT_TRUE(Appears(directory + "/socket"));
  EXPECT_EQ(Executive(), executive);
}

TEST_F(Login, AgeingPassesTheDirectoryOver) {
  ASSERT_EQ(sys$setprn(Text("FIRST").get()), SS$_NORMAL);
  EXPECT_NE(flock(os::Open(directory, O_RDONLY).get(), LOCK_EX | LOCK_NB), 0);
  if (!Mentions(Shell("systemd-tmpfiles --version"), "[0]")) GTEST_SKIP() << "no systemd-tmpfiles";
  const std::optional<os::FileId> view = os::IdOf(directory + "/view");
  Shell("cd " + runtime + " && : >old && echo e $PWD - - - 0 | systemd-tmpfiles --clean -");
  EXPECT_FALSE(os::Exists(runtime + "/old"));
  EXPECT_EQ(os::IdOf(directory + "/view"), view);
}

TEST_F(Login, APrivateSystemOutlivesItAndLeavesNothing) {
  const std::string output = Shell(STARLET " run -- sh -c 'rm -r $XDG_RUNTIME_DIR && " PROBE
                                           " && " STARLET " status | grep Files:'");
  const std::size_t refuge = output.find("/tmp/");
  ASSERT_TRUE(Mentions(output, "[0]") && refuge != output.npos) << output;
  EXPECT_FALSE(os::Exists(output.substr(refuge, output.find('\n', refuge) - refuge)));
}

// The runtime directory is a small file system, which only this test's processes see.
class SmallDisk : public Login {
 protected:
  void SetUp() override {
    Login::SetUp();
    if (IsSkipped()) return;
    if (!EnterNamespace() || mount("none", runtime.c_str(), "tmpfs", 0, "size=1m,mode=700") != 0) {
      GTEST_SKIP() << "no file system can be mounted";
    }
  }

  void Fill() const { Shell("cat /dev/zero >>" + runtime + "/filler"); }
  void Empty() const { unlink((runtime + "/filler").c_str()); }

  // Until the saved state needs another block, and then for long enough to lose what that frees.
  void LoseTheState() const {
    ASSERT_TRUE(Eventually([this] {
      Fill();
      for (int turn = 0; turn < 20; ++turn) sys$setprn(Text(std::to_string(turn)).get());
      Fill();
      return !os::Exists(directory + "/state");
    }));
  }

 private:
  static bool EnterNamespace() {
    const auto tell = [](const char* file, const std::string& text) {
      return os::WriteAll(os::Open(std::string("/proc/self/") + file, O_WRONLY).get(), text);
    };
    const auto same = [](unsigned id) {
      return std::to_string(id) + ' ' + std::to_string(id) + " 1";
    };
    const std::string user = same(geteuid());
    const std::string group = same(getegid());
    return (unshare(CLONE_NEWNS) == 0 ||
            (unshare(CLONE_NEWUSER | CLONE_NEWNS) == 0 && tell("setgroups", "deny") &&
             tell("uid_map", user) && tell("gid_map", group))) &&
           mount(nullptr, "/", nullptr, MS_REC | MS_PRIVATE, nullptr) == 0;
  }
};

TEST_F(SmallDisk, NoSystemStartsOnAFullOne) {
  Fill();
  EXPECT_EQ(sys$setrwm(0), SS$_DEVICEFULL);
  EXPECT_TRUE(Mentions(Shell(STARLET " status"), "is on a file system that is full"));
  EXPECT_EQ(Shell(STARLET " run -- " PROBE " >/dev/null"), "[0]\n");
  Empty();
  EXPECT_EQ(sys$setrwm(0), SS$_WASCLR);
}

TEST_F(SmallDisk, AFullOneRefusesNewProcessesAndServesTheRest) {
  SuspendTwo();
  const unsigned executive = Executive();
  LoseTheState();
  int status = SS$_NORMAL;
  for (int count = 0; count < 200 && status == SS$_NORMAL; ++count) {
    status = sys$creprc(0, Text("/bin/true").get(), 0, 0, 0, 0, 0, 0, 4, 0, 0, PRC$M_HIBER);
  }
  EXPECT_EQ(status, SS$_DEVICEFULL);
  for (unsigned nobody = 1; nobody < 1 << 22; nobody += 100'000) {
    EXPECT_EQ(Jpi(nobody, JPI$_PID), -1);
  }
  EXPECT_EQ(sys$resume(&parked) & sys$resume(&stopped), SS$_NORMAL);
  ExpectBothLetGo();
  Empty();
  EXPECT_TRUE(Appears(directory + "/state"));
  EXPECT_NE(Create("/bin/true"), 0U);
  EXPECT_EQ(Executive(), executive);
}

// With its supervisor gone too, the next executive has only the directory to go by.
TEST_F(SmallDisk, NobodyStaysStoppedIfTheStateCouldNotBeSaved) {
  SuspendTwo();
  const unsigned executive = Executive();
  ASSERT_TRUE(Eventually([&] {
    Signal(executive, SIGCONT);
    LoseTheState();
    Signal(executive, SIGSTOP);
    return Becomes(executive, 'T') && !os::Exists(directory + "/state");
  }));
  Signal(Number(os::ReadStat(Pid{executive}).value_or(os::Stat()).parent), SIGKILL);
  Signal(executive, SIGKILL);
  EXPECT_EQ(sys$setprn(Text("NEXT").get()), SS$_NORMAL);
  ExpectBothLetGo();
  EXPECT_EQ(Jpi(stopped, JPI$_PID), -1);
}

// The entry is written out here, since every release must read it.
TEST_F(Login, ARosterOfVersion1IsRead) {
  const int child = fork();
  if (child == 0) _exit(raise(SIGSTOP));
  ASSERT_TRUE(Becomes(child, 'T'));
  const struct {
    std::int32_t process, was_stopped;
    std::uint64_t birth;
  } entry{child, 1, os::ReadStat(os::PidOf(child)).value_or(os::Stat()).start_time};
  ASSERT_EQ(mkdir(directory.c_str(), 0700), 0);
  os::WriteAll(os::Open(directory + "/roster", O_WRONLY | O_CREAT, 0600).get(),
               "Starlet roster 1\n" + os::ReadFile("/proc/sys/kernel/random/boot_id").value_or("") +
                   std::string(reinterpret_cast<const char*>(&entry), sizeof entry));
  EXPECT_EQ(sys$setrwm(0), SS$_WASCLR);
  EXPECT_EQ(WaitStatusOf(child), 0);
}

}  // namespace
}  // namespace starlet
