// Relative and indexed files among Linux's other things: cp and mv, fork, threads, and the helper.
#include <dlfcn.h>
#include <sys/stat.h>

#include <filesystem>

#include "keyed_file.h"

namespace starlet {
namespace {

// A program that has SQLite already gets the helper, as a 32-bit one does.
const bool kUsesHelper = std::getenv("USE_HELPER") && dlopen("libsqlite3.so.0", RTLD_LAZY);

// A closed file of the usual kind.
std::string UsualFile(int count) {
  std::string path = NewPath();
  KeyedFile file(path);
  CreateUsual(file, count);
  return path;
}

std::vector<std::string> RecordsOf(const std::string& path) {
  KeyedFile file(path, kShared, FAB$M_GET);
  EXPECT_EQ(file.Open(), RMS$_NORMAL);
  return file.Records();
}

// The process other than `program` that has a file open, or 0.
unsigned OtherHolderOf(const std::string& path, unsigned program) {
  return static_cast<unsigned>(os::NumberAfter(
      Shell("find /proc/[0-9]*/fd -lname " + path + " 2>/dev/null | cut -d/ -f3 | grep -vx " +
            std::to_string(program) + " | sed 's/^/Holder: /'; echo Holder: 0"),
      "Holder:"));
}

TEST(OneFile, IsWholeWhenCopiedOrRenamedWhileOpen) {
  const std::string directory = NewPath() + ".dir";
  ASSERT_EQ(mkdir(directory.c_str(), 0777), 0);
  KeyedFile file(directory + "/a.dat");
  CreateUsual(file, 50);
  EXPECT_EQ(Shell("cd " + directory + " && ls -A && cp a.dat b.dat && mv a.dat c.dat"),
            "a.dat\n[0]\n");
  EXPECT_TRUE(file.Put(UsualRecord(50)) & 1);
  EXPECT_EQ(file.Close(), RMS$_NORMAL);
  EXPECT_TRUE(RecordsOf(directory + "/b.dat") == UsualRecords(50));
  EXPECT_TRUE(RecordsOf(directory + "/c.dat") == UsualRecords(51));
  EXPECT_LT(std::filesystem::file_size(directory + "/c.dat"), 50'000U);
}

TEST(OneFile, GoesOnAsAnOlderVersion) {
  ASSERT_EQ(chdir(Scratch("").c_str()), 0);
  KeyedFile older("VERSIONED.DAT");
  CreateUsual(older, 5);
  KeyedFile newer("VERSIONED.DAT");
  CreateUsual(newer, 2);
  EXPECT_TRUE(older.Put(UsualRecord(5)) & older.Close() & newer.Close() & 1);
  EXPECT_TRUE(RecordsOf("VERSIONED.DAT;1") == UsualRecords(6));
  EXPECT_TRUE(RecordsOf("VERSIONED.DAT") == UsualRecords(2));
}

TEST(OneFile, IsNotWrittenFromTwoSystemsAtOnce) {
  const std::string path = UsualFile(3);
  KeyedFile file(path);
  ASSERT_EQ(file.Open(), RMS$_NORMAL);
  EXPECT_EQ(Shell(STARLET " run -- " COUNTER " " + path), std::to_string(RMS$_FLK) + " 0\n[0]\n");
}

TEST(OneFile, IsNotKeptBusyByTheChildOfAKilledWriter) {
  const std::string path = UsualFile(3);
  auto [hold, release] = os::MakePipe();
  const unsigned writer = Fork([&, hold = hold.get(), release = release.get()] {
    KeyedFile file(path);
    ASSERT_TRUE(file.Open() & file.Put(UsualRecord(3)) & 1);
    if (fork() != 0) raise(SIGKILL);
    close(release);
    os::AwaitByte(hold);
    _exit(0);
  });
  ASSERT_EQ(WaitStatusOf(writer), SIGKILL);
  KeyedFile file(path);
  ASSERT_TRUE(Eventually([&] { return file.Open() != RMS$_FLK; }));
  EXPECT_TRUE(file.Records() == UsualRecords(4));
}

TEST(Guest, SurvivesAChildThatExits) {
  KeyedFile file(NewPath());
  CreateUsual(file, 3);
  const std::string other = UsualFile(2);
  EXPECT_EQ(WaitStatusOf(Fork([&] { std::exit(RecordsOf(other) != UsualRecords(2)); })), 0);
  EXPECT_TRUE(file.Put(UsualRecord(3)) & 1);
  EXPECT_TRUE(file.Records() == UsualRecords(4));
}

TEST(Guest, WritesNothingThroughADescriptorThatTheProgramHasReused) {
  const std::string path = NewPath();
  const std::string own = NewPath();
  EXPECT_EQ(WaitStatusOf(Fork([&] {
              KeyedFile file(path);
              CreateUsual(file, 3);
              closefrom(3);
              for (int count = 0; count < 100; ++count) open(own.c_str(), O_RDWR | O_CREAT, 0644);
              EXPECT_TRUE(Eventually([&] { return !(file.Put(UsualRecord(3)) & 1); }));
              file.Close();
            })),
            0);
  EXPECT_EQ(os::ReadFile(own), "");
  EXPECT_TRUE(Eventually([&] { return KeyedFile(path).Open() == RMS$_NORMAL; }));
  EXPECT_GE(RecordsOf(path).size(), 3U);
}

TEST(Guest, ServesThreadsAndAstsAtOnce) {
  static KeyedFile* by_ast = nullptr;
  static std::atomic<int> asts = 0;
  KeyedFile file(NewPath());
  CreateUsual(file, 0);
  by_ast = &file;
  constexpr int kAsts = 200;
  static void (*const tick)(std::uintptr_t) = [](std::uintptr_t) {
    by_ast->Put(UsualRecord(asts));
    const std::int64_t delay = -2000;
    if (++asts < kAsts) sys$setimr(EFN$C_ENF, &delay, tick, 0, 0);
  };
  const std::string path = UsualFile(0);
  const auto work = [&](int first) {
    KeyedFile shared(path, kShared);
    ASSERT_EQ(shared.Open(), RMS$_NORMAL);
    for (int number = first; number < 600; number += 3) {
      ASSERT_TRUE(shared.Put(UsualRecord(number)) & shared.Get(0, Digits(6, number)) & 1);
    }
  };
  ASSERT_EQ(sys$dclast(tick, 0, 0), SS$_NORMAL);
  {
    const std::jthread second(work, 1);
    const std::jthread third(work, 2);
    work(0);
  }
  ASSERT_TRUE(Eventually([] { return asts == kAsts; }));
  EXPECT_TRUE(file.Records() == UsualRecords(kAsts));
  EXPECT_TRUE(RecordsOf(path) == UsualRecords(600));
}

TEST(Guest, SaysSoIfSqliteIsMissing) {
  const std::string path = UsualFile(3);
  EXPECT_EQ(Shell(COUNTER " " + path), std::to_string(RMS$_EOF) + " 3\n[0]\n");
  ASSERT_EQ(mkdir(Scratch("lib").c_str(), 0777), 0);
  WriteBytes(Scratch("lib/libsqlite3.so.0"), "");
  EXPECT_EQ(Shell("LD_LIBRARY_PATH=" + Scratch("lib") + " " COUNTER " " + path),
            std::to_string(RMS$_ENV) + " 0\n[0]\n");
}

class Helper : public testing::Test {
 protected:
  void SetUp() override {
    if (!kUsesHelper) GTEST_SKIP() << "this run has none";
  }
};

TEST_F(Helper, IsNoChildOfTheProgramAndEndsWithIt) {
  const std::string path = UsualFile(1);
  std::atomic<bool>& opened = MakeShared<std::atomic<bool>>();
  const unsigned program = Fork([&] {
    std::signal(SIGCHLD, [](int) { _exit(1); });
    KeyedFile file(path);
    ASSERT_EQ(file.Open(), RMS$_NORMAL);
    ASSERT_EQ(waitpid(-1, nullptr, WNOHANG | __WALL), -1);
    for (opened = true;;) pause();
  });
  ASSERT_TRUE(Eventually([&] { return opened || LinuxState(program) == 'Z'; }));
  const unsigned helper = OtherHolderOf(path, program);
  Signal(helper, SIGSTOP);  // It need not be looking.
  Signal(program, SIGKILL);
  EXPECT_EQ(WaitStatusOf(program), SIGKILL);
  EXPECT_TRUE(Eventually([&] { return LinuxState(helper) == 0 || LinuxState(helper) == 'Z'; }));
}

TEST_F(Helper, ThatIsKilledFailsItsFilesAndIsReplaced) {
  const std::string path = NewPath();
  KeyedFile file(path);
  CreateUsual(file, 3);
  const unsigned helper = OtherHolderOf(path, getpid());
  Signal(helper, SIGKILL);
  ASSERT_TRUE(Eventually([&] { return LinuxState(helper) == 0 || LinuxState(helper) == 'Z'; }));
  EXPECT_EQ(file.Put(UsualRecord(3)), RMS$_ACC);
  EXPECT_EQ(file.Close(), RMS$_ACC);
  EXPECT_TRUE(RecordsOf(path) == UsualRecords(3));
}

}  // namespace
}  // namespace starlet
