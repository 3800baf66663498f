// The redo file: a write to a sequential file that its writer may not live to finish.
//
// It lies beside that file, as ";starlet.redo.INODE", for two reasons. Linux may stop a write
// between two pages when it kills the writer. And an unshared writer gathers its records in a
// mapping of it, which costs no system call and yet outlives the process. docs/reference/rms.md has
// the format.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/result.h"
#include "rms/records/checksum.h"

namespace starlet::rms {

enum class Change : std::uint8_t {
  kAppend = 1,
  kOverwrite,
  kReplaceEnd,  // The file is to end with the bytes.
};

struct Write {
  Change change{};
  std::uint64_t offset = 0;
  std::string bytes;
};

// A file that is open, and where its redo file would be.
struct RedoPlace {
  RedoPlace(int descriptor, const std::string& file_path);

  int fd;
  std::string path;  // Empty if the file has no name, and so cannot outlive its writer.
};

// Keeps a write in the redo file until the end of a block, if the directory allows.
class Intent {
 public:
  Intent(const RedoPlace& place, Change change, std::uint64_t offset, std::string_view bytes);
  Intent(const Intent&) = delete;
  Intent& operator=(const Intent&) = delete;
  ~Intent();

 private:
  const std::string* path_ = nullptr;
  int held_ = -1;
};

// Bytes on their way to the end of a file.
class AppendBuffer {
 public:
  static constexpr std::size_t kCapacity = 128 << 10;

  AppendBuffer() = default;
  AppendBuffer(const AppendBuffer&) = delete;
  AppendBuffer& operator=(const AppendBuffer&) = delete;
  ~AppendBuffer();

  // False if the directory has no room for a redo file, or does not allow one.
  bool Open(const RedoPlace& place);
  bool is_open() const { return data_ != nullptr; }

  // Empties it, for bytes that are to go at `offset`.
  Status Start(int fd, std::uint64_t offset);

  // Says that the bytes which it holds are to go there instead.
  Status Move(int fd, std::uint64_t offset);

  std::string_view bytes() const { return {data_, size_}; }
  char* end() const { return data_ + size_; }

  // Takes in what has been put at the end. One store does it, so a death leaves all or none.
  void Commit(std::size_t added) {
    size_ += added;
    seal_->store(std::uint64_t{checksum_.Of(bytes())} << 32 | size_, std::memory_order_release);
  }

  // The redo file stays unless this is empty.
  void Close();

 private:
  std::string path_;
  char* data_ = nullptr;
  std::atomic<std::uint64_t>* seal_ = nullptr;
  std::size_t size_ = 0;
  Checksum checksum_;
};

// What a dead writer left undone, if anything. RMS$_FLK if the writer lives. The caller holds the
// file's latch.
Result<std::optional<Write>> UnfinishedWrite(const RedoPlace& place);

// Does that, and removes the redo file. The caller holds the latch for writing.
Status FinishWrite(const RedoPlace& place);

// The same by name, for whoever is about to read, move or delete the file without RMS. It costs a
// few system calls if there is nothing to do. RMS$_PRV if there is, and the file may not be
// written.
Status Recover(const std::string& path);

}  // namespace starlet::rms
