// A file that a FAB has open, and the table by which FAB$W_IFI finds it.
#pragma once

#include <rms.h>
#include <sys/single_threaded.h>

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "os/kept_fd.h"
#include "rms/names/file_name.h"
#include "rms/records/sequential.h"
#include "services/rms/sharing.h"

namespace starlet {

// The values of FAB$W_IFI and RAB$W_ISI. Their two high bits have other meanings.
enum class Ifi : std::uint16_t { kNone };
enum class Isi : std::uint16_t { kNone };
inline constexpr std::size_t kIdentifierCount = 1 << 14;

struct OpenFile {
  enum class Kind : std::uint8_t {
    kDisk,
    kNull,  // Also a directory, which has no records here.
    kMailbox,
    kStandardStream,
    kPipe,  // Or any other of Linux's files that can only be read and written in order
  };

  OpenFile() = default;
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile();

  const rms::Attributes& attributes() const { return records ? records->attributes() : given; }

  // Of the disk, the file's bytes, whatever its organization.
  Result<rms::SequentialFile*> Blocks();

  // Puts a new file's name on disk, the first time.
  Status SyncName();

  void ReleaseChannel();

  std::mutex mutex;  // Held for each operation on the disk, but never while it waits
  Kind kind = Kind::kDisk;
  Sharing sharing;
  std::uint32_t options = 0;  // FAB$L_FOP
  std::uint32_t characteristics = 0;
  std::uint16_t buffer_size = 0;  // Of a device
  std::uint16_t unit = 0;
  Channel channel{};
  bool is_new = false;
  bool name_is_synced = false;
  bool has_written = false;  // To a mailbox
  bool closed = false;

  files::FoundFile name;
  rms::Attributes given;  // For as long as there is no organization to ask
  FileLock claim;
  os::FileId id;
  os::KeptFd descriptor;
  std::unique_ptr<rms::RecordFile> records;
  rms::SequentialFile* sequential = nullptr;  // The same, if it is
  std::unique_ptr<rms::SequentialFile> keyed_blocks;
  std::vector<Isi> streams;
};

// Takes a file's mutex, unless there is none or no other thread.
class FileGuard {
 public:
  explicit FileGuard(std::mutex* mutex) : mutex_(__libc_single_threaded ? nullptr : mutex) {
    if (mutex_ != nullptr) mutex_->lock();
  }
  FileGuard(const FileGuard&) = delete;
  FileGuard& operator=(const FileGuard&) = delete;
  ~FileGuard() {
    if (mutex_ != nullptr) mutex_->unlock();
  }

 private:
  std::mutex* const mutex_;
};

// The child of a fork has none of its parent's files, and those left at exit are closed.
Result<Ifi> EnterOpenFile(std::shared_ptr<OpenFile> file);
void RemoveOpenFile(Ifi ifi);
std::vector<std::shared_ptr<OpenFile>> AllOpenFiles();

// Fails with RMS$_IFI.
Result<std::shared_ptr<OpenFile>> OpenFileOf(const FAB& fab);

}  // namespace starlet
