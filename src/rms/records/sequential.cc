// Opening and closing a sequential file, and reading it.
#include "rms/records/sequential.h"

#include <algorithm>
#include <utility>

#include "rms/records/recognition.h"

namespace starlet::rms {
namespace {

// A Linux line may be longer than any record, but is held in memory to be measured.
constexpr std::size_t kLongestLine = 256 << 20;

Attributes WithLayout(Attributes attributes) {
  if (attributes.layout == Layout::kUnknown) attributes.layout = UsualLayout(attributes);
  return attributes;
}

}  // namespace

SequentialFile::SequentialFile(const Opening& opening)
    : bytes_(opening),
      attributes_(opening.attributes),
      encoding_(WithLayout(attributes_)),
      writable_(opening.writable),
      is_new_(opening.is_new),
      others_write_(opening.others_write),
      trusts_cache_(!opening.others_write || opening.may_lag) {}

Result<std::unique_ptr<SequentialFile>> OpenSequential(const Opening& opening) {
  auto file = std::make_unique<SequentialFile>(opening);
  const bool recovered = TRY(file->bytes_.Open(opening));
  Attributes attributes = recovered ? TRY(LoadAttributes(opening.fd)) : opening.attributes;
  if (opening.is_new && !attributes.stored) {
    attributes.layout = Layout::kUnknown;
    // Without the extended attribute, the file describes itself once it has a record.
    const Status stored = StoreAttributes(opening.fd, attributes);
    if (stored == Status{RMS$_FUL}) return stored;
    attributes.stored = stored.ok();
  }
  file->Adopt(attributes);
  return file;
}

void SequentialFile::Adopt(const Attributes& attributes) {
  attributes_ = attributes;
  encoding_ = Encoding(WithLayout(attributes));
  const bool is_empty = bytes_.size() <= attributes.header_size;
  const bool has_layouts =
      attributes.format >= RecordFormat::kFixed && attributes.format <= RecordFormat::kVfc;
  undecided_ = is_empty || (has_layouts && attributes.layout == Layout::kUnknown);
  knows_longest_ = !others_write_ && (is_empty || attributes.longest_record != 0);
  longest_ = attributes.longest_record;
}

// Another accessor, or block I/O, has put something in a file that was empty.
Status SequentialFile::Reconsider() {
  Attributes found = TRY(LoadAttributes(bytes_.fd()));
  if (found.organization != Organization::kSequential) return Status{RMS$_ORG};
  // The services go by the format that they were first told.
  const Layout layout = found.layout;
  const std::uint16_t header_size = found.header_size;
  const bool agrees = found.format == attributes_.format;
  found = attributes_;
  found.layout = agrees ? layout : Layout::kUnknown;
  found.header_size = header_size;
  Adopt(WithLayout(found));
  return kNormal;
}

Status SequentialFile::Enter(Latch& latch, Latch::For purpose) {
  TRY(bytes_.Enter(latch, purpose));
  if (others_write_) ends_well_ = false;
  return undecided_ && bytes_.size() > attributes_.header_size ? Reconsider() : kNormal;
}

Result<Item> SequentialFile::ItemAt(std::uint64_t offset, std::size_t undefined_size) {
  const bool undefined = attributes_.format == RecordFormat::kUndefined;
  for (std::size_t least = undefined ? std::max<std::size_t>(undefined_size, 1) : 1;;) {
    std::string_view bytes = TRY(bytes_.View(offset, least));
    if (bytes.empty()) return Status{RMS$_EOF};
    const bool ends_file = bytes.size() < least;
    if (undefined) bytes = bytes.substr(0, undefined_size);
    const Item item = encoding_.Parse(bytes, offset, ends_file);
    if (item.kind == Item::Kind::kDamaged) break;
    if (item.kind != Item::Kind::kIncomplete) return item;
    if (bytes.size() >= kLongestLine) break;
    least = 2 * bytes.size();
  }
  damaged_at_ = offset;
  return Status{RMS$_IRC};
}

Result<SequentialFile::Placed> SequentialFile::RecordFrom(std::uint64_t offset,
                                                          std::size_t undefined_size) {
  using enum Item::Kind;
  Placed placed{std::max<std::uint64_t>(offset, attributes_.header_size)};
  for (;; placed.offset = placed.end()) {
    placed.item = TRY(ItemAt(placed.offset, undefined_size));
    if (placed.item.kind != kFiller && placed.item.kind != kAmendment) break;
  }
  bool sound = true;
  if (placed.item.kind == kUnendedRecord) {
    sound = !attributes_.cut_short && !bytes_.has_shrunk();
  } else if (placed.item.kind == kMarkedLine) {
    if (const std::optional<std::uint64_t> at = TRY(FindAmendment(placed.offset))) {
      const std::optional<Amendment> amendment = AmendmentIn(TRY(ItemAt(*at, 1)).data);
      placed.item = amendment
                        ? encoding_.Unframe(kMarkedLine, placed.item.extent, amendment->record)
                        : Item{kDamaged};
      sound = placed.item.kind != kDamaged;
    } else {
      // A stream's line may start with anything.
      placed.item = TRY(ItemAt(placed.offset, 1));
      placed.item.kind = kRecord;
      sound = attributes_.is_stream();
    }
  }
  if (sound) return placed;
  damaged_at_ = placed.offset;
  return Status{RMS$_IRC};
}

Result<std::optional<std::uint64_t>> SequentialFile::FindAmendment(std::uint64_t line) {
  // Another accessor's $TRUNCATE moves amendments.
  if (const auto known = amendments_.find(line); known != amendments_.end()) {
    const Result<Item> item = ItemAt(known->second, 1);
    const bool is_there = item.ok() && item->kind == Item::Kind::kAmendment &&
                          AmendmentIn(item->data).value_or(Amendment{UINT64_MAX}).line == line;
    if (is_there && searched_until_ == bytes_.size()) return known->second;
    if (!is_there) searched_until_ = 0;
  } else if (!trusts_cache_) {
    searched_until_ = 0;
  }
  if (searched_until_ == 0) amendments_.clear();
  while (searched_until_ < bytes_.size()) {
    const Result<Item> item = ItemAt(searched_until_, 1);
    if (!item.ok()) break;
    if (item->kind == Item::Kind::kAmendment) {
      if (const auto amendment = AmendmentIn(item->data)) {
        amendments_[amendment->line] = searched_until_;
      }
    }
    searched_until_ += item->extent;
  }
  const auto found = amendments_.find(line);
  if (found == amendments_.end()) return std::nullopt;
  return found->second;
}

Result<bool> SequentialFile::IsRecordStart(std::uint64_t offset) {
  if (offset == 0) return encoding_.MayStartAt(offset, '\0');
  const std::string_view before = TRY(bytes_.View(offset - 1, 1));
  if (before.empty()) return Status{RMS$_EOF};
  return encoding_.MayStartAt(offset, before[0]);
}

Result<std::string_view> SequentialFile::ReadBytes(std::uint64_t offset, std::size_t most) {
  Latch latch;
  TRY(bytes_.Enter(latch, Latch::For::kReading));
  return TRY(bytes_.View(offset, std::max<std::size_t>(most, 1))).substr(0, most);
}

Result<std::uint64_t> SequentialFile::Size() {
  Latch latch;
  TRY(bytes_.Enter(latch, Latch::For::kReading));
  return bytes_.size();
}

Status SequentialFile::WriteOut() {
  if (!writable_) return kNormal;
  TRY(bytes_.StopGathering());
  if (knows_longest_) attributes_.longest_record = static_cast<std::uint16_t>(longest_);
  if (!std::exchange(changed_, false) || !attributes_.stored) return kNormal;

  // The rest may have been set by others. To fail here only leaves the longest record unknown.
  Result<Attributes> now = LoadAttributes(bytes_.fd());
  if (!now.ok() || !now->stored || now->format != attributes_.format) return kNormal;
  now->longest_record = knows_longest_ ? attributes_.longest_record : 0;
  if (!undecided_) now->layout = attributes_.layout;
  StoreAttributes(bytes_.fd(), *now).Ignore();
  return kNormal;
}

Status SequentialFile::Flush() {
  TRY(WriteOut());
  return writable_ ? SyncFile(bytes_.fd()) : kNormal;
}

Status SequentialFile::Close() {
  if (is_new_ && !attributes_.stored) {
    Latch latch;
    TRY(Enter(latch, Latch::For::kWriting));
    if (undecided_) TRY(BeginRecords(""));
  }
  return Flush();
}

}  // namespace starlet::rms
