// A stream of a file on the disk, of any organization. It checks the RAB, keeps the current record
// and locks records. The organization's cursor does the rest.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "rms/records/organization.h"
#include "services/rms/streams/record_locks.h"
#include "services/rms/streams/stream.h"

namespace starlet {

class DiskStream final : public Stream {
 public:
  static Result<std::unique_ptr<Stream>> Connect(const std::shared_ptr<OpenFile>& file,
                                                 const RAB& rab, bool only_blocks);
  explicit DiskStream(const std::shared_ptr<OpenFile>& file);

  Status Get(RAB& rab) override { return Retrieve(rab, rms::Arrival::kGet); }
  Status Find(RAB& rab) override { return Retrieve(rab, rms::Arrival::kFind); }
  [[gnu::flatten]] Status Put(RAB& rab) override;
  Status Update(RAB& rab) override;
  Status Delete(RAB& rab) override;
  Status Truncate(RAB& rab) override;
  Status Rewind(RAB& rab) override;
  Status Flush(RAB& rab) override;
  Status Free(RAB& rab) override;
  Status Release(RAB& rab) override;

  Status Read(RAB& rab) override;
  Status Write(RAB& rab) override;
  Status Space(RAB& rab) override;

 private:
  // Leave to use a record: its lock, or none with RAB$V_RRL. `status` is how it came.
  struct Grant {
    rms::Rfa rfa;
    FileLock lock;
    Status status;
  };

  // What an operation wants of a record's lock.
  struct Wish {
    LockMode mode = LockMode::kExclusive;
    bool only_asks = false;  // RAB$V_NLK
    bool regardless = false;
  };

  // The operation's next try, or its end if it is given a failure.
  using Retry = std::function<Status(RAB& rab, Status acquired)>;

  Status Select(RAB& rab, bool putting, rms::Selection& selection);
  [[gnu::noinline]] Status SelectAtRandom(RAB& rab, bool putting, rms::Selection& selection);
  Status ReadRecord(RAB& rab, RabBuffer buffer, rms::Record& record);
  [[gnu::flatten]] Status Retrieve(RAB& rab, rms::Arrival arrival);
  Status Deliver(RAB& rab, const rms::Record& record, rms::Arrival arrival, Status success);
  [[gnu::noinline]] Status FailToRetrieve(RAB& rab, rms::Arrival arrival, Status failure);
  Status Store(RAB& rab, const rms::Selection& selection, rms::Record& record);
  Status Ended(RAB& rab, Status status);
  Status CheckCurrent();

  // In disk_stream_locking.cc.
  [[gnu::noinline]] Status RetrieveLocked(RAB& rab, const rms::Selection& selection,
                                          rms::Arrival arrival);
  [[gnu::noinline]] Status PutLocked(RAB& rab, rms::Selection selection, rms::Record& record);
  Status Acquire(RAB& rab, rms::Rfa rfa, Wish wish, Retry retry);
  [[gnu::noinline]] void DropPassingLocks();
  Status Refused(rms::Rfa rfa, Wish wish, Status why);

  const rms::Attributes attributes_;
  const std::size_t shortest_;
  const std::size_t longest_;
  const bool locks_records_;
  const bool may_locate_;
  std::unique_ptr<rms::Cursor> cursor_;
  rms::Rfa current_ = rms::Rfa::kNone;
  bool follows_find_ = false;
  RecordLocks locks_;
  std::optional<Grant> grant_;
  std::uint64_t next_block_ = 0;  // From 0
};

}  // namespace starlet
