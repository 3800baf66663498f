// Turns bytes, as editors on any system save them, into lines.
#pragma once

#include <cstdio>
#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace starlet {

inline constexpr std::size_t kLongestLine = 32767;

// Lines end with LF, CR LF, CR, or the CR CR LF of a file that was transferred twice. A byte-order
// mark and a last Ctrl/Z are dropped, UTF-16 becomes UTF-8, and other bytes stay as they are. It
// takes no byte past the end of a line, so the rest of a pipe is left for an image to read.
class LineReader {
 public:
  using ByteSource = std::function<int()>;  // Gives EOF at the end.

  explicit LineReader(ByteSource source) : source_(std::move(source)) {}
  // These may also be variable-length records, as a file has that was copied from VMS in binary.
  explicit LineReader(std::string bytes);

  // A line over kLongestLine is cut to one byte more, which its user must refuse.
  std::optional<std::string> ReadLine();

 private:
  enum class Encoding { kUnknown, kBytes, kUtf16Little, kUtf16Big };

  void DetectEncoding();
  int NextByte();
  int NextUnit();
  int Decode();
  int NextCharacter();
  bool Skip(int character);

  ByteSource source_;
  std::deque<int> peeked_;
  std::optional<int> next_character_;
  Encoding encoding_ = Encoding::kUnknown;
  bool after_return_ = false;
};

std::vector<std::string> SplitLines(std::string bytes);

// Variable-length records as lines. Nothing, unless that is what all of `bytes` are.
std::optional<std::string> FromCountedRecords(std::string_view bytes);

bool IsUtf8(std::string_view text);

}  // namespace starlet
