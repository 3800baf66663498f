// The store, on a disk that fills up, fails and loses power when it is told to.
#include <gtest/gtest.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <functional>
#include <random>
#include <string>
#include <thread>
#include <vector>

#include "os/descriptor.h"
#include "rms/records/prologue.h"
#include "rms/store/database.h"
#include "rms/store/page_io.h"

namespace starlet::rms::store {
namespace {

struct Disk {
  struct Write {
    std::size_t offset;
    std::string bytes;  // None if the file was cut off there.
  };

  int fd = -1;
  std::string durable;
  std::vector<Write> unsynced;
  std::function<void()> before_sync;
  int writes_until_full = -1;
  bool sync_fails = false;
} disk;

std::string Contents(int fd) {
  lseek(fd, 0, SEEK_SET);
  return os::ReadAll(fd).value_or("");
}

}  // namespace

extern "C" ssize_t __real_pwrite64(int fd, const void* bytes, size_t size, off64_t offset);
extern "C" int __real_ftruncate64(int fd, off64_t size);

extern "C" ssize_t __wrap_pwrite64(int fd, const void* bytes, size_t size, off64_t offset) {
  if (fd != disk.fd) return __real_pwrite64(fd, bytes, size, offset);
  if (disk.writes_until_full == 0) {
    errno = ENOSPC;
    return -1;
  }
  if (disk.writes_until_full > 0) --disk.writes_until_full;
  size = std::min(size, kPageSize);
  disk.unsynced.push_back({std::size_t(offset), {static_cast<const char*>(bytes), size}});
  return __real_pwrite64(fd, bytes, size, offset);
}

extern "C" int __wrap_ftruncate64(int fd, off64_t size) {
  if (fd == disk.fd) disk.unsynced.push_back({std::size_t(size), ""});
  return __real_ftruncate64(fd, size);
}

extern "C" int __wrap_fdatasync(int fd) {
  if (fd != disk.fd) return 0;
  if (disk.before_sync) disk.before_sync();
  errno = EIO;
  if (disk.sync_fails) return -1;
  disk.durable = Contents(fd);
  disk.unsynced.clear();
  return 0;
}

namespace {

constexpr char kSchema[] = "CREATE TABLE a (id INTEGER PRIMARY KEY, b); CREATE TABLE c (id, b)";
constexpr Use kAlone{.writes = true};

os::Fd FileOf(const std::string& bytes) {
  os::Fd fd(memfd_create("store", MFD_CLOEXEC));
  os::WriteAll(fd.get(), bytes);
  return fd;
}

// A file in which each transaction adds a row to two tables.
class StoreTest : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_TRUE(LoadSqlite().ok());
    Reset();
  }

  void Reset() {
    file_ = FileOf("");
    disk = {.fd = file_.get()};
    ASSERT_TRUE(WritePrologue(file_.get(), {}, "").ok());
  }

  static Status Add(Database& database, std::int64_t id) {
    const std::string filling(id % 5 * 3000 + 10, static_cast<char>(id));
    return database.Transact(Intent::kWrite, [&]() -> Status {
      TRY(database.Change("INSERT INTO a VALUES (?, ?)", {id, filling}));
      return database.Change("INSERT INTO c VALUES (?, '')", {id}).status();
    });
  }

  // How many whole transactions a file holds, if it is sound.
  static Result<std::int64_t> Count(const std::string& bytes) {
    const os::Fd copy = FileOf(bytes);
    Database database(copy.get(), {});
    TRY(database.Open(kSchema));
    const Row row =
        TRY(database.Query("SELECT count(*) FROM a HAVING count(*) = coalesce(max(id), 0)"
                           " AND count(*) = (SELECT count(*) FROM c)"
                           " AND (SELECT * FROM pragma_integrity_check) = 'ok'"));
    if (!row) return Status{RMS$_TRE};
    return row.Number(0);
  }

