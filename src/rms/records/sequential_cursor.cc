// A stream's place in a sequential file.

#include <rabdef.h>

#include <algorithm>
#include <cstring>

#include "rms/records/sequential.h"

namespace starlet::rms {

class SequentialCursor final : public Cursor {
 public:
  explicit SequentialCursor(SequentialFile& file)
      : file_(file), appends_(file.bytes_.size() <= file.attributes_.header_size) {}

  Status Locate(const Selection& selection, Record& found) override {
    found_in_sequence_ = selection.by == AccessBy::kSequence;
    if (found_in_sequence_ && file_.trusts_cache_ && LocateInCache(found)) return kNormal;
    return WithDetail(LocateInFile(selection, found));
  }

  // Only a $FIND at random leaves the next record as it was.
  void Settle(Arrival arrival) override {
    current_ = found_;
    if (arrival == Arrival::kFind && !found_in_sequence_) return;
    next_ = found_end_;
    appends_ = next_ >= file_.bytes_.size();
  }

  Status Put(const Selection& selection, Record& record) override {
    const bool plain = selection.by == AccessBy::kSequence && (selection.options & RAB$M_TPT) == 0;
    if (plain && appends_ && file_.ends_well_ && PutInBuffer(record)) return kNormal;
    return WithDetail(PutInFile(selection, record));
  }

  Status Update(const Record& record) override {
    Latch latch;
    TRY(file_.Enter(latch, Latch::For::kWriting));
    const Result<std::uint64_t> end = file_.Rewrite(OffsetOf(record.rfa), record);
    TRY(WithDetail(end.status()));
    if (next_ == found_end_) next_ = *end;
    return kNormal;
  }

  Status Truncate(Rfa rfa) override {
    Latch latch;
    TRY(file_.Enter(latch, Latch::For::kWriting));
    TRY(file_.CutAt(OffsetOf(rfa)));
    next_ = OffsetOf(rfa);
    appends_ = true;
    return kNormal;
  }

  Status Rewind(std::uint8_t /*key_of_reference*/) override {
    next_ = 0;
    appends_ = TRY(file_.Size()) <= file_.attributes_.header_size;
    return kNormal;
  }

  Status SkipToEnd() override {
    next_ = TRY(file_.Size());
    appends_ = true;
    return kNormal;
  }

 private:
  using Placed = SequentialFile::Placed;

  Status WithDetail(Status status) {
    if (status == Status{RMS$_IRC}) detail = static_cast<std::uint32_t>(RfaAt(file_.damaged_at_));
    return status;
  }

  void Found(std::uint64_t offset, std::uint64_t end, Record& found) {
    found_ = offset;
    found_end_ = end;
    found.rfa = RfaAt(offset);
  }

  // The usual case, which makes no system call.
  [[gnu::always_inline]] bool LocateInCache(Record& found) {
    const std::string_view bytes = file_.bytes_.Cached(next_);
    const Encoding& encoding = file_.encoding_;
    if (bytes.empty() || file_.undecided_) return false;
    if (encoding.has_frames() && Encoding::StartsPlainly(bytes[0])) {
      const std::size_t size = bytes.find('\n');
      if (size == bytes.npos) return false;
      found.data = {bytes.data(), size};
      found.control = encoding.usual_control();
      Found(next_, next_ + size + 1, found);
      return true;
    }
    if (next_ == 0 || file_.attributes_.format == RecordFormat::kUndefined) return false;
    const Item item = encoding.Parse(bytes, next_, /*ends_file=*/false);
    if (item.kind != Item::Kind::kRecord) return false;
    found.data = item.data;
    found.control = item.control;
    Found(next_, next_ + item.extent, found);
    return true;
  }

  // Where the FIX record with this number is, or would be.
  Result<std::uint64_t> OffsetOfKey(std::string_view key) const {
    if (file_.attributes_.format != RecordFormat::kFixed) return Status{RMS$_RAC};
    std::int32_t number = 0;
    if (key.size() != sizeof number) return Status{RMS$_KSZ};
    std::memcpy(&number, key.data(), sizeof number);
    if (number <= 0) return Status{RMS$_KEY};
    return file_.encoding_.OffsetOf(number - 1);
  }

