#include "rms/indexed/stored_file.h"

#include <algorithm>
#include <utility>

#include "rms/indexed/cursors.h"
#include "rms/records/prologue.h"
#include "rms/store/sqlite.h"

namespace starlet::rms {
namespace {

class StoredFile : public RecordFile {
 public:
  explicit StoredFile(StoredContents contents) : contents_(std::move(contents)) {}
  ~StoredFile() override {
    if (contents_.keeper != nullptr) StoredFile::Close().Ignore();
  }

  const Attributes& attributes() const override { return contents_.attributes; }
  const std::vector<Key>& keys() const { return contents_.keys; }

  Result<std::unique_ptr<Cursor>> Connect(std::uint8_t key_of_reference) override {
    std::unique_ptr<Cursor> cursor =
        contents_.keys.empty() ? MakeRelativeCursor(contents_) : MakeIndexedCursor(contents_);
    TRY(cursor->Rewind(key_of_reference));
    return cursor;
  }

  Result<std::size_t> KeySize(std::uint8_t key_of_reference, std::uint8_t given) const override {
    if (contents_.keys.empty()) return RecordFile::KeySize(key_of_reference, given);
    if (key_of_reference >= contents_.keys.size()) return Status{RMS$_KRF};
    return SearchSize(contents_.keys[key_of_reference], given);
  }

  Status Flush() override { return contents_.keeper->Ask({{Verb::kFlush}}, contents_.reply); }

  Status Close() override {
    const std::unique_ptr<Keeper> keeper = std::move(contents_.keeper);
    return keeper->Ask({{Verb::kClose}}, contents_.reply);
  }

 private:
  StoredContents contents_;
};

// There are no buckets, but a program may expect to be told of one that would hold its record.
std::uint8_t DefaultBucketSize(const Attributes& attributes) {
  constexpr std::size_t kLargest = 63;
  const std::size_t record = attributes.max_record_size + attributes.control_size;
  return static_cast<std::uint8_t>(std::min(record / kBlockSize + 1, kLargest));
}

Status Describe(int fd, Attributes& attributes, std::span<const Key> keys) {
  TRY(CheckStoredAttributes(attributes));
  if (attributes.organization == Organization::kIndexed) {
    if (keys.empty()) return Status{RMS$_NPK};
    attributes.max_record_number = 0;
  } else {
    keys = {};
  }
  if (attributes.bucket_size == 0) attributes.bucket_size = DefaultBucketSize(attributes);
  return WritePrologue(fd, attributes, EncodeKeys(keys));
}

}  // namespace

Status CheckStoredAttributes(const Attributes& attributes) {
  const bool relative = attributes.organization == Organization::kRelative;
  const RecordFormat format = attributes.format;
  if (format != RecordFormat::kFixed && format != RecordFormat::kVariable &&
      !(relative && format == RecordFormat::kVfc)) {
    return Status{RMS$_RFM};
  }
  if (attributes.max_record_size > kLongestRecord ||
      (attributes.max_record_size == 0 && (relative || format == RecordFormat::kFixed))) {
    return Status{RMS$_MRS};
  }
  return relative && attributes.max_record_number > kHighestCell ? Status{RMS$_MRN} : kNormal;
}

Result<std::unique_ptr<RecordFile>> OpenStoredFile(const Opening& opening,
                                                   std::span<const Key> keys) {
  StoredContents contents{.attributes = opening.attributes};
  if (opening.is_new) TRY(Describe(opening.fd, contents.attributes, keys));
  contents.keys = TRY(ReadKeys(opening.fd, contents.attributes));
  if (!CheckStoredAttributes(contents.attributes).ok()) return Status{RMS$_PLG};

  const store::Use use{opening.writable, opening.others_read, opening.others_write};
  contents.keeper = TRY((store::CanHostSqlite() ? KeepHere : KeepInHelper)(opening.fd, use));
  return std::make_unique<StoredFile>(std::move(contents));
}

const std::vector<Key>* KeysOf(const RecordFile& file) {
  const auto* const stored = dynamic_cast<const StoredFile*>(&file);
  return stored != nullptr ? &stored->keys() : nullptr;
}

}  // namespace starlet::rms
