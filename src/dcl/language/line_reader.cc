#include "dcl/language/line_reader.h"

#include <bit>

#include "dcl/language/bounds.h"

namespace starlet::dcl {
namespace {

void AppendUtf8(std::string& text, int code_point) {
  constexpr int kLeadBits[] = {0x00, 0xC0, 0xE0, 0xF0};
  const int trailing = (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
  text += static_cast<char>(kLeadBits[trailing] | code_point >> (6 * trailing));
  for (int i = trailing - 1; i >= 0; --i) {
    text += static_cast<char>(0x80 | (code_point >> (6 * i) & 0x3F));
  }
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

}  // namespace

LineReader::LineReader(std::string bytes)
    : source_([bytes = std::move(bytes), next = std::size_t{0}]() mutable -> int {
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

int LineReader::NextCharacter() {
  constexpr int kHighSurrogate = 0xD800;
  constexpr int kSurrogateBits = 0x3FF;
  const int unit = NextUnit();
  if ((unit & ~kSurrogateBits) != kHighSurrogate) return unit;
  return 0x10000 + ((unit & kSurrogateBits) << 10 | (NextUnit() & kSurrogateBits));
}

std::optional<std::string> LineReader::ReadLine() {
  if (encoding_ == Encoding::kUnknown) DetectEncoding();
  int character = NextCharacter();
  if (after_return_ && character == '\n') character = NextCharacter();
  if (character == EOF) return std::nullopt;

  std::string line;
  for (; character != EOF && character != '\n' && character != '\r'; character = NextCharacter()) {
    if (line.size() > kLongestRecord) continue;
    if (encoding_ == Encoding::kBytes) {
      line += static_cast<char>(character);
    } else {
      AppendUtf8(line, character);
    }
  }
  after_return_ = character == '\r';
  return line;
}

std::string AsUtf8(std::string text) {
  if (IsUtf8(text)) return text;
  std::string converted;
  for (const char byte : text) AppendUtf8(converted, static_cast<unsigned char>(byte));
  return converted;
}

}  // namespace starlet::dcl
