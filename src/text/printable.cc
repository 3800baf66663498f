#include "text/printable.h"

#include <algorithm>
#include <bit>

#include "base/ascii.h"

namespace starlet {
namespace {

constexpr unsigned char kFirstGraphic = 0xA0;  // Of the characters above ASCII

// How many bytes of UTF-8 at the front of `text` are a graphic character above ASCII, if any are.
std::size_t GraphicLength(std::string_view text) {
  constexpr char32_t kLeast[] = {0, 0, kFirstGraphic, 0x800, 0x10000};  // For each length
  const auto lead = static_cast<unsigned char>(text.front());
  const std::size_t length = std::countl_one(lead);
  if (length < 2 || length > std::min<std::size_t>(4, text.size())) return 0;
  char32_t code = lead & 0x7FU >> length;
  for (const unsigned char next : text.substr(1, length - 1)) {
    if (std::countl_one(next) != 1) return 0;
    code = code << 6 | (next & 0x3FU);
  }
  return code >= kLeast[length] ? length : 0;
}

bool IsEightBitControl(unsigned char byte) { return byte >= 0x80 && byte < kFirstGraphic; }

}  // namespace

std::string Printable(std::string_view text, std::string_view kept) {
  std::string shown(text);
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t graphic = GraphicLength(text.substr(at));
    const char c = text[at];
    // In UTF-8, an eight-bit control is 0xC2 and then its own byte.
    const bool starts_one = c == '\xC2' && at + 1 < text.size() && IsEightBitControl(text[at + 1]);
    if (starts_one || IsEightBitControl(c) || (IsControl(c) && kept.find(c) == kept.npos)) {
      shown[at] = '.';
    }
    at += std::max<std::size_t>(graphic, 1);
  }
  return shown;
}

}  // namespace starlet
