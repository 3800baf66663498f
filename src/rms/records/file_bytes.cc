#include "rms/records/file_bytes.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>

namespace starlet::rms {
namespace {

constexpr std::size_t kLinuxPage = 4096;
constexpr std::size_t kLongestReadAhead = 64 << 10;
constexpr std::uint64_t kLongestReservation = 8 << 20;

// So many records cost about what a redo file does, and most files never need one.
constexpr std::uint32_t kDirectAppends = 64;

// Linux looks for a fatal signal only between pages.
bool CanBeTorn(std::uint64_t offset, std::size_t size) {
  return offset % kLinuxPage + size > kLinuxPage;
}

}  // namespace

FileBytes::FileBytes(const Opening& opening)
    : place_(opening.fd, opening.path),
      id_(os::IdOf(opening.fd)),
      shared_(opening.others_write || (opening.writable && opening.others_read)) {}

Result<bool> FileBytes::Open(const Opening& opening) {
  if (opening.is_new) {
    if (!place_.path.empty()) unlink(place_.path.c_str());
  } else if (!place_.path.empty() && os::Exists(place_.path)) {
    if (!opening.writable) Recover(opening.path).Ignore();
    Latch latch;
    TRY(EnterShared(latch, opening.writable ? Latch::For::kWriting : Latch::For::kReading));
    return true;
  }
  TRY(Measure());
  return false;
}

Status FileBytes::EnterShared(Latch& latch, Latch::For purpose) {
  TRY(latch.Take(fd(), purpose));
  overlay_.reset();
  if (purpose == Latch::For::kWriting) {
    TRY(FinishWrite(place_));
  } else {
    overlay_ = TRY(UnfinishedWrite(place_));
  }
  window_size_ = 0;
  return Measure();
}

// The program may have closed the descriptor, and have a file of its own under that number.
Status FileBytes::Measure() {
  struct stat64 about {};
  if (fstat64(fd(), &about) != 0 || os::FileId{about.st_dev, about.st_ino} != id_) {
    return Status{RMS$_ACC};
  }
  std::uint64_t size = about.st_size;
  if (overlay_) {
    const std::uint64_t end = overlay_->offset + overlay_->bytes.size();
    size = overlay_->change == Change::kOverwrite ? std::max(size, end) : end;
  }
  if (size < stored_) {
    has_shrunk_ = true;
    window_size_ = 0;
    reserved_until_ = 0;
  }
  stored_ = size;
  return kNormal;
}

Result<std::string_view> FileBytes::View(std::uint64_t offset, std::size_t least) {
  if (const std::string_view cached = Cached(offset); cached.size() >= least) return cached;
  TRY(Drain());
  TRY(Measure());
  if (offset >= stored_) return std::string_view();

  // It reads further ahead for as long as the reader goes straight on.
  const bool straight_on = offset - window_offset_ <= window_size_;
  const std::size_t ahead = straight_on ? std::min(2 * window_size_, kLongestReadAhead) : 0;
  const auto size = static_cast<std::size_t>(
      std::min<std::uint64_t>(std::max({least, ahead, kLinuxPage}), stored_ - offset));
  window_size_ = 0;
  if (window_.size() < size) window_.resize(size);
  window_offset_ = offset;
  std::size_t read = TRY(ReadAt(fd(), offset, {window_.data(), size}));
  if (overlay_) {
    const std::uint64_t from = std::max(offset, overlay_->offset);
    const std::uint64_t to = std::min(offset + size, overlay_->offset + overlay_->bytes.size());
    if (from < to) {
      overlay_->bytes.copy(&window_[from - offset], to - from, from - overlay_->offset);
      read = std::max<std::size_t>(read, to - offset);
    }
  }
  // Some of Linux's own files are shorter than they say.
  if (read < size) TRY(Measure());
  window_size_ = read;
  return Cached(offset);
}

Status FileBytes::Drain() {
  const std::string_view bytes = buffer_.bytes();
  if (bytes.empty()) return kNormal;
  room_ = 0;
  const std::uint64_t expected = stored_;
  TRY(Measure());
  if (stored_ != expected) TRY(buffer_.Move(fd(), stored_));
  if (const Status status = WriteAt(fd(), stored_, bytes); !status.ok()) {
    Resize(fd(), stored_).Ignore();
    return status;
  }
  stored_ += bytes.size();
  return buffer_.Start(fd(), stored_);
}

// A record is gathered only if the disk has promised it a place.
void FileBytes::MakeRoom() {
  constexpr std::size_t kCapacity = AppendBuffer::kCapacity;
  room_ = 0;
  if (reserved_until_ < stored_ + kCapacity) {
    // The disk can work meanwhile, and leave less for $CLOSE to wait for.
    if (stored_ >= kLongestReservation && !place_.path.empty()) {
      sync_file_range(fd(), 0, stored_ / kLinuxPage * kLinuxPage, SYNC_FILE_RANGE_WRITE);
    }
    std::uint64_t amount = std::clamp<std::uint64_t>(stored_, kCapacity, kLongestReservation);
    if (!Reserve(fd(), stored_, amount).ok()) amount = kCapacity;
    const bool granted = amount > kCapacity || Reserve(fd(), stored_, amount).ok();
    reserved_until_ = stored_ + (granted ? amount : 1);  // Some may be held even so.
    if (!granted) return;
  }
  if ((buffer_.is_open() || buffer_.Open(place_)) && buffer_.Start(fd(), stored_).ok()) {
    room_ = kCapacity;
  }
}

Result<std::uint64_t> FileBytes::Append(std::string_view bytes) {
  if (Room(bytes.size()) == nullptr) {
    TRY(Drain());
    if (!shared_) TRY(Measure());
    if (!shared_ && direct_appends_ >= kDirectAppends) {
      MakeRoom();
      if (room_ == 0) direct_appends_ = 0;
    }
  }
  const std::uint64_t offset = size();
  if (char* const room = Room(bytes.size())) {
    bytes.copy(room, bytes.size());
    Commit(bytes.size());
    return offset;
  }
  room_ = 0;
  buffer_.Close();
  ++direct_appends_;
  TRY(WriteGuarded(Change::kAppend, offset, bytes));
  return offset;
}

Status FileBytes::WriteGuarded(Change change, std::uint64_t offset, std::string_view bytes) {
  std::optional<Intent> intent;
  if (CanBeTorn(offset, bytes.size()) || change == Change::kReplaceEnd) {
    intent.emplace(place_, change, offset, bytes);
  }
  if (const Status status = WriteAt(fd(), offset, bytes); !status.ok()) {
    if (offset + bytes.size() > stored_) Resize(fd(), stored_).Ignore();
    window_size_ = 0;
    return status;
  }
  const std::uint64_t end = offset + bytes.size();
  if (Cached(offset).size() >= bytes.size()) {
    std::memmove(&window_[offset - window_offset_], bytes.data(), bytes.size());
  } else if (change != Change::kAppend) {
    window_size_ = 0;
  }
  if (change == Change::kReplaceEnd) TRY(Resize(fd(), end));
  stored_ = change == Change::kReplaceEnd ? end : std::max(stored_, end);
  return kNormal;
}

Status FileBytes::Overwrite(std::uint64_t offset, std::string_view bytes) {
  TRY(StopGathering());
  if (!shared_) TRY(Measure());
  if (offset > stored_ && has_shrunk_) return Status{RMS$_RFA};
  return WriteGuarded(Change::kOverwrite, offset, bytes);
}

Status FileBytes::ReplaceEnd(std::uint64_t offset, std::string_view bytes) {
  TRY(StopGathering());
  TRY(Measure());
  window_size_ = 0;
  if (offset > stored_) return Status{RMS$_RFA};
  if (!bytes.empty()) return WriteGuarded(Change::kReplaceEnd, offset, bytes);
  TRY(Resize(fd(), offset));
  stored_ = offset;
  return kNormal;
}

Status FileBytes::WriteUnguarded(std::uint64_t offset, std::string_view bytes) {
  TRY(StopGathering());
  TRY(Measure());
  window_size_ = 0;
  const Status status = WriteAt(fd(), offset, bytes);
  if (!status.ok() && offset + bytes.size() > stored_) Resize(fd(), stored_).Ignore();
  TRY(status);
  stored_ = std::max<std::uint64_t>(stored_, offset + bytes.size());
  return kNormal;
}

Status FileBytes::StopGathering() {
  TRY(Drain());
  room_ = 0;
  direct_appends_ = 0;
  buffer_.Close();
  if (reserved_until_ == 0) return kNormal;
  TRY(Measure());
  reserved_until_ = 0;
  return Resize(fd(), stored_);
}

}  // namespace starlet::rms
