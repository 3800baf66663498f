// How the records of a sequential file become bytes, and bytes records. It touches no file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "rms/records/attributes.h"
#include "rms/records/frames.h"

namespace starlet::rms {

// The control area of a print file's plain line: one new line before, and a carriage return after.
inline constexpr std::string_view kPrintAsLine = "\x01\x8D";

// What lies at some place in a file.
struct Item {
  enum class Kind : std::uint8_t {
    kRecord,
    kFramedRecord,
    kUnendedRecord,  // The file ends with no terminator.
    kMarkedLine,     // Its record is in an amendment, if there is one.
    kAmendment,      // `data` is the frame's payload.
    kFiller,
    kIncomplete,  // More bytes are needed. At the end of the file, it is damaged instead.
    kDamaged,
  };

  Kind kind = Kind::kIncomplete;
  std::size_t extent = 0;
  std::string_view data;
  std::string_view control;
};

class Encoding {
 public:
  // The layout is known, and the attributes have been checked.
  explicit Encoding(const Attributes& attributes);

  // The first item of `bytes`, which are not empty and lie at `offset`.
  Item Parse(std::string_view bytes, std::uint64_t offset, bool ends_file) const;

  // The bytes that put a record at `offset`, and how many of them precede it as filler.
  struct Encoded {
    std::string bytes;
    std::size_t filler = 0;
  };
  Encoded Encode(std::string_view control, std::string_view data, std::uint64_t offset) const;

  // The size of a record that is stored as just its data, or that and a line feed, when it is not
  // the first. 0 for any other.
  std::size_t PlainExtent(std::string_view control, std::string_view data) const {
    if (scheme_ == Scheme::kLines) {
      const bool plain = control == usual_control_ && (data.empty() || StartsPlainly(data[0])) &&
                         data.find('\n') == data.npos;
      return plain ? data.size() + 1 : 0;
    }
    if (scheme_ == Scheme::kBytes) return data.size();
    const bool plain = scheme_ == Scheme::kFixed && !keeps_to_blocks_;
    return plain && (ends_with_lf_ || stride_ == size_) ? stride_ : 0;
  }

  // Whether the records are lines among which there may be frames.
  bool has_frames() const { return scheme_ == Scheme::kLines; }

  // Whether a line of such a file that starts so is just its record.
  static bool StartsPlainly(char first) { return first != kFrameStart[0] && first != kAmendedMark; }

  bool NeedsFrame(std::string_view control, std::string_view data, std::uint64_t offset) const;

  // A frame's record, which starts with its control area.
  Item Unframe(Item::Kind kind, std::size_t extent, std::string_view payload) const;

  // Whether a record can start at `offset`, after the byte `before`.
  bool MayStartAt(std::uint64_t offset, char before) const;

  // What must be added to a file that ends so, before a record can be. Nothing if it ends in part
  // of one.
  std::optional<std::string_view> Completion(std::uint64_t size, char last) const;

  // Where a FIX record lies, counting from 0.
  std::uint64_t OffsetOf(std::uint64_t index) const;
  std::size_t stride() const { return stride_; }

  // The control area of a record that is a plain line.
  std::string_view usual_control() const { return usual_control_; }

 private:
  enum class Scheme : std::uint8_t { kLines, kFixed, kCounted, kStream, kStreamCr, kBytes };

  static Scheme SchemeOf(const Attributes& attributes);
  Item ParseLine(std::string_view bytes, bool ends_file) const;
  Item ParseFixed(std::string_view bytes, std::uint64_t offset, bool ends_file) const;
  Item ParseCounted(std::string_view bytes, std::uint64_t offset, bool ends_file) const;
  std::size_t FillerBefore(std::size_t extent, std::uint64_t offset) const;
  bool IsTerminator(char byte) const;

  Scheme scheme_;
  bool is_stream_;
  bool ends_with_lf_;  // Of FIX
  bool keeps_to_blocks_;
  bool high_byte_first_;
  std::size_t origin_;
  std::size_t size_;
  std::size_t stride_;
  std::string usual_control_;
};

// A count of under 2,304 has such a high byte, and text does not.
constexpr bool IsBelowTab(char byte) { return static_cast<unsigned char>(byte) < '\t'; }

}  // namespace starlet::rms
