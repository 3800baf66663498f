// Changing a sequential file.

#include <algorithm>

#include "rms/records/recognition.h"
#include "rms/records/sequential.h"

namespace starlet::rms {
namespace {

// Blocks are numbered by longwords, and a buffer's worth may still follow.
constexpr std::uint64_t kLargestFile =
    std::uint64_t{UINT32_MAX} * kBlockSize - 2 * AppendBuffer::kCapacity;

}  // namespace

// A file describes itself if its attributes could not be stored, or if its lines hold bytes that
// would be taken for more lines once they were lost.
Status SequentialFile::BeginRecords(std::string_view first) {
  Attributes attributes = attributes_;
  attributes.layout = UsualLayout(attributes);
  const bool fixed = attributes.format == RecordFormat::kFixed;
  if (attributes.stored && !attributes.is_stream())
    StoreAttributes(bytes_.fd(), attributes).Ignore();
  const bool misleads = fixed && attributes.layout == Layout::kLines &&
                        (!IsText(first) || first.find('\n') != first.npos);
  if (bytes_.size() == 0 && (misleads || (!attributes.stored && !ReadsAsPlain(attributes)))) {
    const std::string header = MakeFrame(FrameKind::kHeader, FormatAttributes({attributes}));
    TRY(bytes_.Append(header));
    attributes.header_size = static_cast<std::uint16_t>(header.size());
  }
  Adopt(attributes);
  undecided_ = false;
  return kNormal;
}

Status SequentialFile::CompleteLastRecord() {
  const std::uint64_t size = bytes_.size();
  const std::string_view last = size == 0 ? "" : TRY(bytes_.View(size - 1, 1));
  const std::optional<std::string_view> completion =
      encoding_.Completion(bytes_.size(), last.empty() ? '\0' : last[0]);
  if (!completion || (!completion->empty() && attributes_.cut_short)) {
    damaged_at_ = size;
    return Status{RMS$_IRC};
  }
  if (!completion->empty()) TRY(bytes_.Append(*completion));
  ends_well_ = true;
  return kNormal;
}

Result<SequentialFile::Placed> SequentialFile::Append(const Record& record) {
  if (undecided_) TRY(BeginRecords(record.data));
  if (!ends_well_) TRY(CompleteLastRecord());
  const std::string zeros(record.control.empty() ? encoding_.usual_control().size() : 0, '\0');
  const auto [bytes, filler] =
      encoding_.Encode(record.control.empty() ? zeros : record.control, record.data, bytes_.size());
  if (bytes_.size() >= kLargestFile) return Status{RMS$_FUL};
  const std::uint64_t offset = bytes.empty() ? bytes_.size() : TRY(bytes_.Append(bytes));
  changed_ = true;
  longest_ = std::max(longest_, record.data.size());
  return Placed{offset + filler, {.extent = bytes.size() - filler}};
}

// The FIX records that a $PUT by number passes over are zeros.
Status SequentialFile::ExtendTo(std::uint64_t offset) {
  if (!ends_well_) TRY(CompleteLastRecord());
  const std::uint64_t size = bytes_.size();
  if (offset >= kLargestFile) return Status{RMS$_FUL};
  if (size >= offset) return kNormal;
  if (attributes_.layout != Layout::kLines)
    return bytes_.WriteUnguarded(offset - 1, std::string(1, 0));
  const std::string blank =
      encoding_.Encode({}, std::string(attributes_.max_record_size, '\0'), size).bytes;
  while (bytes_.size() < offset) {
    if (const Result<std::uint64_t> appended = bytes_.Append(blank); !appended.ok()) {
      bytes_.ReplaceEnd(size, {}).Ignore();
      return appended.status();
    }
  }
  return kNormal;
}

// The result is where the record now ends.
Result<std::uint64_t> SequentialFile::Rewrite(std::uint64_t offset, const Record& record) {
  using enum Item::Kind;
  const Result<Placed> found = RecordFrom(offset, record.data.size());
  if (found.status() == Status{RMS$_EOF}) return Status{RMS$_RFA};
  const Placed old = TRY(found);
  changed_ = true;

  // A stream's bytes are simply overwritten.
  if (attributes_.is_stream() || attributes_.format == RecordFormat::kUndefined) {
    if (old.item.kind != kFramedRecord && old.item.kind != kMarkedLine) {
      const std::string bytes = encoding_.Encode({}, record.data, offset).bytes;
      TRY(bytes_.Overwrite(offset, bytes));
      knows_longest_ &= bytes.size() == old.item.extent;
      ends_well_ = false;
      return offset + bytes.size();
    }
  }
  if (record.data.size() != old.item.data.size()) return Status{RMS$_RSZ};
  const std::string control(record.control.empty() ? old.item.control : record.control);
  const std::string whole = control + std::string(record.data);
  if (old.item.kind == kFramedRecord) {
    TRY(bytes_.Overwrite(offset, MakeFrame(FrameKind::kRecord, whole)));
  } else if (old.item.kind == kMarkedLine) {
    TRY(bytes_.Overwrite(amendments_[offset], MakeAmendment({offset, whole})));
  } else if (!encoding_.has_frames() || !encoding_.NeedsFrame(control, record.data, offset)) {
    TRY(bytes_.Overwrite(offset, encoding_.Encode(control, record.data, offset).bytes));
  } else {
    // A frame would not fit in the line's place, so it goes at the end, and the line is marked.
    if (record.data.empty()) return Status{RMS$_RHB};
    if (!ends_well_) TRY(CompleteLastRecord());
    TRY(bytes_.Append(MakeAmendment({offset, whole})));
    TRY(bytes_.Overwrite(offset, {&kAmendedMark, 1}));
  }
  return old.end();
}

Status SequentialFile::CutAt(std::uint64_t offset) {
  std::string kept;  // The amendments of lines that stay
  for (std::uint64_t at = offset; encoding_.has_frames();) {
    const Result<Item> item = ItemAt(at, 1);
    if (!item.ok()) break;
    if (item->kind == Item::Kind::kAmendment) {
      const std::optional<Amendment> amendment = AmendmentIn(item->data);
      if (amendment && amendment->line < offset) kept += MakeAmendment(*amendment);
    }
    at += item->extent;
  }
  TRY(bytes_.ReplaceEnd(offset, kept));
  amendments_.clear();
  searched_until_ = 0;
  attributes_.cut_short = false;
  ends_well_ = false;
  changed_ = true;
  if (offset == 0) {
    attributes_.layout = Layout::kUnknown;
    Adopt(attributes_);
  }
  return kNormal;
}

Status SequentialFile::WriteBytes(std::uint64_t offset, std::string_view bytes, bool ends_file) {
  Latch latch;
  TRY(bytes_.Enter(latch, Latch::For::kWriting));
  // The header of a file that has no records yet gives way to its blocks.
  if (offset == 0 && attributes_.header_size != 0 && bytes_.size() == attributes_.header_size) {
    TRY(bytes_.ReplaceEnd(0, {}));
    attributes_.header_size = 0;
    undecided_ = true;
  }
  TRY(bytes_.WriteUnguarded(offset, bytes));
  if (ends_file) TRY(bytes_.ReplaceEnd(offset + bytes.size(), {}));
  amendments_.clear();
  searched_until_ = 0;
  ends_well_ = false;
  knows_longest_ &= is_new_ && longest_ != 0;  // As its maker has said
  changed_ = true;
  return kNormal;
}

}  // namespace starlet::rms
