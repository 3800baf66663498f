// Files that are damaged, disks that are full, and files that cannot be written.
#include <sched.h>
#include <sys/mount.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include <random>

#include "keyed_file.h"

namespace starlet {
namespace {

constexpr int kCount = 300;

bool IsDamage(unsigned status) {
  return status == RMS$_CHK || status == RMS$_PLG || status == RMS$_PLV;
}

// Its bytes after $CLOSE, and while its last hundred records are only in the log.
std::array<std::string, 2> SoundFiles() {
  const std::string path = NewPath();
  KeyedFile file(path);
  CreateUsual(file, kCount - 100);
  EXPECT_TRUE(file.Close() & file.Open() & 1);
  for (int number = kCount - 100; number < kCount; ++number) file.Put(UsualRecord(number));
  std::string open = os::ReadFile(path).value_or("");
  EXPECT_EQ(file.Close(), RMS$_NORMAL);
  return {os::ReadFile(path).value_or(""), std::move(open)};
}

// Each key gives the right records, until they end or damage is reported. True if it was.
bool ReportsDamage(KeyedFile& file) {
  bool reported = false;
  std::vector<std::string> expected = UsualRecords(kCount);
  for (const int key : {0, 1}) {
    const std::vector<std::string> records = file.Records(key);
    const bool damaged = IsDamage(file.rab.rab$l_sts);
    EXPECT_TRUE(damaged || (file.rab.rab$l_sts == RMS$_EOF && records.size() == kCount));
    EXPECT_TRUE(std::ranges::mismatch(records, expected).in1 == records.end());
    reported |= damaged;
    std::ranges::stable_sort(expected, {}, [](const std::string& one) { return one.substr(6, 2); });
  }
  return reported;
}

bool ReportsDamage(const std::string& path, std::string_view bytes) {
  WriteBytes(path, bytes);
  KeyedFile file(path, kUnshared, FAB$M_GET);
  const int status = file.Open();
  if (IsDamage(status)) return true;
  EXPECT_EQ(status, RMS$_NORMAL);
  EXPECT_EQ(file.fab.fab$b_org, FAB$C_IDX);
  return ReportsDamage(file);
}

TEST(Damage, ToAnyByteOfThePrologueIsReported) {
  const std::string path = NewPath();
  const std::string sound = SoundFiles()[0];
  ASSERT_FALSE(ReportsDamage(path, sound));
  for (std::size_t at = 0; at < 80 + 2 * 60; ++at) {
    std::string bytes = sound;
    bytes[at] ^= 0x10;
    EXPECT_TRUE(ReportsDamage(path, bytes)) << at;
  }
}

TEST(Damage, NeverGivesAWrongRecordOrHidesOne) {
  constexpr std::size_t kPage = 4096;
  const std::string path = NewPath();
  std::mt19937 random(GTEST_FLAG_GET(random_seed));
  for (const std::string& sound : SoundFiles()) {
    ASSERT_FALSE(ReportsDamage(path, sound));
    int reports = 0;
    for (int trial = 0; trial < 60; ++trial) {
      std::string bytes = sound;
      const auto any_page = [&] { return (1 + random() % (bytes.size() / kPage - 1)) * kPage; };
      if (trial % 4 == 0) bytes.resize(12 + random() % (bytes.size() - 12));
      if (trial % 4 == 1) bytes[random() % bytes.size()] ^= static_cast<char>(1 << random() % 8);
      if (trial % 4 == 2) bytes.replace(any_page(), kPage, kPage, '\0');
      if (trial % 4 == 3) bytes.replace(any_page(), kPage, sound, any_page(), kPage);
      reports += ReportsDamage(path, bytes);
    }
    EXPECT_GT(reports, 30);
  }
}

TEST(Damage, WhileTheFileIsOpenIsReportedToo) {
  for (const int sharing : {kUnshared, kShared}) {
    const std::string path = NewPath();
    WriteBytes(path, SoundFiles()[0]);
    KeyedFile file(path, sharing);
    ASSERT_EQ(file.Open(), RMS$_NORMAL);
    ASSERT_EQ(truncate(path.c_str(), 9000), 0);
    EXPECT_TRUE(ReportsDamage(file));
    EXPECT_EQ(file.Put(UsualRecord(kCount)), RMS$_CHK);
    EXPECT_GT(file.rab.rab$l_stv, 1U);
  }
}

// Runs `body` in a child that has a small file system of its own.
void OnSmallDisk(const std::function<void(const std::string& directory)>& body) {
  const std::string directory = NewPath() + ".disk";
  ASSERT_EQ(mkdir(directory.c_str(), 0777), 0);
  const std::string user = std::to_string(getuid());
  const std::string group = std::to_string(getgid());
  const auto set = [](const std::string& name, const std::string& value) {
    return os::WriteAll(os::Open("/proc/self/" + name, O_WRONLY).get(), value);
  };
  constexpr int kNoNamespaces = 77;
  const int status = WaitStatusOf(Fork([&] {
    if (unshare(CLONE_NEWUSER | CLONE_NEWNS) != 0 || !set("setgroups", "deny") ||
        !set("uid_map", user + ' ' + user + " 1") || !set("gid_map", group + ' ' + group + " 1") ||
        mount("small", directory.c_str(), "tmpfs", 0, "size=1500k") != 0) {
      _exit(kNoNamespaces);
    }
    body(directory);
  }));
  if (WEXITSTATUS(status) == kNoNamespaces) GTEST_SKIP() << "it cannot mount a file system here";
  EXPECT_EQ(status, 0);
}

TEST(FullDisk, RefusesARecordAndKeepsTheRest) {
  OnSmallDisk([](const std::string& directory) {
    WriteBytes(directory + "/ballast", std::string(1300 << 10, 'b'));
    KeyedFile file(directory + "/full.dat");
    CreateUsual(file, 0);
    int count = 0;
    while (file.Put(UsualRecord(count)) & 1) ++count;
    EXPECT_EQ(file.rab.rab$l_sts, RMS$_FUL);
    EXPECT_GT(count, 500);  // The log has made way for the records.
    ASSERT_EQ(chdir(directory.c_str()), 0);
    os::WriteAll(os::Open("ballast", O_WRONLY | O_APPEND).get(), std::string(1 << 20, 'b'));
    EXPECT_EQ(KeyedFile("OTHER.DAT").Create(UsualKeys()), RMS$_FUL);
    EXPECT_FALSE(os::Exists("OTHER.DAT"));
    EXPECT_TRUE(file.Records() == UsualRecords(count));
    ASSERT_EQ(file.Close(), RMS$_NORMAL);

    ASSERT_EQ(unlink((directory + "/ballast").c_str()), 0);
    ASSERT_EQ(file.Open(), RMS$_NORMAL);
    for (const int end = count + 500; count < end; ++count) {
      ASSERT_TRUE(file.Put(UsualRecord(count)) & 1);
    }
    EXPECT_TRUE(file.Records() == UsualRecords(count));
    EXPECT_EQ(std::ssize(file.Records(1)), count);
  });
}

TEST(FullDisk, IsWhatALimitOnFileSizeLooksLike) {
  const std::string path = NewPath();
  const unsigned child = Fork([&] {
    const rlimit limit{1200 << 10, 1200 << 10};
    ASSERT_EQ(setrlimit(RLIMIT_FSIZE, &limit), 0);
    KeyedFile file(path);
    CreateUsual(file, 0);
    const auto large = [](int number) { return Digits(8, number * 100) + std::string(30000, 'x'); };
    for (int number = 0; file.Put(large(number)) & 1;) ++number;
    EXPECT_EQ(file.rab.rab$l_sts, RMS$_FUL);
    EXPECT_EQ(file.Close(), RMS$_NORMAL);
  });
  EXPECT_EQ(WaitStatusOf(child), 0);
}

TEST(ReadOnlyDisk, GivesAllTheRecordsOfAFileThatWasNeverClosed) {
  OnSmallDisk([](const std::string& directory) {
    const std::string path = NewPath();
    KeyedFile writer(path);
    CreateUsual(writer, 20);
    WriteBytes(directory + "/left.dat", os::ReadFile(path).value_or(""));
    ASSERT_EQ(mount(nullptr, directory.c_str(), nullptr, MS_REMOUNT | MS_RDONLY, nullptr), 0);
    EXPECT_EQ(KeyedFile(directory + "/left.dat").Open(), RMS$_WLK);
    KeyedFile file(directory + "/left.dat", kShared, FAB$M_GET);
    ASSERT_EQ(file.Open(), RMS$_NORMAL);
    EXPECT_TRUE(file.Records() == UsualRecords(20));
    EXPECT_EQ(file.Close(), RMS$_NORMAL);
  });
}

}  // namespace
}  // namespace starlet
