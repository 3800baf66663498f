#include "services/rms/sharing.h"

#include <sys/stat.h>

#include <new>
#include <utility>

#include "protocol/requests/locks.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"
#include "services/item_list.h"

namespace starlet {
namespace {

constexpr std::uint8_t kWritingAccess = FAB$M_PUT | FAB$M_UPD | FAB$M_DEL | FAB$M_TRN;

// The name is of user mode whoever asks, so that DCL's files and an image's meet.
protocol::RequestLock RequestFor(FileLock::Subject subject, const LockTerms& terms) {
  std::string name = "RMS$" + BytesOf(subject.file.device) + BytesOf(subject.file.inode);
  if (subject.record != rms::Rfa::kNone) name += BytesOf(subject.record);
  return {{terms, ResourceName(name), kNoLock, AccessMode::kUser, AssociationId::kFiles}};
}

Status LockFailure(Status status) {
  if (status == kNotQueued) return status;
  return status == Status{SS$_EXENQLM} ? Status{RMS$_EXENQLM} : Status{RMS$_ENQ};
}

Result<FileLock> ClaimById(os::FileId file, LockMode mode) {
  Result<FileLock> lock = FileLock::Try({file}, mode);
  if (lock.status() == kNotQueued) return Status{RMS$_FLK};
  return lock;
}

}  // namespace

FileLock::FileLock(LockId id, LockMode mode)
    : id_(id), mode_(mode), owner_(CurrentMode()), joining_(Joinings()) {}

FileLock& FileLock::operator=(FileLock&& other) noexcept {
  Release();
  id_ = std::exchange(other.id_, kNoLock);
  mode_ = other.mode_;
  owner_ = other.owner_;
  joining_ = other.joining_;
  return *this;
}

// In a system that this image has joined since, the number would be some other lock's.
void FileLock::Release() noexcept {
  const LockId id = std::exchange(id_, kNoLock);
  if (id == kNoLock || !IsAttached() || joining_ != Joinings()) return;
  try {
    const InMode mode(std::min(owner_, CurrentMode()));
    Call(protocol::ReleaseLock{{id}}).Ignore();
  } catch (const std::bad_alloc&) {
    // It goes with the image.
  }
}

Result<FileLock> FileLock::Try(Subject subject, LockMode mode, std::uint32_t flags) {
  TRY(Attach());
  const Result<LockReply> reply = Call(RequestFor(subject, {mode, {flags | LCK$M_NOQUEUE}}));
  if (!reply.ok()) return LockFailure(reply.status());
  if (reply->disposition != LockDisposition::kGranted) return kNotQueued;
  return FileLock(reply->lock, mode);
}

Result<FileLock> FileLock::Queue(Subject subject, LockMode mode, std::uint32_t flags,
                                 const Completion& completion) {
  PendingRequest pending(completion, Awaited::kNo);
  const Result<LockReply> reply = Call(RequestFor(subject, {mode, {flags}, pending.ticket()}));
  if (!reply.ok()) return LockFailure(reply.status());
  pending.Accept(kNormal).Ignore();
  if (reply->disposition == LockDisposition::kGranted) {
    CompleteRequest(pending.ticket().token, {kNormal}, SetBy::kImage);
  }
  return FileLock(reply->lock, mode);
}

Status FileLock::Convert(LockMode mode) {
  const auto reply = Call(protocol::ConvertLock{{{mode, {LCK$M_CONVERT | LCK$M_NOQUEUE}}, id_}});
  if (!reply.ok()) return LockFailure(reply.status());
  if (reply->lock.disposition != LockDisposition::kGranted) return kNotQueued;
  mode_ = mode;
  return kNormal;
}

void FileLock::Cancel() const { Call(protocol::ReleaseLock{{id_, {LCK$M_CANCEL}}}).Ignore(); }

Sharing Sharing::Of(const FAB& fab, bool creating) {
  Sharing sharing{.access = fab.fab$b_fac};
  if (creating) sharing.access |= FAB$M_PUT;
  sharing.writes = (sharing.access & kWritingAccess) != 0;
  if (!sharing.writes || (sharing.access & (FAB$M_UPD | FAB$M_DEL | FAB$M_TRN)) != 0) {
    sharing.access |= FAB$M_GET;
  }

  sharing.multistream = fab.fab$v_mse;
  sharing.no_query = fab.fab$v_nql;
  if (fab.fab$v_nil) return sharing;
  sharing.unlocked = fab.fab$v_upi;
  sharing.others_write = fab.fab$v_shrput || fab.fab$v_shrupd || fab.fab$v_shrdel || fab.fab$v_upi;
  // With no sharing named, readers share with readers, and a writer with nobody.
  sharing.others_read = sharing.others_write || fab.fab$v_shrget || !sharing.writes;
  return sharing;
}

LockMode Sharing::mode() const {
  if (others_write) return writes ? LockMode::kConcurrentWrite : LockMode::kConcurrentRead;
  if (others_read) return writes ? LockMode::kProtectedWrite : LockMode::kProtectedRead;
  return LockMode::kExclusive;
}

Result<FileLock> ClaimFile(int fd, LockMode mode) {
  const std::optional<os::FileId> id = os::IdOf(fd);
  if (!id) return Status{RMS$_ACC};
  return ClaimById(*id, mode);
}

Status CheckNotInUse(const std::string& path) {
  struct stat64 about {};
  if (lstat64(path.c_str(), &about) != 0 || !S_ISREG(about.st_mode)) return kNormal;
  return ClaimById({about.st_dev, about.st_ino}, LockMode::kProtectedRead).status();
}

}  // namespace starlet
