#include "rms/store/page_file.h"

#include <algorithm>
#include <cstring>

#include "rms/store/checksum.h"
#include "rms/store/disk_io.h"
#include "rms/store/page_io.h"

namespace starlet::rms::store {
namespace {

// In pages. Each checkpoint waits for the disk three times, and each opener reads the whole log.
constexpr std::uint32_t kLongestLog = 2048;

std::uint64_t OffsetOf(Place place) { return std::uint64_t{place} * kPageSize; }

// Between the last home and the log. It is a hole, and takes no space.
std::uint32_t RoomToGrow(std::uint32_t size) { return std::clamp<std::uint32_t>(size, 256, 4096); }

template <typename T>
std::string_view BytesOf(const T* first, std::size_t count = 1) {
  return {reinterpret_cast<const char*>(first), count * sizeof(T)};
}

Anchor Sealed(Anchor anchor) {
  anchor.checksum = ChecksumOf(anchor);
  return anchor;
}

}  // namespace

Anchor FirstAnchor(Place home) {
  return Sealed({.generation = 1, .home = home, .log = home + RoomToGrow(0)});
}

Result<bool> PageFile::CatchUp() {
  Anchor anchor;
  fault_ = 0;
  TRY(ReadWhole(fd_, kAnchorOffset, &anchor, sizeof anchor));
  if (anchor == anchor_ && anchor.generation != 0) return false;
  if (!anchor.IsSound()) return Status{RMS$_PLG};

  first_.reset();
  if (anchor.generation != anchor_.generation || anchor.length < known_.length) {
    logged_.clear();
    known_ = {.size = anchor.size};
  }
  anchor_ = {};  // After a failure, the next call begins afresh.
  TRY(ReadLog(anchor));
  anchor_ = anchor;
  size_ = known_.size;
  return true;
}

// While Linux stays up, all that the anchor counts is there. Once it has gone down, what was not
// synced may have gaps, and the log ends with the last transaction before the first of them.
Status PageFile::ReadLog(const Anchor& anchor) {
  std::vector<PageNumber> transaction;
  std::uint32_t previous = known_.last_checksum;
  for (std::uint32_t at = known_.length; at < anchor.length; ++at) {
    Page page;
    const Status read = ReadPlace(anchor.log + at, page);
    if (!read.ok() && read != kDamaged) return read;
    if (!read.ok() || page.generation != anchor.generation || page.previous != previous) break;
    previous = static_cast<std::uint32_t>(page.checksum);
    transaction.push_back(page.number);
    if (page.ends_with == 0) continue;
    for (const PageNumber number : transaction) TakeIn(number);
    transaction.clear();
    known_.last_checksum = previous;
    known_.size = page.ends_with;
  }
  const bool same_boot = anchor.boot != 0 && anchor.boot == ThisBoot();
  return known_.length < (same_boot ? anchor.length : anchor.synced) ? kDamaged : kNormal;
}

void PageFile::TakeIn(PageNumber number) { logged_[number] = known_.length++; }

Status PageFile::ReadPlace(Place place, Page& page) {
  fault_ = place;
  TRY(ReadWhole(fd_, OffsetOf(place), &page, sizeof page));
  return page.checksum == ChecksumOf(page) ? kNormal : kDamaged;
}

Status PageFile::Read(PageNumber number, Page& page) {
  const auto pending = std::find_if(pending_.rbegin(), pending_.rend(),
                                    [&](const Page& one) { return one.number == number; });
  if (pending != pending_.rend() || (number == 1 && first_)) {
    page = pending != pending_.rend() ? *pending : *first_;
    return kNormal;
  }

  const auto logged = logged_.find(number);
  const bool at_home = logged == logged_.end();
  TRY(ReadPlace(at_home ? anchor_.home + number - 1 : anchor_.log + logged->second, page));
  // A home that is ahead of the anchor is what a copy has, if it was made during a checkpoint.
  const bool timely =
      at_home ? page.generation < anchor_.generation : page.generation == anchor_.generation;
  if (page.number != number || !timely) return kDamaged;
  if (number == 1) first_ = page;
  return kNormal;
}

void PageFile::Write(PageNumber number, const void* body) {
  Page& page = pending_.emplace_back();
  std::memcpy(page.body.data(), body, page.body.size());
  page.number = number;
  size_ = std::max(size_, number);
}

void PageFile::Discard() {
  pending_.clear();
  size_ = known_.size;
}

Status PageFile::Commit() {
  if (pending_.empty()) return kNormal;
  TRY(sync_failure_);
  const Status appended = Append();
  if (appended != kDiskFull || known_.length == 0) return appended;
  TRY(Tidy());  // The log's own blocks may be enough.
  return Append();
}

Status PageFile::Append() {
  if (known_.length >= kLongestLog || anchor_.home + size_ > anchor_.log) TRY(Checkpoint());
  // Or else the log could take the last of the disk, and never be emptied.
  if (size_ > known_.size) {
    TRY(Reserve(fd_, OffsetOf(anchor_.home + known_.size), OffsetOf(size_ - known_.size)));
  }
  // The last generation's log must stay whole until the disk has the anchor that ends it.
  if (known_.length == 0 && anchor_.generation > 1) TRY(SyncFile());

  std::uint32_t previous = known_.last_checksum;
  for (Page& page : pending_) {
    page.ends_with = &page == &pending_.back() ? size_ : 0;
    page.generation = anchor_.generation;
    page.previous = previous;
    page.checksum = ChecksumOf(page);
    previous = static_cast<std::uint32_t>(page.checksum);
  }
  TRY(WriteAt(fd_, OffsetOf(anchor_.log + known_.length),
              BytesOf(pending_.data(), pending_.size())));
  Anchor anchor = anchor_;
  anchor.length = known_.length + static_cast<std::uint32_t>(pending_.size());
  TRY(WriteAnchor(anchor));

  for (const Page& page : pending_) {
    TakeIn(page.number);
    if (page.number == 1) first_ = page;
  }
  known_.last_checksum = previous;
  known_.size = size_;
  pending_.clear();
  return kNormal;
}

// It may stop at any point, since no home is read while the log has a copy.
Status PageFile::Checkpoint() {
  if (known_.length != 0) {
    TRY(Sync());
    for (const auto& [number, at] : logged_) {
      if (number > known_.size) break;
      Page page;
      TRY(ReadPlace(anchor_.log + at, page));
      if (page.number != number) return kDamaged;
      TRY(WriteAt(fd_, OffsetOf(anchor_.home + number - 1), BytesOf(&page)));
    }
    TRY(SyncFile());
  }
  const Place end = anchor_.home + size_;
  const std::uint32_t room = RoomToGrow(size_);
  TRY(WriteAnchor({.generation = anchor_.generation + 1,
                   .home = anchor_.home,
                   .size = known_.size,
                   .log = anchor_.log < end + room / 2 ? end + room : anchor_.log}));
  logged_.clear();
  known_ = {.size = known_.size};
  return kNormal;
}

Status PageFile::WriteAnchor(Anchor anchor) {
  anchor.boot = ThisBoot();
  anchor = Sealed(anchor);
  TRY(WriteAt(fd_, kAnchorOffset, BytesOf(&anchor)));
  anchor_ = anchor;
  return kNormal;
}

// Linux reports a failure once, and then treats the lost pages as written.
Status PageFile::SyncFile() {
  if (sync_failure_.ok()) sync_failure_ = SyncData(fd_);
  return sync_failure_;
}

Status PageFile::Sync() {
  if (anchor_.synced == known_.length) return sync_failure_;
  TRY(SyncFile());
  Anchor anchor = anchor_;
  anchor.synced = anchor.length = known_.length;
  WriteAnchor(anchor)
      .Ignore();  // Without it, damage to these pages would pass for a power failure.
  return kNormal;
}

Status PageFile::Tidy() {
  TRY(Sync());
  if (known_.length != 0) {
    const Status emptied = Checkpoint();
    if (!emptied.ok()) return emptied == kDiskFull ? sync_failure_ : emptied;
  }
  const std::uint64_t end = OffsetOf(anchor_.home + known_.size);
  if (TRY(SizeOf(fd_)) <= end) return kNormal;
  TRY(SyncFile());
  return rms::Resize(fd_, end);
}

}  // namespace starlet::rms::store
