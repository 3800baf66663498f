// Record locking, for every organization. A record is found, locked, and then found again, since it
// may have changed meanwhile. The stream moves only once it has both the lock and the record.

#include <utility>

#include "services/rms/streams/disk_stream.h"

namespace starlet {
namespace {

constexpr Status kRecordLocked{RMS$_RLK};
constexpr Status kRecordTimeout{RMS$_TMO};

}  // namespace

void DiskStream::DropPassingLocks() {
  grant_.reset();
  locks_.ReleaseAutomatic();
}

// A sequential file's reader is not told that it has read regardless.
Status DiskStream::Refused(rms::Rfa rfa, Wish wish, Status why) {
  if (!wish.regardless) return why;
  grant_ = {rfa, {}, file().sequential != nullptr ? kNormal : Status{RMS$_OK_RRL}};
  return kNormal;
}

// Success leaves a grant. With kStalled, `retry` is called once there is one, or cannot be.
Status DiskStream::Acquire(RAB& rab, rms::Rfa rfa, Wish wish, Retry retry) {
  grant_.reset();
  const FileLock::Subject subject{file().id, rfa};
  const std::uint32_t flags =
      (rab.rab$v_nodlckwt ? LCK$M_NODLCKWT : 0) | (rab.rab$v_nodlckblk ? LCK$M_NODLCKBLK : 0);
  Status success = kNormal;
  Result<FileLock> lock = FileLock::Try(subject, wish.mode, flags);
  if (lock.status() == kNotQueued && wish.only_asks) {
    // Its holder may allow readers.
    wish.mode = LockMode::kConcurrentRead;
    lock = FileLock::Try(subject, wish.mode, flags);
    success = Status{RMS$_OK_RLK};
  }
  if (lock.status() != kNotQueued) {
    FileLock granted = TRY(std::move(lock));
    grant_ = {rfa, std::move(granted), success};
    return kNormal;
  }
  if (!rab.rab$v_wat) return Refused(rfa, wish, kRecordLocked);
  if (rab.rab$v_tmo && rab.rab$b_tmo == 0) return Refused(rfa, wish, kRecordTimeout);

  FileLock queued = TRY(FileLock::Queue(subject, wish.mode, flags, Expect(rab)));
  grant_ = {rfa, std::move(queued), Status{RMS$_OK_WAT}};
  const auto then = [=, this, retry = std::move(retry)](RAB& same, StatusBlock outcome, bool late) {
    if (Status{outcome.status}.ok()) return retry(same, kNormal);
    grant_->lock.Forget();
    if (outcome.status == SS$_DEADLOCK) return retry(same, Status{RMS$_DEADLOCK});
    return retry(same, late ? Refused(rfa, wish, kRecordTimeout) : Status{RMS$_ENQ});
  };
  if (!rab.rab$v_tmo) return Stall(rab, then);
  return Stall(rab, then, std::chrono::seconds(rab.rab$b_tmo), [this] { grant_->lock.Cancel(); });
}

Status DiskStream::RetrieveLocked(RAB& rab, const rms::Selection& selection, rms::Arrival arrival) {
  const Wish wish{.mode = rab.rab$v_nlk   ? LockMode::kProtectedRead
                          : rab.rab$v_rlk ? LockMode::kProtectedWrite
                          : rab.rab$v_rea ? LockMode::kProtectedRead
                                          : LockMode::kExclusive,
                  .only_asks = rab.rab$v_nlk != 0,
                  .regardless = rab.rab$v_rrl != 0};
  const auto retry = [this, arrival](RAB& same, Status acquired) {
    return acquired.ok() ? Retrieve(same, arrival) : FailToRetrieve(same, arrival, acquired);
  };
  for (;;) {
    rms::Record record;
    const Status located = cursor_->Locate(selection, record);
    if (!located.ok()) return FailToRetrieve(rab, arrival, located);
    const auto deliver = [&](Status how) {
      const bool plain = located == kNormal || located == kRmsNormal;
      return Deliver(rab, record, arrival, plain ? how : located);
    };
    locks_.ReleaseAutomatic(/*unless_on=*/record.rfa);

    if (grant_ && grant_->rfa == record.rfa) {
      Grant grant = *std::exchange(grant_, std::nullopt);
      if (grant.lock.held() && !wish.only_asks) {
        locks_.Keep(record.rfa, std::move(grant.lock), rab.rab$v_ulk);
      }
      return deliver(grant.status);
    }
    grant_.reset();

    if (FileLock* const held = locks_.Find(record.rfa)) {
      const bool manual = locks_.IsManual(record.rfa);
      if (!wish.only_asks && (manual ? held->mode() < wish.mode : held->mode() != wish.mode) &&
          !held->Convert(wish.mode).ok()) {
        return FailToRetrieve(rab, arrival, kRecordLocked);
      }
      if (wish.only_asks) locks_.ReleaseAutomatic();
      if (rab.rab$v_ulk) locks_.MakeManual(record.rfa);
      return deliver(manual ? Status{RMS$_OK_ALK} : kNormal);
    }

    const Status acquired = Acquire(rab, record.rfa, wish, retry);
    if (acquired == kStalled) return acquired;
    if (!acquired.ok()) return FailToRetrieve(rab, arrival, acquired);
  }
}

// A $PUT needs the lock of a cell that it is to fill, or of a record that it is to overwrite. It
// leaves none, unless with RAB$V_ULK.
Status DiskStream::PutLocked(RAB& rab, rms::Selection selection, rms::Record& record) {
  const auto retry = [this](RAB& same, Status acquired) {
    return acquired.ok() ? Put(same) : Ended(same, acquired);
  };
  const std::uint32_t options = selection.options;
  Status status;
  for (;;) {
    rms::Rfa target = cursor_->Target(selection);
    if (target == rms::Rfa::kNone) {
      selection.options = options & ~RAB$M_UIF;
      record.rfa = rms::Rfa::kNone;
      status = Store(rab, selection, record);
      target = record.rfa;
      if (status.ok() || target == rms::Rfa::kNone || selection.options == options) break;
      cursor_->detail = 0;
    }
    locks_.ReleaseAutomatic(/*unless_on=*/target);
    FileLock* const held = locks_.Find(target);
    if (held != nullptr && held->mode() < LockMode::kProtectedWrite &&
        !held->Convert(LockMode::kExclusive).ok()) {
      return Ended(rab, kRecordLocked);
    }
    if (held != nullptr || (grant_ && grant_->rfa == target)) {
      selection.options = options;
      status = Store(rab, selection, record);
      if (status == kNormal && held != nullptr && locks_.IsManual(target)) {
        status = Status{RMS$_OK_ALK};
      }
      break;
    }
    const Status acquired = Acquire(rab, target, {}, retry);
    if (acquired == kStalled) return acquired;
    if (!acquired.ok()) return Ended(rab, acquired);
  }

  if (status.ok() && rab.rab$v_ulk && !rab.rab$v_nlk) {
    locks_.MakeManual(record.rfa);
    Result<FileLock> lock = grant_ && grant_->rfa == record.rfa
                                ? std::move(grant_->lock)
                                : FileLock::Try({file().id, record.rfa}, LockMode::kExclusive);
    if (lock.ok()) locks_.Keep(record.rfa, *std::move(lock), /*manual=*/true);
  }
  return Ended(rab, status);
}

}  // namespace starlet
