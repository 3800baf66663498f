#include "services/rms/streams/disk_stream.h"

#include <utility>

namespace starlet {
namespace {

std::size_t LongestRecordOf(const rms::Attributes& attributes) {
  if (attributes.format == rms::RecordFormat::kUndefined) return UINT16_MAX;
  return attributes.max_record_size != 0 ? attributes.max_record_size
                                         : rms::kLongestRecord - attributes.control_size;
}

}  // namespace

DiskStream::DiskStream(const std::shared_ptr<OpenFile>& file)
    : Stream(file),
      attributes_(file->attributes()),
      shortest_(attributes_.format == rms::RecordFormat::kFixed ? attributes_.max_record_size : 0),
      longest_(LongestRecordOf(attributes_)),
      locks_records_(file->sharing.locks_records()),
      may_locate_(file->sequential != nullptr && !file->sharing.multistream &&
                  !file->sharing.writes) {}

Result<std::unique_ptr<Stream>> DiskStream::Connect(const std::shared_ptr<OpenFile>& file,
                                                    const RAB& rab, bool only_blocks) {
  auto stream = std::make_unique<DiskStream>(file);
  if (!only_blocks) {
    stream->cursor_ = TRY(file->records->Connect(rab.rab$b_krf));
    if (rab.rab$v_eof) TRY(stream->cursor_->SkipToEnd());
  }
  if (rab.rab$v_eof && (only_blocks || file->sequential != nullptr)) {
    const std::uint64_t size = TRY(TRY(file->Blocks())->Size());
    stream->next_block_ = (size + rms::kBlockSize - 1) / rms::kBlockSize;
  }
  return std::unique_ptr<Stream>(std::move(stream));
}

Status DiskStream::Select(RAB& rab, bool putting, rms::Selection& selection) {
  selection.options = rab.rab$l_rop;
  if (rab.rab$b_rac == RAB$C_SEQ && !rab.rab$v_lim) return kNormal;
  return SelectAtRandom(rab, putting, selection);
}

// An indexed file takes a new record's key from the record.
Status DiskStream::SelectAtRandom(RAB& rab, bool putting, rms::Selection& selection) {
  const bool indexed = attributes_.organization == rms::Organization::kIndexed;
  if (rab.rab$b_rac > RAB$C_RFA || (putting && rab.rab$b_rac == RAB$C_RFA)) return Status{RMS$_RAC};
  if (rab.rab$b_rac != RAB$C_SEQ && file().sequential != nullptr && (file().options & FAB$M_SQO)) {
    return Status{RMS$_SQO};
  }
  selection.key_of_reference = rab.rab$b_krf;
  if (rab.rab$b_rac == RAB$C_RFA) {
    selection.by = rms::AccessBy::kRfa;
    selection.rfa = RfaIn(rab);
    return kNormal;
  }
  if (rab.rab$b_rac == RAB$C_KEY) selection.by = rms::AccessBy::kKey;
  if (indexed ? putting : rab.rab$b_rac == RAB$C_SEQ) return kNormal;
  if (file().sequential != nullptr && shortest_ == 0) return Status{RMS$_RAC};
  const std::size_t size = TRY(file().records->KeySize(rab.rab$b_krf, rab.rab$b_ksz));
  const char* const key = KeyBuffer(rab);
  if (!Reaches(key, size, Touch::kRead)) return Status{RMS$_KBF};
  selection.key = {key, size};
  return kNormal;
}

// Every operation on a record but $GET and $FIND ends so, as does any that fails.
Status DiskStream::Ended(RAB& rab, Status status) {
  current_ = rms::Rfa::kNone;
  follows_find_ = false;
  if (locks_records_) DropPassingLocks();
  if (status == kNormal) return kRmsNormal;
  if (cursor_ && cursor_->detail != 0) rab.rab$l_stv = std::exchange(cursor_->detail, 0);
  return status;
}

Status DiskStream::FailToRetrieve(RAB& rab, rms::Arrival arrival, Status failure) {
  ReportRfa(rab, rms::Rfa::kNone);
  if (arrival == rms::Arrival::kGet) ReportRecord(rab, UserBuffer(rab).data, 0);
  return Ended(rab, failure);
}

// A buffer that cannot be written leaves the stream where it was.
Status DiskStream::Deliver(RAB& rab, const rms::Record& record, rms::Arrival arrival,
                           Status success) {
  Status status = kRmsNormal;
  if (arrival == rms::Arrival::kGet) {
    if (char* const header = record.control.empty() ? nullptr : HeaderBuffer(rab)) {
      if (!Reaches(header, record.control.size(), Touch::kWrite)) {
        return FailToRetrieve(rab, arrival, Status{RMS$_RHB});
      }
      record.control.copy(header, record.control.size());
    }
    if (rab.rab$v_loc && may_locate_ && record.data.size() <= rms::kLongestRecord) {
      ReportRecord(rab, record.data.data(), record.data.size());
    } else {
      status = MoveRecord(*this, rab, record.data);
      if (status == Status{RMS$_UBF}) return FailToRetrieve(rab, arrival, status);
    }
  }
  cursor_->Settle(arrival);
  current_ = record.rfa;
  follows_find_ = arrival == rms::Arrival::kFind;
  ReportRfa(rab, record.rfa);
  if (record.number != 0) rab.rab$l_bkt = record.number;
  return status == kRmsNormal && success != kNormal ? success : status;
}

Status DiskStream::Retrieve(RAB& rab, rms::Arrival arrival) {
  rms::Selection selection;
  if (const Status status = Select(rab, /*putting=*/false, selection); !status.ok()) {
    return FailToRetrieve(rab, arrival, status);
  }
  if (follows_find_ && arrival == rms::Arrival::kGet && selection.by == rms::AccessBy::kSequence) {
    selection.by = rms::AccessBy::kCurrent;
  }
  if (attributes_.format == rms::RecordFormat::kUndefined) {
    selection.undefined_size =
        static_cast<std::uint16_t>(std::min<std::size_t>(UserBuffer(rab).size, UINT16_MAX));
    if (selection.undefined_size == 0) return FailToRetrieve(rab, arrival, Status{RMS$_USZ});
  }
  if (locks_records_) {
    if (!rab.rab$v_nql && !file().sharing.no_query) return RetrieveLocked(rab, selection, arrival);
    DropPassingLocks();
  }
  rms::Record record;
  const Status located = cursor_->Locate(selection, record);
  return located.ok() ? Deliver(rab, record, arrival, located)
                      : FailToRetrieve(rab, arrival, located);
}

Status DiskStream::ReadRecord(RAB& rab, RabBuffer buffer, rms::Record& record) {
  if (buffer.size < shortest_ || buffer.size > longest_) {
    rab.rab$l_stv = static_cast<unsigned>(buffer.size);
    return Status{RMS$_RSZ};
  }
  if (!Reaches(buffer.data, buffer.size, Touch::kRead)) return Status{RMS$_RBF};
  record.data = {buffer.data, buffer.size};
  if (const char* const header = attributes_.control_size == 0 ? nullptr : HeaderBuffer(rab)) {
    if (!Reaches(header, attributes_.control_size, Touch::kRead)) return Status{RMS$_RHB};
    record.control = {header, attributes_.control_size};
  }
  return kNormal;
}

// An option that the file's access does not allow is refused only when it would have an effect.
Status DiskStream::Store(RAB& rab, const rms::Selection& selection, rms::Record& record) {
  const Status status = cursor_->Put(selection, record);
  if (status.ok()) {
    ReportRfa(rab, record.rfa);
    if (record.number != 0) rab.rab$l_bkt = record.number;
    return status;
  }
  const bool would_update = record.rfa != rms::Rfa::kNone && rab.rab$v_uif;
  const bool would_truncate = status == Status{RMS$_NEF} && rab.rab$v_tpt;
  if ((would_update && !(access & FAB$M_UPD)) || (would_truncate && !(access & FAB$M_TRN))) {
    return Status{RMS$_FAC};
  }
  return status;
}

Status DiskStream::Put(RAB& rab) {
  rms::Selection selection;
  rms::Record record;
  Status status = Select(rab, /*putting=*/true, selection);
  if (status.ok()) status = ReadRecord(rab, RecordBuffer(rab), record);
  if (!status.ok()) return Ended(rab, status);
  if ((access & FAB$M_UPD) == 0) selection.options &= ~RAB$M_UIF;
  if ((access & FAB$M_TRN) == 0) selection.options &= ~RAB$M_TPT;
  if (locks_records_) return PutLocked(rab, selection, record);
  return Ended(rab, Store(rab, selection, record));
}

Status DiskStream::CheckCurrent() {
  if (current_ == rms::Rfa::kNone) return Status{RMS$_CUR};
  if (!locks_records_) return kNormal;
  const FileLock* const lock = locks_.Find(current_);
  return lock != nullptr && lock->mode() >= LockMode::kProtectedWrite ? kNormal : Status{RMS$_RNL};
}

// A FIX record needs no size.
Status DiskStream::Update(RAB& rab) {
  RabBuffer buffer = RecordBuffer(rab);
  if (buffer.size == 0) buffer.size = shortest_;
  rms::Record record{.rfa = current_};
  Status status = CheckCurrent();
  if (status.ok()) status = ReadRecord(rab, buffer, record);
  if (status.ok()) status = cursor_->Update(record);
  if (status.ok()) ReportRfa(rab, record.rfa);
  return Ended(rab, status);
}

Status DiskStream::Delete(RAB& rab) {
  Status status = file().sequential != nullptr ? kInvalidOperation : CheckCurrent();
  if (status.ok()) status = cursor_->Delete(current_);
  if (status.ok()) ReportRfa(rab, rms::Rfa::kNone);
  return Ended(rab, status);
}

Status DiskStream::Truncate(RAB& rab) {
  if (file().sequential == nullptr) return Ended(rab, kInvalidOperation);
  return Ended(rab, current_ == rms::Rfa::kNone ? Status{RMS$_CUR} : cursor_->Truncate(current_));
}

Status DiskStream::Rewind(RAB& rab) {
  next_block_ = 0;
  return Ended(rab, cursor_ ? cursor_->Rewind(rab.rab$b_krf) : kNormal);
}

Status DiskStream::Flush(RAB& /*rab*/) {
  if (file().records) TRY(file().records->Flush());
  if (file().keyed_blocks) TRY(file().keyed_blocks->Flush());
  TRY(file().SyncName());
  return kRmsNormal;
}

Status DiskStream::Free(RAB& /*rab*/) {
  return locks_.ReleaseAll() ? kRmsNormal : Status{RMS$_RNL};
}

Status DiskStream::Release(RAB& rab) {
  return locks_.Release(RfaIn(rab)) ? kRmsNormal : Status{RMS$_RNL};
}

}  // namespace starlet
