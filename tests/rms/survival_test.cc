// What is left when a writer is killed, the disk fills, or the file is pulled from under it.

#include <sched.h>
#include <sys/mman.h>
#include <sys/mount.h>
#include <sys/resource.h>

#include <array>
#include <atomic>
#include <csignal>
#include <random>
#include <thread>

#include "support.h"

namespace starlet {
namespace {

using Survival = InScratchDirectory;

// It says whose and which it is, and some are framed or span pages.
std::string Numbered(int writer, long number, std::size_t size = 0) {
  std::string record = std::to_string(writer) + ' ' + std::to_string(number) + ' ';
  record.resize(size != 0 ? size : 20 + number * 37 % (number % 16 == 0 ? 30000 : 200),
                number % 7 == 0 ? '\n' : static_cast<char>('a' + number % 26));
  return record;
}

using Counts = std::array<std::atomic<long>, 3>;

Counts& SharedCounts() {
  return *new (mmap(nullptr, sizeof(Counts), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1,
                    0)) Counts();
}

void AwaitCount(const std::atomic<long>& count, long least, int child) {
  while (count < least) {
    ASSERT_EQ(waitpid(child, nullptr, WNOHANG), 0);
    usleep(50);
  }
}

void Kill(int child) {
  kill(child, SIGKILL);
  ASSERT_EQ(Reap(child), SIGKILL);
}

// The executive hears of a death a moment after the parent does.
int OpenOnceFree(File& file, unsigned options = 0) {
  int status = file.Open(options);
  for (int tries = 0; status == RMS$_FLK && tries < 5000; ++tries, usleep(1000))
    status = file.Open(options);
  return status;
}

// Each writer's records are all there, whole and in order. It may have one more than it was told.
void ExpectAcknowledged(const Counts& acknowledged, std::size_t size = 0) {
  File file("./f", FAB$M_GET);
  ASSERT_EQ(OpenOnceFree(file), RMS$_NORMAL);
  std::array<long, 3> found{};
  for (const std::string& record : file.Rest()) {
    const int writer = record[0] - '0';
    ASSERT_TRUE(record == Numbered(writer, found.at(writer)++, size)) << found[writer];
  }
  for (std::size_t writer = 0; writer < found.size(); ++writer) {
    EXPECT_GE(found[writer], acknowledged[writer]);
    EXPECT_LE(found[writer], acknowledged[writer] + 1);
  }
}

TEST_F(Survival, AKilledWriterLosesNothing) {
  std::mt19937 random(1);
  Counts& acknowledged = SharedCounts();
  for (int round = 0; round < 30; ++round) {
    const Format format = round % 3 == 0 ? Format{FAB$C_FIX, 0, 777} : Format{};
    Make({}, format);
    acknowledged[0] = 0;
    const int child = StartChild([&] {
      File file;
      ASSERT_EQ(file.Open(), RMS$_NORMAL);
      while (file.Put(Numbered(0, acknowledged[0], format.mrs)) & 1) ++acknowledged[0];
    });
    AwaitCount(acknowledged[0], 1 + random() % (round % 2 == 0 ? 60 : 3000), child);
    Kill(child);
    ExpectAcknowledged(acknowledged, format.mrs);
    ASSERT_EQ(EntryCount(), 1);
  }
}

TEST_F(Survival, NorDoThoseWhoShareAFileWithOne) {
  std::mt19937 random(2);
  Counts& acknowledged = SharedCounts();
  for (int round = 0; round < 8; ++round) {
    Make({});
    std::array<int, 3> children{};
    for (int writer = 0; writer < 3; ++writer) {
      acknowledged[writer] = 0;
      children[writer] = StartChild([&] {
        File file("./f", FAB$M_PUT, kAnySharing);
        ASSERT_EQ(file.Open(RAB$M_EOF), RMS$_NORMAL);
        while (file.Put(Numbered(writer, acknowledged[writer])) & 1) ++acknowledged[writer];
      });
    }
    for (int writer = 0; writer < 3; ++writer) {
      AwaitCount(acknowledged[writer], acknowledged[writer] + 1 + random() % 50, children[writer]);
      Kill(children[writer]);
    }
    ExpectAcknowledged(acknowledged);
  }
}

TEST_F(Survival, AKilledUpdateIsWholeOrNotMade) {
  Counts& acknowledged = SharedCounts();
  Make({std::string(32000, 'a')});
  for (int round = 0; round < 25; ++round) {
    acknowledged[0] = 0;
    const int child = StartChild([&] {
      File file;
      ASSERT_EQ(OpenOnceFree(file), RMS$_NORMAL);
      for (;; ++acknowledged[0]) {
        ASSERT_EQ(sys$rewind(&file.rab), RMS$_NORMAL);
        ASSERT_EQ(sys$find(&file.rab), RMS$_NORMAL);
        ASSERT_EQ(file.Update(std::string(32000, "ab"[acknowledged[0] % 2])), RMS$_NORMAL);
      }
    });
    AwaitCount(acknowledged[0], 1 + round, child);
    Kill(child);
    File file;
    ASSERT_EQ(OpenOnceFree(file), RMS$_NORMAL);
    const std::string record = file.Rest().at(0);
    ASSERT_TRUE(record == std::string(32000, record[0]));
  }
}

// Dies with records that are only in the redo file, and returns them all.
Records DieWithRecordsGathered() {
  Records records;
  for (int i = 0; i < 100; ++i) records.push_back(std::to_string(i));
  EXPECT_EQ(Reap(StartChild([&] {
              File file;
              ASSERT_EQ(file.Create(), RMS$_NORMAL);
              for (const std::string& record : records) file.Put(record);
              raise(SIGKILL);
            })),
            SIGKILL);
  return records;
}

Records AfterRecovery() {
  File file("./f", FAB$M_GET);
  EXPECT_EQ(OpenOnceFree(file), RMS$_NORMAL);
  return file.Rest();
}

TEST_F(Survival, LinuxSeesWholeLinesMeanwhileAndMayAddMore) {
  Records records = DieWithRecordsGathered();
  EXPECT_TRUE(BytesIn().ends_with("\n63\n"));
  WriteBytes("theirs\n", "f", O_APPEND);
  records.insert(records.begin() + 64, "theirs");
  EXPECT_EQ(AfterRecovery(), records);
  EXPECT_TRUE(BytesIn().ends_with("\n99\n"));
}

TEST_F(Survival, AWriteThatWasCutIsFinished) {
  const Records records = DieWithRecordsGathered();
  WriteBytes("64\n6", "f", O_APPEND);
  EXPECT_EQ(AfterRecovery(), records);
}

TEST_F(Survival, ARedoFileIsNotForAFileThatWasRewritten) {
  DieWithRecordsGathered();
  const std::string line(500, 'x');
  WriteBytes(line + '\n');
  EXPECT_EQ(AfterRecovery(), Records({line}));
  EXPECT_EQ(EntryCount(), 1);
}

// Version 1, for a file system that keeps no times of birth.
TEST_F(Survival, TheSampleOfARedoFileIsReplayed) {
  WriteBytes("one\n");
  std::string redo =
      "RMSREDO1\4\0\0\0\316\152\333\164\4\0\0\0\0\0\0\0"s + std::string(8, '\0') + "\1one\n";
  redo.resize(64);
  WriteBytes(redo + "two\n", ";starlet.redo." + std::to_string(os::IdOf("f")->inode));
  EXPECT_EQ(AfterRecovery(), Records({"one", "two"}));
}

void FillUntilRefused() {
  for (const unsigned char sharing : {std::uint8_t{0}, kAnySharing}) {
    Records records;
    File file("./f", kAnyAccess, sharing);
    ASSERT_EQ(file.Create(), RMS$_NORMAL);
    while (file.Put(Numbered(0, records.size())) & 1)
      records.push_back(Numbered(0, records.size()));
    EXPECT_EQ(file.rab.rab$l_sts, RMS$_FUL);
    EXPECT_EQ(file.Close(), RMS$_NORMAL);
    EXPECT_GT(BytesIn().size(), 900000);
    EXPECT_TRUE(ReadRecords() == records);
  }
}

TEST_F(Survival, TheLimitOnAFilesSizeIsAFullDisk) {
  EXPECT_EQ(Reap(StartChild([] {
              const rlimit limit{1 << 20, 1 << 20};
              ASSERT_EQ(setrlimit(RLIMIT_FSIZE, &limit), 0);
              FillUntilRefused();
            })),
            0);
}

// Runs `body` on a small file system of its own, which only that child can see.
void OnOwnFileSystem(const char* type, void (*body)()) {
  constexpr int kCannot = 77;
  const int status = Reap(StartChild([&] {
    const std::string user = std::to_string(getuid());
    const std::string group = std::to_string(getgid());
    const auto set = [](const std::string& name, const std::string& text) {
      return os::WriteAll(os::Open("/proc/self/" + name, O_WRONLY).get(), text);
    };
    const std::string here = std::filesystem::current_path();
    if (unshare(CLONE_NEWUSER | CLONE_NEWNS) != 0 || !set("uid_map", user + ' ' + user + " 1") ||
        !set("setgroups", "deny") || !set("gid_map", group + ' ' + group + " 1") ||
        mount("none", here.c_str(), type, 0, "size=1m") != 0 || chdir(here.c_str()) != 0) {
      _exit(kCannot);
    }
    body();
  }));
  if (WIFEXITED(status) && WEXITSTATUS(status) == kCannot) GTEST_SKIP() << "no user namespaces";
  EXPECT_EQ(status, 0);
}

TEST_F(Survival, AFullDiskRefusesOnlyWhatItCannotKeep) {
  OnOwnFileSystem("tmpfs", FillUntilRefused);
}

TEST_F(Survival, AFileSystemWithoutExtendedAttributesKeepsTheFormat) {
  OnOwnFileSystem("ramfs", [] {
    for (const Format format : {Format{FAB$C_FIX, 0, 3}, Format{FAB$C_VFC, FAB$M_PRN},
                                Format{FAB$C_STMCR}, Format{FAB$C_VAR, FAB$M_FTN}}) {
      for (const Records& records : {Records(), Records{"a\nb", "cde"}}) {
        Make(records, format);
        File file;
        ASSERT_EQ(file.Open(), RMS$_NORMAL);
        EXPECT_TRUE(file.fab.fab$b_rfm == format.rfm && file.fab.fab$b_rat == format.rat);
        EXPECT_EQ(file.Rest(), records);
      }
    }
    Make({"text"});
    EXPECT_EQ(BytesIn(), "text\n");
  });
}

TEST_F(Survival, AFileThatIsEmptiedUnderItsUsersHarmsNeither) {
  File writer;
  ASSERT_EQ(writer.Create(), RMS$_NORMAL);
  for (int i = 0; i < 100; ++i) ASSERT_EQ(writer.Put(std::to_string(i)), RMS$_NORMAL);
  ASSERT_EQ(truncate("f", 0), 0);
  ASSERT_EQ(writer.Close(), RMS$_NORMAL);
  EXPECT_EQ(ReadRecords().front(), "64");

  Make(Records(3000, "0123456789"));
  File reader("./f", FAB$M_GET);
  ASSERT_EQ(reader.Open(), RMS$_NORMAL);
  ASSERT_EQ(reader.Get(), RMS$_NORMAL);
  ASSERT_EQ(truncate("f", 20000), 0);
  EXPECT_EQ(reader.Rest(RMS$_IRC), Records(20000 / 11 - 1, "0123456789"));
}

TEST_F(Survival, ExitClosesFilesButAChildLeavesItsParentsAlone) {
  File file;
  ASSERT_EQ(file.Create(), RMS$_NORMAL);
  for (int i = 0; i < 100; ++i) ASSERT_EQ(file.Put("parent"), RMS$_NORMAL);
  EXPECT_EQ(Reap(StartChild([&] {
              EXPECT_EQ(file.Put("child"), RMS$_ISI);
              EXPECT_EQ(File().Create(), RMS$_FLK);
              File own("./g");
              own.Create();
              for (int i = 0; i < 100; ++i) own.Put("g");
              std::exit(HasFailure());
            })),
            0);
  ASSERT_EQ(file.Close(), RMS$_NORMAL);
  EXPECT_EQ(ReadRecords(), Records(100, "parent"));
  EXPECT_EQ(BytesIn("g").size(), 200);
}

TEST_F(Survival, ADescriptorThatTheProgramTookOverIsNotWrittenTo) {
  File file;
  ASSERT_EQ(file.Create(), RMS$_NORMAL);
  const os::Fd other = os::Open("g", O_RDWR | O_CREAT, 0666);
  for (int fd = 3; fd < 100; ++fd) {
    if (os::IdOf(fd) == os::IdOf("f")) dup2(other.get(), fd);
  }
  EXPECT_EQ(file.Put("stray"), RMS$_ACC);
  EXPECT_EQ(file.Close(), RMS$_DAC);
  EXPECT_EQ(BytesIn("g"), "");
}

TEST_F(Survival, ThreadsThatLockRecordsLoseNoUpdate) {
  Make({"0000"}, {FAB$C_FIX, 0, 4});
  std::array<std::thread, 3> threads;
  for (std::thread& thread : threads) {
    thread = std::thread([] {
      File file("./f", kAnyAccess, kAnySharing);
      ASSERT_EQ(file.Open(), RMS$_NORMAL);
      file.rab.rab$l_rop = RAB$M_WAT;
      for (int i = 0; i < 100; ++i) {
        sys$rewind(&file.rab);
        ASSERT_TRUE(file.Get() & 1);
        ASSERT_EQ(file.Update(std::to_string(10001 + std::stoi(file.record())).substr(1)),
                  RMS$_NORMAL);
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
  EXPECT_EQ(BytesIn(), "0300");
}

}  // namespace
}  // namespace starlet