  // Any of the sectors that were written since the last sync may have reached the disk.
  std::string AfterPowerFailure() {
    constexpr std::size_t kSector = 512;
    std::string image = disk.durable;
    const unsigned lost_in_1024 = 1U << random_() % 11;
    std::size_t anchors = random_() % 2 * (random_() % (disk.unsynced.size() + 1));
    for (const auto& [offset, bytes] : disk.unsynced) {
      const bool is_anchor = offset == kAnchorOffset;
      if (is_anchor && anchors == 0) continue;
      anchors -= is_anchor;
      if (bytes.empty() && random_() % 2 == 0) image.resize(offset);
      for (std::size_t at = 0; at < bytes.size(); at += kSector) {
        if (!is_anchor && random_() % 1024 < lost_in_1024) continue;
        const std::string sector = bytes.substr(at, kSector);
        image.resize(std::max(image.size(), offset + at + sector.size()));
        image.replace(offset + at, sector.size(), sector);
      }
    }
    Anchor anchor;
    std::memcpy(&anchor, &image[kAnchorOffset], sizeof anchor);
    ++anchor.boot;
    anchor.checksum = ChecksumOf(anchor);
    std::memcpy(&image[kAnchorOffset], &anchor, sizeof anchor);
    return image;
  }

  os::Fd file_;
  std::mt19937 random_{1};
};

TEST_F(StoreTest, PowerFailureKeepsWholeTransactionsAndAllThatWasFlushed) {
  std::int64_t added = 0;
  std::int64_t flushed = 0;
  int failures = 0;
  for (int opening = 0; opening < 2; ++opening) {
    Database database(file_.get(), kAlone);
    ASSERT_TRUE(database.Open(kSchema).ok());
    ASSERT_TRUE(database.Flush().ok());
    disk.before_sync = [&] {
      for (int again = 0; again < 6; ++again, ++failures) {
        const std::int64_t count = Count(AfterPowerFailure()).value_or(-1);
        EXPECT_GE(count, flushed);
        EXPECT_LE(count, added);
      }
    };
    for (int round = 1; round <= 200; ++round) {
      ASSERT_TRUE(Add(database, ++added).ok());
      if (round % 70 != 0) continue;
      ASSERT_TRUE(database.Flush().ok());
      flushed = added;
    }
    ASSERT_TRUE(database.Close().ok());
    flushed = added;
    disk.before_sync();
  }
  EXPECT_GT(failures, 30);
}

TEST_F(StoreTest, DiskThatFillsAtAnyWriteLosesNothing) {
  for (int allowed = 0, closed = 0; closed == 0; ++allowed) {
    Reset();
    Database database(file_.get(), kAlone);
    ASSERT_TRUE(database.Open(kSchema).ok());
    disk.writes_until_full = allowed;
    for (std::int64_t id = 1; id <= 4; ++id) {
      const Status status = Add(database, id);
      if (status.ok()) continue;
      ASSERT_EQ(status, kDiskFull);
      ASSERT_EQ(Count(Contents(file_.get())).value_or(-1), id - 1);
      disk.writes_until_full = -1;
      ASSERT_TRUE(Add(database, id).ok());
    }
    ASSERT_TRUE(database.Close().ok());
    ASSERT_EQ(Count(disk.durable).value_or(-1), 4);
    closed = disk.writes_until_full > 0;
  }
}

TEST(Host, IsNotTheChildOfAForkAmongThreads) {
  if (!CanHostSqlite()) GTEST_SKIP() << "SQLite has been loaded already";
  std::thread([] {}).join();
  const int child = fork();
  if (child == 0) _exit(CanHostSqlite());
  int status = -1;
  waitpid(child, &status, 0);
  EXPECT_EQ(status, 0);
}

TEST_F(StoreTest, FailureToSyncIsNeverForgotten) {
  Database database(file_.get(), kAlone);
  ASSERT_TRUE(database.Open(kSchema).ok());
  disk.sync_fails = true;
  EXPECT_EQ(database.Flush(), Status{RMS$_WER});
  disk.sync_fails = false;
  EXPECT_EQ(Add(database, 1), Status{RMS$_WER});
  EXPECT_EQ(database.Close(), Status{RMS$_WER});
}

TEST_F(StoreTest, CopyThatBeganBeforeACheckpointIsNotMisread) {
  {
    Database database(file_.get(), kAlone);
    ASSERT_TRUE(database.Open(kSchema).ok() && Add(database, 1).ok() && database.Close().ok());
  }
  const std::string first_page = Contents(file_.get()).substr(0, kPageSize);
  Database database(file_.get(), kAlone);
  ASSERT_TRUE(database.Open(kSchema).ok() && Add(database, 2).ok() && database.Close().ok());
  EXPECT_EQ(Count(first_page + Contents(file_.get()).substr(kPageSize)).status(), kDamaged);
}

}  // namespace
}  // namespace starlet::rms::store
