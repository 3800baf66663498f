// Linux's calls on a regular file, with RMS's statuses. None raises SIGXFSZ.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "base/result.h"

namespace starlet::rms {

// Fills `into`, unless the file ends first.
Result<std::size_t> ReadAt(int fd, std::uint64_t offset, std::span<char> into);
Result<std::string> BytesAt(int fd, std::uint64_t offset, std::size_t most);

// A failure may leave some of the bytes written.
Status WriteAt(int fd, std::uint64_t offset, std::string_view bytes);

Result<std::uint64_t> SizeOf(int fd);
Status Resize(int fd, std::uint64_t size);

// Sets room aside, if the file system can, and leaves the size alone. Resize gives it back.
Status Reserve(int fd, std::uint64_t offset, std::uint64_t size);

Status SyncFile(int fd);
Status SyncData(int fd);  // Quicker, as it leaves out the dates and attributes.

// Up to and with the last slash.
std::string DirectoryPart(const std::string& path);

// Keeps a sequential file's other accessors out for the length of one operation. It is a lock on a
// byte that no file reaches, which Linux releases if its holder dies.
class Latch {
 public:
  enum class For { kReading, kWriting };

  Latch() = default;
  Latch(const Latch&) = delete;
  Latch& operator=(const Latch&) = delete;
  ~Latch() {
    if (fd_ >= 0) Release();
  }

  Status Take(int fd, For purpose);

 private:
  void Release() const;

  int fd_ = -1;
};

}  // namespace starlet::rms
