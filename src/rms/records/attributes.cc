#include "rms/records/attributes.h"

#include <fcntl.h>
#include <rmsdef.h>
#include <sys/stat.h>
#include <sys/xattr.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>

#include "os/descriptor.h"
#include "os/file_error.h"
#include "rms/records/attribute_text.h"
#include "rms/records/prologue.h"
#include "rms/records/recognition.h"
#include "rms/store/disk_io.h"

namespace starlet::rms {
namespace {

constexpr char kAttributeName[] = "user.starlet.rms";

Result<std::optional<StampedAttributes>> StoredWith(int fd) {
  std::array<char, 1024> text{};
  const ssize_t size = fgetxattr(fd, kAttributeName, text.data(), text.size());
  if (size < 0 && errno != ERANGE) return std::nullopt;
  std::optional<StampedAttributes> stored;
  if (size >= 0) stored = ParseAttributes({text.data(), static_cast<std::size_t>(size)});
  if (!stored) return Status{RMS$_IFA};
  return stored;
}

// `start` is where the sample's bytes are kept. A descriptor that is only for writing is reopened.
Result<Sample> SampleOf(int fd, std::uint64_t size, std::string& start) {
  if (size == 0) return Sample();
  os::Fd readable;
  if ((fcntl(fd, F_GETFL) & O_ACCMODE) == O_WRONLY) {
    readable = os::Open("/proc/self/fd/" + std::to_string(fd), O_RDONLY);
    fd = readable.get();
  }
  start = TRY(BytesAt(fd, 0, static_cast<std::size_t>(std::min<std::uint64_t>(size, kSampleSize))));
  if (start.size() < kSampleSize) size = start.size();
  Sample sample{start, size, start.empty() ? '\0' : start.back()};
  if (size > start.size()) TRY(ReadAt(fd, size - 1, {&sample.last, 1}));
  return sample;
}

// A prologue has the structure of its file, and no more.
Attributes WithHistory(Attributes structure, const Attributes& stored) {
  structure.revision = stored.revision;
  structure.allocation = stored.allocation;
  structure.extension = stored.extension;
  structure.global_buffers = stored.global_buffers;
  structure.characteristics = stored.characteristics;
  structure.created = stored.created;
  structure.expires = stored.expires;
  structure.backed_up = stored.backed_up;
  structure.stored = true;
  return structure;
}

}  // namespace

Result<Attributes> LoadAttributes(int fd) {
  struct stat64 about {};
  if (fstat64(fd, &about) != 0) return Status{RMS$_ATR};
  if (!S_ISREG(about.st_mode)) return Attributes();
  const std::optional<StampedAttributes> stored = TRY(StoredWith(fd));
  std::string start;
  const Sample sample = TRY(SampleOf(fd, about.st_size, start));
  if (const auto keyed = TRY(AttributesInPrologue(fd, sample.start.substr(0, kBlockSize)))) {
    return stored ? WithHistory(*keyed, stored->attributes) : *keyed;
  }
  // Such a file has lost its prologue, or has yet to be copied in by blocks.
  if (stored && stored->attributes.organization != Organization::kSequential &&
      (sample.size == 0 || !IsText(sample.start))) {
    return stored->attributes;
  }
  return Recognize(stored, sample);
}

Result<Attributes> LoadAttributes(const std::string& path) {
  struct stat64 about {};
  if (stat64(path.c_str(), &about) != 0) return os::StatusOfErrno();
  const os::Fd file = S_ISREG(about.st_mode) ? os::Open(path, O_RDONLY | O_NONBLOCK) : os::Fd();
  return file ? LoadAttributes(file.get()) : Attributes();
}

Status StoreAttributes(int fd, const Attributes& attributes) {
  TRY(CheckAttributes(attributes));
  std::string start;
  const Stamp stamp = StampOf(SampleOf(fd, TRY(SizeOf(fd)), start).value_or({}));
  const std::string text = FormatAttributes({attributes, stamp});
  if (fsetxattr(fd, kAttributeName, text.data(), text.size(), 0) == 0) return kNormal;
  if (errno != EOPNOTSUPP) return os::StatusOfErrno();
  return ReadsAsPlain(attributes) ? kNormal : Status{RMS$_ATW};
}

Status CheckAttributes(const Attributes& attributes) {
  using enum RecordFormat;
  const Organization organization = attributes.organization;
  const RecordFormat format = attributes.format;
  const bool sequential = organization == Organization::kSequential;
  const bool relative = organization == Organization::kRelative;
  if (!sequential && !relative && organization != Organization::kIndexed) return Status{RMS$_ORG};
  if (format > kStreamCr ||
      !(sequential || format == kFixed || format == kVariable || (relative && format == kVfc))) {
    return Status{RMS$_RFM};
  }

  constexpr unsigned kCarriageControl = FAB$M_FTN | FAB$M_CR | FAB$M_PRN;
  const unsigned bits = attributes.record_attributes;
  if (std::popcount(bits & kCarriageControl) > 1 ||
      (bits & ~(kCarriageControl | FAB$M_BLK | FAB$M_MSB)) != 0 ||
      ((bits & FAB$M_PRN) != 0 && format != kVfc)) {
    return Status{RMS$_RAT};
  }

  const std::size_t control_size = format == kVfc ? attributes.control_size : 0;
  if (format == kVfc && control_size == 0) return Status{RMS$_FSZ};
  if ((attributes.max_record_size == 0 && (format == kFixed || relative)) ||
      attributes.max_record_size + control_size > kLongestRecord) {
    return Status{RMS$_MRS};
  }
  return kNormal;
}

std::uint32_t AllocatedBlocks(const Attributes& attributes, std::uint64_t size) {
  return static_cast<std::uint32_t>(std::clamp<std::uint64_t>((size + kBlockSize - 1) / kBlockSize,
                                                              attributes.allocation, UINT32_MAX));
}

}  // namespace starlet::rms
