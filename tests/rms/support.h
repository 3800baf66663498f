// What the tests of sequential files have in common. Each runs under its own `starlet run`.
#pragma once

#include <fcntl.h>
#include <gtest/gtest.h>
#include <rms.h>
#include <starlet.h>
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "os/descriptor.h"

namespace starlet {

using Records = std::vector<std::string>;
using namespace std::string_literals;

inline constexpr unsigned char kAnyAccess = FAB$M_GET | FAB$M_PUT | FAB$M_UPD | FAB$M_TRN;
inline constexpr unsigned char kAnySharing = FAB$M_SHRGET | FAB$M_SHRPUT | FAB$M_SHRUPD;

struct Format {
  unsigned char rfm = FAB$C_VAR;
  unsigned char rat = FAB$M_CR;
  unsigned short mrs = 0;
};

// A FAB and its RAB. Each call returns the service's status.
struct File {
  explicit File(std::string path = "./f", unsigned char access = kAnyAccess,
                unsigned char sharing = 0)
      : name(std::move(path)) {
    fab.fab$l_fna = name.data();
    fab.fab$b_fns = static_cast<unsigned char>(name.size());
    fab.fab$b_fac = access;
    fab.fab$b_shr = sharing;
    rab.rab$l_fab = &fab;
    rab.rab$l_ubf = buffer.data();
    rab.rab$w_usz = static_cast<unsigned short>(buffer.size());
  }
  File(const File&) = delete;
  ~File() { Close(); }

  int Create(Format format = {}) {
    fab.fab$b_rfm = format.rfm;
    fab.fab$b_rat = format.rat;
    fab.fab$w_mrs = format.mrs;
    return Connect(sys$create(&fab), 0);
  }
  int Open(unsigned options = 0) { return Connect(sys$open(&fab), options); }
  int Close() { return sys$close(&fab); }

  int Put(const std::string& record) { return sys$put(Holding(record)); }
  int Update(const std::string& record) { return sys$update(Holding(record)); }
  int Get() { return sys$get(&rab); }
  std::string record() const { return {rab.rab$l_rbf, rab.rab$w_rsz}; }

  // Until a $GET fails with `last`.
  Records Rest(int last = RMS$_EOF) {
    Records records;
    while (Get() & 1) records.push_back(record());
    EXPECT_EQ(rab.rab$l_sts, last) << name;
    return records;
  }

  std::string name;
  std::string buffer = std::string(40000, '\0');
  FAB fab = cc$rms_fab;
  RAB rab = cc$rms_rab;

 private:
  int Connect(int opened, unsigned options) {
    rab.rab$l_rop = options;
    return opened & 1 ? sys$connect(&rab) : opened;
  }
  RAB* Holding(const std::string& record) {
    rab.rab$l_rbf = const_cast<char*>(record.data());
    rab.rab$w_rsz = static_cast<unsigned short>(record.size());
    return &rab;
  }
};

inline void Make(const Records& records, Format format = {}, const std::string& path = "./f") {
  File file(path);
  ASSERT_EQ(file.Create(format), RMS$_NORMAL);
  for (const std::string& record : records) ASSERT_EQ(file.Put(record), RMS$_NORMAL);
  ASSERT_EQ(file.Close(), RMS$_NORMAL);
}

inline Records ReadRecords(const std::string& path = "./f", int last = RMS$_EOF) {
  File file(path, FAB$M_GET, kAnySharing | FAB$M_UPI);
  EXPECT_EQ(file.Open(), RMS$_NORMAL);
  return file.Rest(last);
}

inline std::string BytesIn(const std::string& path = "f") {
  return os::ReadFile(path).value_or("?");
}

inline void WriteBytes(const std::string& bytes, const std::string& path = "f", int how = O_TRUNC) {
  ASSERT_TRUE(os::WriteAll(os::Open(path, O_WRONLY | O_CREAT | how, 0666).get(), bytes));
}

inline int StartChild(const std::function<void()>& body) {
  std::fflush(nullptr);
  const int child = fork();
  if (child == 0) {
    body();
    std::fflush(nullptr);
    _exit(testing::Test::HasFailure());
  }
  return child;
}

// Its wait status.
inline int Reap(int child) {
  int status = -1;
  TEMP_FAILURE_RETRY(waitpid(child, &status, 0));
  return status;
}

// A test has a directory of its own, beside the build, where there is a real disk.
class InScratchDirectory : public testing::Test {
 protected:
  void SetUp() override {
    std::filesystem::create_directory(directory_);
    std::filesystem::current_path(directory_);
  }
  void TearDown() override { std::filesystem::remove_all(directory_); }

  static long EntryCount() { return std::distance(std::filesystem::directory_iterator("."), {}); }

 private:
  const std::filesystem::path directory_ =
      std::filesystem::absolute("sequential_" + std::to_string(getpid()));
};

}  // namespace starlet