  [[gnu::noinline]] Status LocateInFile(const Selection& selection, Record& found) {
    Latch latch;
    TRY(file_.Enter(latch, Latch::For::kReading));
    std::uint64_t offset = selection.by == AccessBy::kCurrent ? current_ : next_;
    if (selection.by == AccessBy::kKey) {
      offset = TRY(OffsetOfKey(selection.key));
    } else if (selection.by == AccessBy::kRfa) {
      offset = OffsetOf(selection.rfa);
      if (offset == UINT64_MAX || !TRY(file_.IsRecordStart(offset))) return Status{RMS$_RFA};
    }
    const Result<Placed> placed = file_.RecordFrom(offset, selection.undefined_size);
    if (placed.status() == Status{RMS$_EOF}) {
      if (selection.by == AccessBy::kKey) return Status{RMS$_RNF};
      appends_ |= selection.by == AccessBy::kSequence;
    }
    if (!placed.ok()) return placed.status();
    if (selection.by == AccessBy::kRfa && placed->offset != offset) return Status{RMS$_RFA};
    found.data = placed->item.data;
    found.control = placed->item.control;
    Found(placed->offset, placed->end(), found);
    return kNormal;
  }

  // The usual case, which makes no system call. The buffer is never at the start of a file.
  [[gnu::always_inline]] bool PutInBuffer(Record& record) {
    const std::string_view data = record.data;
    const std::size_t extent = file_.encoding_.PlainExtent(record.control, data);
    char* const room = extent == 0 ? nullptr : file_.bytes_.Room(extent);
    if (room == nullptr) return false;
    if (!data.empty()) std::memcpy(room, data.data(), data.size());
    if (extent > data.size()) room[data.size()] = '\n';
    const std::uint64_t offset = file_.bytes_.size();
    file_.bytes_.Commit(extent);
    file_.changed_ = true;
    file_.longest_ = std::max(file_.longest_, data.size());
    record.rfa = RfaAt(offset);
    next_ = offset + extent;
    return true;
  }

  [[gnu::noinline]] Status PutInFile(const Selection& selection, Record& record) {
    Latch latch;
    TRY(file_.Enter(latch, Latch::For::kWriting));
    if (selection.by == AccessBy::kKey) {
      TRY(OffsetOfKey(selection.key));
      if (file_.undecided_) TRY(file_.BeginRecords(record.data));
      const std::uint64_t offset = TRY(OffsetOfKey(selection.key));
      if (offset < file_.bytes_.size()) {
        record.rfa = RfaAt(offset);
        if ((selection.options & RAB$M_UIF) == 0) return Status{RMS$_NEF};
        return file_.Rewrite(offset, record).status();
      }
      TRY(file_.ExtendTo(offset));
      record.rfa = RfaAt(TRY(file_.Append(record)).offset);
      return kNormal;
    }
    if (selection.by != AccessBy::kSequence) return Status{RMS$_RAC};

    // Those who share a file append after one another's records.
    if (!appends_) {
      const Status following = file_.RecordFrom(next_).status();
      if (following != Status{RMS$_EOF}) {
        if ((selection.options & RAB$M_TPT) == 0) return Status{RMS$_NEF};
        TRY(file_.CutAt(std::max<std::uint64_t>(next_, file_.attributes_.header_size)));
      }
    }
    const Placed placed = TRY(file_.Append(record));
    record.rfa = RfaAt(placed.offset);
    next_ = placed.end();
    appends_ = true;
    return kNormal;
  }

  SequentialFile& file_;
  std::uint64_t next_ = 0;
  std::uint64_t current_ = 0;
  std::uint64_t found_ = 0;
  std::uint64_t found_end_ = 0;
  bool found_in_sequence_ = false;
  bool appends_;  // It has reached the end, wherever that has gone since.
};

Result<std::unique_ptr<Cursor>> SequentialFile::Connect(std::uint8_t /*key_of_reference*/) {
  TRY(Size());
  return std::make_unique<SequentialCursor>(*this);
}

}  // namespace starlet::rms
