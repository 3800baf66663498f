#include "text/line_reader.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace starlet {
namespace {

constexpr int kControlZ = 0x1A;

void AppendUtf8(std::string& text, int code_point) {
  constexpr int kLeadBits[] = {0x00, 0xC0, 0xE0, 0xF0};
  const int trailing = (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
  text += static_cast<char>(kLeadBits[trailing] | code_point >> (6 * trailing));
  for (int i = trailing - 1; i >= 0; --i) {
    text += static_cast<char>(0x80 | (code_point >> (6 * i) & 0x3F));
  }
}

}  // namespace

LineReader::LineReader(std::string bytes)
    : source_([bytes = FromCountedRecords(bytes).value_or(std::move(bytes)),
               next = std::size_t{0}]() mutable -> int {
        return next < bytes.size() ? static_cast<unsigned char>(bytes[next++]) : EOF;
      }) {}

// Without a mark, UTF-16 shows itself by the zero half of its first character.
void LineReader::DetectEncoding() {
  encoding_ = Encoding::kBytes;
  const int first = source_();
  peeked_ = {first};
  if (first == EOF || first == '\n') return;
  const int second = source_();
  peeked_.push_back(second);
  if ((first == 0xFF && second == 0xFE) || (first == 0xFE && second == 0xFF)) {
    encoding_ = first == 0xFF ? Encoding::kUtf16Little : Encoding::kUtf16Big;
    peeked_.clear();
  } else if (second != EOF && (first == 0) != (second == 0)) {
    encoding_ = second == 0 ? Encoding::kUtf16Little : Encoding::kUtf16Big;
  } else if (first == 0xEF && second == 0xBB) {
    peeked_.push_back(source_());
    if (peeked_.back() == 0xBF) peeked_.clear();
  }
}

int LineReader::NextByte() {
  if (peeked_.empty()) return source_();
  const int byte = peeked_.front();
  peeked_.pop_front();
  return byte;
}

int LineReader::NextUnit() {
  const int first = NextByte();
  if (encoding_ == Encoding::kBytes || first == EOF) return first;
  const int second = NextByte();
  if (second == EOF) return EOF;
  return encoding_ == Encoding::kUtf16Little ? second << 8 | first : first << 8 | second;
}

int LineReader::Decode() {
  constexpr int kHighSurrogate = 0xD800;
  constexpr int kSurrogateBits = 0x3FF;
  const int unit = NextUnit();
  if ((unit & ~kSurrogateBits) != kHighSurrogate) return unit;
  return 0x10000 + ((unit & kSurrogateBits) << 10 | (NextUnit() & kSurrogateBits));
}

int LineReader::NextCharacter() {
  const int character = next_character_ ? *std::exchange(next_character_, std::nullopt) : Decode();
  return character == kControlZ && Skip(EOF) ? EOF : character;
}

bool LineReader::Skip(int character) {
  if (!next_character_) next_character_ = Decode();
  if (*next_character_ != character) return false;
  next_character_.reset();
  return true;
}

std::optional<std::string> LineReader::ReadLine() {
  if (encoding_ == Encoding::kUnknown) DetectEncoding();
  int character = NextCharacter();
  if (after_return_ && (character == '\n' || (character == '\r' && Skip('\n')))) {
    character = NextCharacter();
  }
  if (character == EOF) return std::nullopt;

  std::string line;
  for (; character != EOF && character != '\n' && character != '\r'; character = NextCharacter()) {
    if (line.size() > kLongestLine) continue;
    if (encoding_ == Encoding::kBytes) {
      line += static_cast<char>(character);
    } else {
      AppendUtf8(line, character);
    }
  }
  after_return_ = character == '\r';
  return line;
}

std::vector<std::string> SplitLines(std::string bytes) {
  std::vector<std::string> lines;
  LineReader reader(std::move(bytes));
  for (auto line = reader.ReadLine(); line; line = reader.ReadLine()) {
    lines.push_back(*std::move(line));
  }
  return lines;
}

// Each has a word for its length, and is filled to an even one. No text starts with so small a
// word.
std::optional<std::string> FromCountedRecords(std::string_view bytes) {
  constexpr std::size_t kLongestCounted = 2048;
  std::string text;
  while (!bytes.empty()) {
    if (bytes.size() < 2) return std::nullopt;
    const std::size_t length =
        static_cast<unsigned char>(bytes[0]) | static_cast<unsigned char>(bytes[1]) << 8;
    const std::string_view record = bytes.substr(2, length);
    const bool is_text = record.find('\0') == record.npos && record.find('\n') == record.npos;
    if (length > kLongestCounted || record.size() < length || !is_text) return std::nullopt;
    text.append(record) += '\n';
    bytes.remove_prefix(std::min(bytes.size(), 2 + length + length % 2));
  }
  return text;
}

bool IsUtf8(std::string_view text) {
  int awaited = 0;
  for (const char byte : text) {
    const int ones = std::countl_one(static_cast<unsigned char>(byte));
    if (ones > 4 || (ones == 1) != (awaited > 0)) return false;
    awaited = ones > 1 ? ones - 1 : awaited - ones;
  }
  return awaited == 0;
}

}  // namespace starlet
