#include "dialect/source_text.h"

#include <bit>
#include <optional>

#include "dialect/text.h"
#include "text/line_reader.h"

namespace starlet::dialect {
namespace {

using namespace std::string_view_literals;

char32_t WordAt(std::string_view bytes, size_t at, std::endian order) {
  const char32_t first = static_cast<unsigned char>(bytes[at]);
  const char32_t second = static_cast<unsigned char>(bytes[at + 1]);
  return order == std::endian::little ? first | second << 8 : second | first << 8;
}

void AppendUtf8(char32_t code, std::string& text) {
  const int trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  constexpr char32_t kLead[] = {0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(kLead[trailing] | code >> 6 * trailing);
  for (int n = trailing; n-- > 0;) text += static_cast<char>(0x80 | (code >> 6 * n & 0x3F));
}

std::optional<std::string> FromUtf16(std::string_view bytes) {
  if (bytes.size() < 4) return std::nullopt;
  for (const std::endian order : {std::endian::little, std::endian::big}) {
    const auto is_ascii = [&](size_t at) { return WordAt(bytes, at, order) - 1 < 0x7F; };
    const bool marked = WordAt(bytes, 0, order) == 0xFEFF;
    if (!marked && !(is_ascii(0) && is_ascii(2))) continue;
    std::string text;
    for (size_t at = marked ? 2 : 0; at + 1 < bytes.size(); at += 2) {
      char32_t code = WordAt(bytes, at, order);
      if (code >> 10 == 0xD800 >> 10 && at + 3 < bytes.size()) {
        at += 2;
        code = 0x10000 + ((code & 0x3FF) << 10 | (WordAt(bytes, at, order) & 0x3FF));
      }
      AppendUtf8(code, text);
    }
    return text;
  }
  return std::nullopt;
}

}  // namespace

std::string DecodeSource(std::string_view bytes) {
  std::optional<std::string> decoded = FromCountedRecords(bytes);
  if (!decoded) decoded = FromUtf16(bytes);
  std::string_view text = decoded ? *decoded : bytes;

  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  const size_t last = text.find_last_not_of("\0\x1A\r\n"sv);
  if (last == std::string_view::npos) return "";
  // CR CR LF is a CRLF file that went through a second text-mode transfer.
  const std::string lines = ReplaceAll(text.substr(0, last + 1), "\r\r\n", "\n");
  return ReplaceAll(ReplaceAll(lines, "\r\n", "\n"), "\r", "\n") + '\n';
}

}  // namespace starlet::dialect
