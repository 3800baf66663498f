#include "rms/records/prologue.h"

#include <array>
#include <cstddef>

#include "rms/store/checksum.h"
#include "rms/store/disk_io.h"
#include "rms/store/layout.h"
#include "rms/store/page_io.h"

namespace starlet::rms {
namespace {

using Magic = std::array<char, 12>;
constexpr Magic kPrologueMagic = {'\x89', 'S', 'T', 'A', 'R', 'L', 'E', 'T', '-', 'R', 'M', 'S'};
constexpr std::uint32_t kPrologueVersion = 1;

// The keys follow it.
struct Prologue {
  Magic magic;
  std::uint32_t version;
  store::Anchor anchor;
  std::uint64_t checksum;  // Of all that follows, keys included.
  std::uint32_t max_record_number;
  std::uint16_t max_record_size;
  std::uint16_t keys_size;
  Organization organization;
  RecordFormat format;
  std::uint8_t record_attributes;
  std::uint8_t control_size;
  std::uint8_t bucket_size;
  std::array<std::uint8_t, 3> spare;
};
static_assert(sizeof(Prologue) == 80 && offsetof(Prologue, anchor) == store::kAnchorOffset);

constexpr Status kBadPrologue{RMS$_PLG};

std::uint64_t PrologueChecksum(const Prologue& prologue, std::string_view keys) {
  std::string bytes(reinterpret_cast<const char*>(&prologue), sizeof prologue);
  bytes.erase(0, offsetof(Prologue, max_record_number)).append(keys);
  return store::Checksum(bytes.data(), bytes.size());
}

}  // namespace

Status WritePrologue(int fd, const Attributes& attributes, std::string_view keys) {
  const std::size_t size = sizeof(Prologue) + keys.size();
  const auto pages = static_cast<store::Place>((size + store::kPageSize - 1) / store::kPageSize);
  Prologue prologue{.magic = kPrologueMagic,
                    .version = kPrologueVersion,
                    .anchor = store::FirstAnchor(pages),
                    .max_record_number = attributes.max_record_number,
                    .max_record_size = attributes.max_record_size,
                    .keys_size = static_cast<std::uint16_t>(keys.size()),
                    .organization = attributes.organization,
                    .format = attributes.format,
                    .record_attributes = attributes.record_attributes,
                    .control_size = attributes.control_size,
                    .bucket_size = attributes.bucket_size};
  prologue.checksum = PrologueChecksum(prologue, keys);
  std::string bytes(reinterpret_cast<const char*>(&prologue), sizeof prologue);
  bytes.append(keys).resize(pages * store::kPageSize);
  return WriteAt(fd, 0, bytes);
}

Result<std::optional<Attributes>> AttributesInPrologue(int fd, std::string_view head) {
  Prologue prologue{};
  head.copy(reinterpret_cast<char*>(&prologue), sizeof prologue);
  // A file that has lost only its magic number must not pass for text.
  if (prologue.magic != kPrologueMagic && !prologue.anchor.IsSound()) {
    return std::optional<Attributes>();
  }
  Attributes attributes;
  TRY(ReadPrologue(fd, attributes));
  return std::optional(attributes);
}

Result<std::string> ReadPrologue(int fd, Attributes& attributes) {
  Prologue prologue{};
  if (!store::ReadWhole(fd, 0, &prologue, sizeof prologue).ok() ||
      prologue.magic != kPrologueMagic) {
    return kBadPrologue;
  }
  if (prologue.version != kPrologueVersion) return Status{RMS$_PLV};

  std::string keys(prologue.keys_size, '\0');
  if (!store::ReadWhole(fd, sizeof prologue, keys.data(), keys.size()).ok() ||
      prologue.checksum != PrologueChecksum(prologue, keys)) {
    return kBadPrologue;
  }
  attributes.organization = prologue.organization;
  attributes.format = prologue.format;
  attributes.record_attributes = prologue.record_attributes;
  attributes.control_size = prologue.control_size;
  attributes.bucket_size = prologue.bucket_size;
  attributes.max_record_size = prologue.max_record_size;
  attributes.max_record_number = prologue.max_record_number;
  return keys;
}

}  // namespace starlet::rms
