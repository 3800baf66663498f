// RMS's locks on files and records. They are the lock manager's, in a domain that every process may
// use and $ENQ cannot name, and their resources are named for the inode, since paths change.
#pragma once

#include <rms.h>

#include <cstdint>
#include <string>

#include "base/result.h"
#include "model/locks/lock.h"
#include "os/descriptor.h"
#include "rms/records/organization.h"
#include "runtime/asts/completion.h"

namespace starlet {

// One lock, which is released when this goes.
class FileLock {
 public:
  // With Rfa::kNone, the file itself.
  struct Subject {
    os::FileId file;
    rms::Rfa record = rms::Rfa::kNone;
  };

  FileLock() = default;
  FileLock(FileLock&& other) noexcept { *this = std::move(other); }
  FileLock& operator=(FileLock&& other) noexcept;
  ~FileLock() { Release(); }

  // Fails with SS$_NOTQUEUED if another is in the way, and otherwise with an RMS status.
  static Result<FileLock> Try(Subject subject, LockMode mode, std::uint32_t flags = 0);

  // `completion` tells of the grant, even one that is immediate, or of why there was none.
  static Result<FileLock> Queue(Subject subject, LockMode mode, std::uint32_t flags,
                                const Completion& completion);

  // As Try.
  Status Convert(LockMode mode);

  // Ends the wait of a queued request, unless it has just been granted.
  void Cancel() const;

  // For a request that was refused, and so has gone already.
  void Forget() { id_ = kNoLock; }

  bool held() const { return id_ != kNoLock; }
  LockMode mode() const { return mode_; }

 private:
  FileLock(LockId id, LockMode mode);
  void Release() noexcept;

  LockId id_ = kNoLock;
  LockMode mode_{};
  AccessMode owner_{};
  std::uint32_t joining_ = 0;
};

// What a FAB's FAC and SHR come to.
struct Sharing {
  static Sharing Of(const FAB& fab, bool creating);

  // Two accessors may have a file open together just when their modes are compatible.
  LockMode mode() const;

  bool locks_records() const {
    return !unlocked && (others_write || (writes && (others_read || multistream)));
  }

  std::uint8_t access = 0;  // FAB$B_FAC, with what it implies
  bool writes = false;
  bool others_read = false;
  bool others_write = false;
  bool multistream = false;
  bool unlocked = false;  // FAB$V_UPI
  bool no_query = false;  // FAB$V_NQL
};

// RMS$_FLK if the file is open in a way that does not allow this.
Result<FileLock> ClaimFile(int fd, LockMode mode);

// RMS$_FLK if the file is open for writing, or unshared.
Status CheckNotInUse(const std::string& path);

}  // namespace starlet
