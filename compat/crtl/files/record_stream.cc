#include "crtl/files/record_stream.h"

#include <devdef.h>
#include <fcntl.h>
#include <starlet.h>

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <cstring>

#include "crtl/features.h"
#include "crtl/files/rms_name.h"

namespace starlet::crtl {
namespace {

constexpr unsigned kCarriageControl = FAB$M_CR | FAB$M_FTN | FAB$M_PRN;

}  // namespace

bool RecordStream::IsNeeded(const FAB& attributes, unsigned context) {
  if (attributes.fab$b_org != FAB$C_SEQ) return true;
  if ((context & kStreamContext) != 0 || attributes.fab$b_rfm == FAB$C_UDF) return false;
  if ((context & kRecordContext) != 0) return true;
  // A file from a VMS disk has a byte after each fixed record of odd length.
  const bool is_packed = attributes.fab$b_rfm == FAB$C_FIX && attributes.fab$w_mrs % 2 == 0 &&
                         (attributes.fab$b_rat & kCarriageControl) == 0;
  return attributes.fab$b_rfm != FAB$C_STMLF && !is_packed;
}

Status RecordStream::Open(std::string_view name, int flags, const RmsOptions& options) {
  const bool writes = (flags & O_ACCMODE) != O_RDONLY;
  context_ = options.context;
  appends_ = writes && (flags & O_APPEND) != 0;
  fab_ = cc$rms_fab;
  fab_.fab$b_fac = FAB$M_GET | (writes ? FAB$M_PUT | FAB$M_UPD : 0);
  fab_.fab$b_shr = options.fab.fab$b_shr;
  if (fab_.fab$b_shr == 0 && IsEnabled("DECC$FILE_SHARING")) {
    fab_.fab$b_shr = FAB$M_SHRGET | FAB$M_SHRPUT | FAB$M_SHRUPD | FAB$M_SHRDEL;
  }
  if (options.is_temporary()) fab_.fab$l_fop = FAB$M_DLT;
  RmsName named(name);
  named.Lend(fab_);
  TRY(Status(sys$open(&fab_)));
  fab_.fab$l_naml = nullptr;

  const bool is_mailbox = (fab_.fab$l_dev & DEV$M_MBX) != 0;
  if (is_mailbox) fab_.fab$b_rat = FAB$M_CR;
  is_lost_ = appends_;
  at_end_ = appends_ || (writes && (flags & O_TRUNC) != 0);
  rab_ = cc$rms_rab;
  rab_.rab$l_fab = &fab_;
  rab_.rab$l_rop = (appends_ ? RAB$M_EOF : 0) | (writes ? 0 : RAB$M_NLK | RAB$M_RRL);
  rab_.rab$l_ubf = text_;
  rab_.rab$w_usz = kLongest;
  const Status connected(sys$connect(&rab_));
  if (!connected.ok()) sys$close(&fab_);
  return connected;
}

Status RecordStream::Close() {
  if (fab_.fab$w_ifi == 0) return kNormal;
  const Status ended = EndRecord();
  const Status closed(sys$close(&fab_));
  std::free(landmarks_);
  landmarks_ = nullptr;
  landmark_count_ = 0;
  return ended.ok() ? closed : ended;
}

bool RecordStream::implies_newlines() const {
  return (context_ & kBinaryContext) == 0 &&
         (fab_.fab$b_rfm >= FAB$C_STM || (fab_.fab$b_rat & kCarriageControl) != 0);
}

bool RecordStream::converts_fortran() const {
  return (fab_.fab$b_rat & FAB$M_FTN) != 0 && (context_ & (kBinaryContext | kNoConversion)) == 0;
}

// Returns whether there was another record.
Result<bool> RecordStream::Fetch() {
  TRY(EndRecord());
  const Status status(sys$get(&rab_));
  rab_.rab$b_rac = RAB$C_SEQ;
  at_end_ = status == Status{RMS$_EOF};
  if (!at_end_) TRY(status);
  start_ += static_cast<std::int64_t>(size_);
  used_ = 0;
  size_ = at_end_ ? 0 : rab_.rab$w_rsz;
  if (at_end_) return false;
  NoteLandmark();
  if (converts_fortran() && size_ > 0) {
    ConvertFortran();
  } else if (implies_newlines()) {
    text_[size_++] = '\n';
  }
  return true;
}

// The first character says what comes before the line: a blank line, a new page or nothing.
void RecordStream::ConvertFortran() {
  const char control = text_[0];
  if (control != '$' && control != '\0') text_[size_++] = '\n';
  if (control == '0' || control == '1') {
    text_[0] = control == '0' ? '\n' : '\f';
  } else {
    std::memmove(text_, text_ + 1, --size_);
  }
}

// Without room for one, seeking is only slower.
void RecordStream::NoteLandmark() {
  constexpr std::int64_t kSpacing = 4096;
  const std::int64_t last = landmark_count_ == 0 ? 0 : landmarks_[landmark_count_ - 1].position;
  if (is_lost_ || start_ < last + kSpacing || (fab_.fab$l_dev & DEV$M_MBX) != 0) return;
  if (std::popcount(landmark_count_) <= 1) {
    void* const grown = std::realloc(landmarks_, (2 * landmark_count_ + 1) * sizeof(Landmark));
    if (grown == nullptr) return;
    landmarks_ = static_cast<Landmark*>(grown);
  }
  Landmark& landmark = landmarks_[landmark_count_++];
  landmark.position = start_;
  std::memcpy(landmark.rfa, rab_.rab$w_rfa, sizeof landmark.rfa);
}

Result<std::size_t> RecordStream::Read(std::span<char> bytes) {
  while (used_ == size_ && !bytes.empty()) {
    if (!TRY(Fetch())) return std::size_t{0};
  }
  const std::size_t count = std::min(bytes.size(), size_ - used_);
  std::copy_n(text_ + used_, count, bytes.data());
  used_ += count;
  return count;
}

// What is left of `bytes` lies past the end of the file. A record cannot change its length.
Status RecordStream::Overwrite(std::string_view& bytes) {
  while (!bytes.empty() && (used_ < size_ || TRY(Fetch()))) {
    const std::size_t count = std::min(bytes.size(), size_ - used_);
    const bool moves_end = implies_newlines() && used_ + count == size_ && bytes[count - 1] != '\n';
    if (moves_end || converts_fortran()) return Status{RMS$_RSZ};
    std::copy_n(bytes.data(), count, text_ + used_);
    used_ += count;
    bytes.remove_prefix(count);
    // An update leaves the stream with no current record.
    rab_.rab$b_rac = RAB$C_RFA;
    const Status found(sys$find(&rab_));
    rab_.rab$b_rac = RAB$C_SEQ;
    TRY(found);
    rab_.rab$l_rbf = text_;
    rab_.rab$w_rsz = static_cast<unsigned short>(size_ - (implies_newlines() ? 1 : 0));
    TRY(Status(sys$update(&rab_)));
  }
  return kNormal;
}

Status RecordStream::Put() {
  std::size_t size = size_;
  if (converts_fortran()) {
    std::memmove(text_ + 1, text_, size++);
    text_[0] = ' ';
  }
  if (fab_.fab$b_rfm == FAB$C_FIX && size < fab_.fab$w_mrs) {
    std::fill(text_ + size, text_ + fab_.fab$w_mrs, '\0');
    size = fab_.fab$w_mrs;
  }
  rab_.rab$l_rbf = text_;
  rab_.rab$w_rsz = static_cast<unsigned short>(size);
  size_ = used_ = 0;
  TRY(Status(sys$put(&rab_)));
  start_ += static_cast<std::int64_t>(size) + (implies_newlines() && !converts_fortran() ? 1 : 0);
  return kNormal;
}

Status RecordStream::Write(std::string_view bytes) {
  if (!at_end_ && (fab_.fab$b_org != FAB$C_SEQ || (fab_.fab$l_dev & DEV$M_MBX) != 0)) {
    size_ = used_ = 0;
    at_end_ = true;
  }
  if (!at_end_) TRY(appends_ ? SkipTo(INT64_MAX) : Overwrite(bytes));
  const std::size_t room =
      (fab_.fab$w_mrs != 0 ? std::min<std::size_t>(fab_.fab$w_mrs, kLongest) : kLongest) -
      (converts_fortran() ? 1 : 0);
  const bool splits = (context_ & (kBinaryContext | kExplicitContext)) == 0 &&
                      (implies_newlines() || fab_.fab$b_rfm != FAB$C_FIX);
  for (const char c : bytes) {
    const bool ends = splits && c == '\n';
    if (!ends || !implies_newlines()) {
      if (size_ >= room) TRY(Put());
      text_[size_++] = c;
      used_ = size_;
    }
    if (ends) TRY(Put());
  }
  return kNormal;
}

Status RecordStream::EndRecord() { return at_end_ && size_ > 0 ? Put() : kNormal; }

Status RecordStream::Flush() {
  TRY(EndRecord());
  return Status(sys$flush(&rab_));
}

// Goes to the last landmark that is not beyond `position`, unless this record is nearer.
Status RecordStream::ReturnTo(std::int64_t position) {
  const std::span<const Landmark> all(landmarks_, landmark_count_);
  const auto beyond = std::ranges::upper_bound(all, position, {}, &Landmark::position);
  const std::int64_t nearest = beyond == all.begin() ? 0 : std::prev(beyond)->position;
  if (!is_lost_ && nearest <= start_ && start_ <= position) return kNormal;
  start_ = nearest;
  size_ = used_ = 0;
  is_lost_ = at_end_ = false;
  if (nearest == 0) return Status(sys$rewind(&rab_));
  std::memcpy(rab_.rab$w_rfa, std::prev(beyond)->rfa, sizeof rab_.rab$w_rfa);
  rab_.rab$b_rac = RAB$C_RFA;
  return Fetch().status();
}

// Stops at the end of the file.
Status RecordStream::SkipTo(std::int64_t position) {
  while (position - start_ > static_cast<std::int64_t>(size_)) {
    if (!TRY(Fetch())) return kNormal;
  }
  used_ = static_cast<std::size_t>(position - start_);
  return kNormal;
}

Result<std::int64_t> RecordStream::Seek(std::int64_t offset, int whence) {
  const auto here = [&] { return start_ + static_cast<std::int64_t>(used_); };
  // Asking for the position ends no record.
  if (whence == SEEK_CUR && offset == 0 && !is_lost_) return here();
  if ((fab_.fab$l_dev & DEV$M_MBX) != 0) return Status{RMS$_IOP};
  TRY(EndRecord());
  if (whence == SEEK_END || (whence == SEEK_CUR && is_lost_)) {
    TRY(ReturnTo(INT64_MAX));
    TRY(SkipTo(INT64_MAX));
  }
  const std::int64_t wanted = offset + (whence == SEEK_SET ? 0 : here());
  if (wanted < 0) return kBadParam;
  TRY(ReturnTo(wanted));
  TRY(SkipTo(wanted));
  if (here() != wanted) return kBadParam;
  return wanted;
}

}  // namespace starlet::crtl
