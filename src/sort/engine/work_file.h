// A file for what does not fit in memory. It has no name, so it is gone when its process is.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "base/result.h"
#include "os/kept_fd.h"

namespace starlet::sort {

class WorkFile {
 public:
  explicit WorkFile(std::string directory) : directory_(std::move(directory)) {}

  const std::string& directory() const { return directory_; }
  std::uint64_t size() const { return size_; }
  bool has_failed() const { return has_failed_; }

  // The first call makes the file.
  Status Append(std::string_view bytes);
  Status Read(std::uint64_t offset, char* to, std::size_t size);

  // Gives the space back, if the file system can.
  void Discard(std::uint64_t offset, std::uint64_t size);

 private:
  Status Fail();

  std::string directory_;
  os::KeptFd fd_;
  std::uint64_t size_ = 0;
  bool has_failed_ = false;
};

}  // namespace starlet::sort
