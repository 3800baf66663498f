// Sequential files. docs/reference/rms.md says how their records lie in a Linux file.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>

#include "rms/records/encoding.h"
#include "rms/records/file_bytes.h"
#include "rms/records/organization.h"

namespace starlet::rms {

// A record's address is its block, from 1, and its byte in that.
constexpr Rfa RfaAt(std::uint64_t offset) {
  return Rfa{(offset / kBlockSize + 1) | (offset % kBlockSize) << 32};
}

// One that is not valid gives an offset that no file has.
constexpr std::uint64_t OffsetOf(Rfa rfa) {
  const std::uint64_t block = static_cast<std::uint64_t>(rfa) & UINT32_MAX;
  const std::uint64_t byte = static_cast<std::uint64_t>(rfa) >> 32;
  return block == 0 || byte >= kBlockSize ? UINT64_MAX : (block - 1) * kBlockSize + byte;
}

// The caller has checked each record's size against the attributes.
class SequentialFile final : public RecordFile {
 public:
  explicit SequentialFile(const Opening& opening);

  const Attributes& attributes() const override { return attributes_; }
  Result<std::unique_ptr<Cursor>> Connect(std::uint8_t key_of_reference) override;
  Status Flush() override;
  Status Close() override;

  // Leaves the file whole for Linux, without waiting for the disk.
  Status WriteOut();

  // Block I/O, on the Linux file's bytes as they are. What is read lasts until the next call.
  Result<std::string_view> ReadBytes(std::uint64_t offset, std::size_t most);
  Status WriteBytes(std::uint64_t offset, std::string_view bytes, bool ends_file);
  Result<std::uint64_t> Size();

 private:
  friend class SequentialCursor;
  friend Result<std::unique_ptr<SequentialFile>> OpenSequential(const Opening& opening);

  struct Placed {
    std::uint64_t offset = 0;
    Item item;

    std::uint64_t end() const { return offset + item.extent; }
  };

  // Each operation starts with this, and holds the latch throughout.
  Status Enter(Latch& latch, Latch::For purpose);
  Status Reconsider();
  void Adopt(const Attributes& attributes);

  Result<Item> ItemAt(std::uint64_t offset, std::size_t undefined_size);

  // The first record at or after `offset`, or RMS$_EOF. After RMS$_IRC, `damaged_at_` says where.
  Result<Placed> RecordFrom(std::uint64_t offset, std::size_t undefined_size = 1);
  Result<bool> IsRecordStart(std::uint64_t offset);
  Result<std::optional<std::uint64_t>> FindAmendment(std::uint64_t line);

  Status BeginRecords(std::string_view first);
  Status CompleteLastRecord();
  Result<Placed> Append(const Record& record);
  Status ExtendTo(std::uint64_t offset);
  Result<std::uint64_t> Rewrite(std::uint64_t offset, const Record& record);
  Status CutAt(std::uint64_t offset);

  FileBytes bytes_;
  Attributes attributes_;
  Encoding encoding_;
  const bool writable_;
  const bool is_new_;
  const bool others_write_;
  const bool trusts_cache_;
  bool undecided_ = false;      // It had no records, so their layout is still to be seen.
  bool ends_well_ = false;      // A record may be appended as it is.
  bool knows_longest_ = false;  // Of all its records, and not only of those put here
  bool changed_ = false;
  std::size_t longest_ = 0;
  std::uint64_t damaged_at_ = 0;

  // For each line that has one, where its amendment is. They are looked for only when one is
  // needed.
  std::map<std::uint64_t, std::uint64_t> amendments_;
  std::uint64_t searched_until_ = 0;
};

Result<std::unique_ptr<SequentialFile>> OpenSequential(const Opening& opening);

}  // namespace starlet::rms
