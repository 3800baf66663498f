// What VMS keeps in a file's header and Linux has no place for. It lives in an extended attribute.
// A file that has none, or that Linux has rewritten, is judged by what it holds.
#pragma once

#include <fabdef.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/result.h"

namespace starlet::rms {

inline constexpr std::size_t kBlockSize = 512;
inline constexpr std::size_t kLongestRecord = 32767;

enum class Organization : std::uint8_t {
  kSequential = FAB$C_SEQ,
  kRelative = FAB$C_REL,
  kIndexed = FAB$C_IDX,
};

enum class RecordFormat : std::uint8_t {
  kUndefined = FAB$C_UDF,
  kFixed = FAB$C_FIX,
  kVariable = FAB$C_VAR,
  kVfc = FAB$C_VFC,
  kStream = FAB$C_STM,
  kStreamLf = FAB$C_STMLF,
  kStreamCr = FAB$C_STMCR,
};

// How the FIX, VAR or VFC records of a sequential file lie in its bytes.
enum class Layout : std::uint8_t {
  kUnknown,  // To be found from the bytes, as after block I/O or a change of format
  kLines,    // Each ends with a line feed.
  kPacked,   // FIX, with nothing between
  kVms,      // As on a VMS disk: aligned to words, and counted unless FIX
};

// The defaults describe a plain Linux file.
struct Attributes {
  Organization organization = Organization::kSequential;
  RecordFormat format = RecordFormat::kStreamLf;
  std::uint8_t record_attributes = FAB$M_CR;  // FAB$B_RAT
  std::uint8_t control_size = 0;              // FAB$B_FSZ
  std::uint8_t bucket_size = 0;               // FAB$B_BKS
  Layout layout = Layout::kUnknown;
  std::uint16_t max_record_size = 0;  // FAB$W_MRS
  std::uint16_t longest_record = 0;   // XAB$W_LRL, or 0 if that is not known
  std::uint16_t extension = 0;        // FAB$W_DEQ
  std::uint16_t global_buffers = 0;   // FAB$W_GBC
  std::uint16_t revision = 1;         // XAB$W_RVN
  std::uint32_t max_record_number = 0;
  std::uint32_t allocation = 0;       // Blocks asked for. See AllocatedBlocks.
  std::uint32_t characteristics = 0;  // As XAB$_UCHAR has them

  // VMS times, or 0 for none. With no date of creation, the file has Linux's.
  std::int64_t created = 0;
  std::int64_t expires = 0;
  std::int64_t backed_up = 0;

  // What loading them found. These are never stored.
  bool stored = false;            // The file has the extended attribute.
  bool cut_short = false;         // It has lost its end since then.
  std::uint16_t header_size = 0;  // It starts by describing itself, in so many bytes.

  friend bool operator==(const Attributes&, const Attributes&) = default;

  bool has_carriage_control() const {
    return (record_attributes & (FAB$M_CR | FAB$M_FTN | FAB$M_PRN)) != 0;
  }
  bool is_stream() const { return format >= RecordFormat::kStream; }
};

// Of an open file. Whatever is not a regular file has the defaults. RMS$_IFA if they are damaged,
// or of a later version.
Result<Attributes> LoadAttributes(int fd);

// The same by name. A file that may not be read has the defaults.
Result<Attributes> LoadAttributes(const std::string& path);

// Changes how the file is read, and none of its bytes. Whoever changes the format or the record
// size sets the layout to kUnknown. RMS$_ATW if the file system has no extended attributes, unless
// the file reads the same without. It takes write permission, but any descriptor will do.
Status StoreAttributes(int fd, const Attributes& attributes);

// RMS$_ORG, RFM, RAT, MRS or FSZ if no file can have these.
Status CheckAttributes(const Attributes& attributes);

// XAB$L_HBK of a file of so many bytes.
std::uint32_t AllocatedBlocks(const Attributes& attributes, std::uint64_t size);

}  // namespace starlet::rms
