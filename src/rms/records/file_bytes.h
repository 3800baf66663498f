// A sequential file as bytes: read ahead, appended to through a buffer, and changed so that a
// writer's death leaves each change whole or not made. Nothing of the file is mapped, so nothing
// that happens to it can raise a signal.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "os/descriptor.h"
#include "rms/records/organization.h"
#include "rms/records/redo.h"
#include "rms/store/disk_io.h"

namespace starlet::rms {

class FileBytes {
 public:
  explicit FileBytes(const Opening& opening);
  FileBytes(const FileBytes&) = delete;
  FileBytes& operator=(const FileBytes&) = delete;
  ~FileBytes() { StopGathering().Ignore(); }

  // Makes good what a dead writer left, and says whether there was any.
  Result<bool> Open(const Opening& opening);

  // Begins an operation. If the file is shared, this takes the latch and catches up with others.
  Status Enter(Latch& latch, Latch::For purpose) {
    return shared_ ? EnterShared(latch, purpose) : kNormal;
  }

  int fd() const { return place_.fd; }
  std::uint64_t size() const { return stored_ + buffer_.bytes().size(); }

  // Whether a Linux program has shortened it since it was opened.
  bool has_shrunk() const { return has_shrunk_; }

  // What has been read ahead from `offset` on, which may be nothing.
  std::string_view Cached(std::uint64_t offset) const {
    const std::uint64_t skipped = offset - window_offset_;
    if (skipped >= window_size_) return {};
    return {window_.data() + skipped, static_cast<std::size_t>(window_size_ - skipped)};
  }

  // At least `least` bytes, unless the file ends first. They last until the next call.
  Result<std::string_view> View(std::uint64_t offset, std::size_t least);

  // Where so many more bytes can be put with no system call, or null. Commit appends them.
  char* Room(std::size_t size) const { return size <= room_ ? buffer_.end() : nullptr; }
  void Commit(std::size_t size) {
    room_ -= size;
    buffer_.Commit(size);
  }

  // The result is where they went, which Linux programs have a say in.
  Result<std::uint64_t> Append(std::string_view bytes);

  Status Overwrite(std::uint64_t offset, std::string_view bytes);
  Status ReplaceEnd(std::uint64_t offset, std::string_view bytes);

  // For block I/O, which has no records to tear.
  Status WriteUnguarded(std::uint64_t offset, std::string_view bytes);

  // Leaves the file as Linux programs should see it: whole, and with no redo file.
  Status StopGathering();

 private:
  Status EnterShared(Latch& latch, Latch::For purpose);
  Status Measure();
  Status Drain();
  void MakeRoom();
  Status WriteGuarded(Change change, std::uint64_t offset, std::string_view bytes);

  RedoPlace place_;
  const std::optional<os::FileId> id_;
  const bool shared_;
  std::uint64_t stored_ = 0;  // The Linux file's size
  bool has_shrunk_ = false;
  std::optional<Write> overlay_;  // A dead writer's, which this accessor may only read

  std::string window_;
  std::uint64_t window_offset_ = 0;
  std::size_t window_size_ = 0;

  AppendBuffer buffer_;
  std::size_t room_ = 0;
  std::uint64_t reserved_until_ = 0;
  std::uint32_t direct_appends_ = 0;
};

}  // namespace starlet::rms
