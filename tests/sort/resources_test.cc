// The engine's memory and work files, as Linux sees them.
#include <rmsdef.h>
#include <sordef.h>
#include <sys/resource.h>

#include <csignal>
#include <filesystem>
#include <fstream>

#include "sorting.h"

namespace starlet::sort {
namespace {

constexpr std::size_t kMiB = 1 << 20;

Status AddMebibytes(Sorter& sorter, std::size_t count) {
  std::string record(1024, 'x');
  for (std::size_t i = 0; i < count * 1024; ++i) {
    record.replace(0, 5, std::to_string(10000 + i * 7919 % 90000));
    TRY(sorter.Add({record, record}));
  }
  return kNormal;
}

std::size_t BytesInStatus(const std::string& name) {
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != name) continue;
  std::size_t kibibytes = 0;
  status >> kibibytes;
  return kibibytes * 1024;
}

TEST(SortResources, PeakMemoryStaysWithinTheLimit) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
  GTEST_SKIP() << "a sanitizer has memory of its own";
#endif
  std::ofstream("/proc/self/clear_refs") << "5";  // Resets the peak.
  const std::size_t before = BytesInStatus("VmHWM:");
  Sorter sorter(WithMemory(8 * kMiB, true), {});
  ASSERT_TRUE(AddMebibytes(sorter, 64).ok());
  ASSERT_TRUE(sorter.Finish().ok());
  std::size_t count = 0;
  while (sorter.Next().value_or(nullptr) != nullptr) ++count;
  EXPECT_EQ(count, 64U * 1024);
  const std::size_t growth = BytesInStatus("VmHWM:") - before;
  EXPECT_GT(growth, 4 * kMiB);
  EXPECT_LT(growth, 9 * kMiB);
}

TEST(SortResources, WorkFilesHaveNoName) {
  std::string directory = testing::TempDir() + "sort.XXXXXX";
  ASSERT_NE(mkdtemp(directory.data()), nullptr);
  Sorter sorter({0, 3, [&](std::size_t) { return directory; }}, {});
  ASSERT_TRUE(AddMebibytes(sorter, 1).ok());
  int open_there = 0;
  for (const auto& fd : std::filesystem::directory_iterator("/proc/self/fd")) {
    open_there += std::filesystem::read_symlink(fd).string().starts_with(directory);
  }
  EXPECT_EQ(open_there, 3);
  EXPECT_TRUE(std::filesystem::remove(directory));  // So it was empty.
}

TEST(SortResources, AWorkFileThatCannotGrowIsAnError) {
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit small{100'000, before.rlim_max};
  const auto handler = signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  Sorter sorter(WithMemory(0, true), {});
  const Status status = AddMebibytes(sorter, 1);
  const WorkFile* const failed = sorter.FailedFile();
  setrlimit(RLIMIT_FSIZE, &before);
  signal(SIGXFSZ, handler);
  EXPECT_EQ(status, Status{RMS$_FUL});
  EXPECT_NE(failed, nullptr);
}

TEST(SortResources, WithoutWorkFilesOnlyWhatFitsIsSorted) {
  Sorter sorter({4 * kMiB, 0, {}}, {});
  EXPECT_EQ(AddMebibytes(sorter, 1), kNormal);
  EXPECT_EQ(AddMebibytes(sorter, 4), Status{SOR$_NO_WRK});
}

}  // namespace
}  // namespace starlet::sort
