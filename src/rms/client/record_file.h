// An open file and its one stream of records, in C++'s terms. Each failure throws a FileError.
#pragma once

#include <rms.h>

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/time.h"
#include "rms/client/file_names.h"

namespace starlet::client {

inline constexpr std::size_t kBlockSize = 512;

// What a file is created with. As it stands, it is text that any Linux program can read.
struct FileFormat {
  std::uint8_t organization = FAB$C_SEQ;
  std::uint8_t record_format = FAB$C_STMLF;
  std::uint8_t record_attributes = FAB$M_CR;
  std::uint16_t record_size = 0;  // Of every record, or the limit; 0 for none.
  std::uint8_t control_size = 0;  // Of a VFC record's header.
  std::uint8_t bucket_size = 0;
  std::uint32_t highest_record = 0;  // Of a relative file; 0 for no limit.
  std::uint16_t extension = 0;
  std::uint16_t global_buffers = 0;
  std::uint32_t allocation = 0;
  std::vector<XABKEY> keys = {};            // Of an indexed file, without links or names.
  std::vector<std::string> key_names = {};  // One for each key, or none.
};

// Neither has the keys, and the first has no allocation.
FileFormat FormatIn(const FAB& fab);
void SetFormat(FAB& fab, const FileFormat& format);

// What a file's header says.
struct FileFacts {
  FileFormat format;
  std::uint64_t size = 0;  // In bytes.
  std::uint32_t allocated_blocks = 0;
  std::uint16_t longest_record = 0;
  std::uint16_t version_limit = 0;
  std::uint16_t protection = 0;  // A set bit denies.
  std::uint32_t owner = 0;       // A UIC.
  std::uint16_t revision = 0;
  Time created{};  // Each is zero if there is none.
  Time revised{};
  Time expires{};
  Time backed_up{};
  std::array<std::uint16_t, 3> file_id{};
  std::array<std::uint16_t, 3> directory_id{};

  std::uint64_t used_blocks() const { return (size + kBlockSize - 1) / kBlockSize; }
};

struct Access {
  std::uint8_t operations = FAB$M_GET;  // FAB$B_FAC
  std::uint8_t sharing = 0;             // FAB$B_SHR; by default readers share, and writers do not.
  std::uint32_t options = 0;            // FAB$L_FOP
  bool at_end = false;                  // Put() appends.
};

inline constexpr std::uint8_t kShareAll = FAB$M_SHRGET | FAB$M_SHRPUT | FAB$M_SHRUPD | FAB$M_SHRDEL;

// For one who only reads, minds no writer, and takes no record's lock.
inline constexpr Access kReadShared{.sharing = kShareAll | FAB$M_UPI};
inline constexpr Access kWriting{.operations = FAB$M_PUT};
inline constexpr Access kAppending{.operations = FAB$M_PUT, .at_end = true};

// A key's value, or a relative file's record number as a longword.
struct Key {
  std::string_view value;
  std::uint8_t index = 0;
};

using Rfa = std::array<std::uint16_t, 3>;

class RecordFile {
 public:
  // Fails with OPENIN, or with OPENOUT if it is not to be read.
  static RecordFile Open(const Naming& naming, const Access& access = {});

  // Makes the next version. `more_xabs` joins the chain for this call. Fails with OPENOUT.
  static RecordFile Create(const Naming& naming, const FileFormat& format = {},
                           const Access& access = kWriting, void* more_xabs = nullptr);

  RecordFile(RecordFile&&) noexcept;
  RecordFile& operator=(RecordFile&&) noexcept;
  ~RecordFile();  // Closes it, and takes no notice of a failure: a writer calls Close().

  const FileName& name() const;
  bool is_on_disk() const;
  bool was_created() const;
  FileFacts Facts();

  // The record lasts until the next call. `options` are RAB$M_NLK, WAT, KGE and their kin.
  // Each gives nothing at the end of the file, or for a key that no record has.
  std::optional<std::string_view> Get(std::uint32_t options = 0);
  std::optional<std::string_view> Get(const Key& key, std::uint32_t options = 0);
  std::optional<std::string_view> GetAt(const Rfa& rfa, std::uint32_t options = 0);
  Rfa rfa() const;  // Of the record last read or written.

  void Put(std::string_view record);  // In an indexed file, wherever its key belongs.
  void PutNumbered(std::uint32_t number, std::string_view record);
  void Update(std::string_view record);  // The one last read.
  void Delete();
  void Rewind(std::uint8_t key_index = 0);
  void SkipToEnd();
  void Flush();

  // The fixed part of the VFC record last read, and of the next to be written.
  std::string_view control() const;
  void set_control(std::string_view bytes);

  // With FAB$M_BIO. Blocks count from 1, and 0 is the next. An empty result is the end of the file.
  std::string_view ReadBlocks(std::uint32_t first = 0);
  void WriteBlocks(std::string_view bytes, std::uint32_t first = 0);

  // Fails with CLOSEOUT, as when the disk has filled.
  void Close();

  // Closes a file that has been created, and deletes it. Any earlier version is the newest again.
  void Discard();

  // For whatever else RMS can do.
  FAB& fab();
  RAB& rab();

 private:
  struct State;
  explicit RecordFile(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

FileFacts FactsOf(const Naming& naming);

// All of a text file, for a LineReader: a stream file's bytes as they are, or any other's records
// with a new-line after each. More than `limit` bytes is SS$_INSFMEM.
struct Text {
  FileName name;
  std::string bytes;
};
Text ReadText(const Naming& naming, std::size_t limit = SIZE_MAX);

}  // namespace starlet::client
