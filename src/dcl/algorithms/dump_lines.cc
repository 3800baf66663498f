#include "dcl/algorithms/dump_lines.h"

#include <climits>

#include "base/ascii.h"

namespace starlet::dcl {
namespace {

constexpr std::size_t kOffsetDigits = 6;

std::size_t DigitsFor(std::size_t bytes, int radix) {
  return FormatUnsigned((std::uint64_t{1} << CHAR_BIT * bytes) - 1, radix).size();
}

std::string NumberIn(std::string_view bytes, int radix) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    value |= std::uint64_t{static_cast<unsigned char>(bytes[i])} << CHAR_BIT * i;
  }
  return FormatUnsigned(value, radix, DigitsFor(bytes.size(), radix), radix == 10 ? ' ' : '0');
}

}  // namespace

std::vector<std::string> DumpLines(std::string_view bytes, const DumpStyle& style,
                                   std::uint64_t first_offset) {
  const std::size_t column = 1 + DigitsFor(style.unit, style.radix);
  const auto width_for = [&](std::size_t count) {
    return count / style.unit * column + 1 + count + 1 + kOffsetDigits;
  };
  std::size_t per_line = style.unit;
  while (width_for(2 * per_line) <= style.width) per_line *= 2;

  std::vector<std::string> lines;
  for (std::size_t offset = 0; offset < bytes.size(); offset += per_line) {
    const std::string_view part = bytes.substr(offset, per_line);
    std::string numbers;
    for (std::size_t i = 0; i < part.size(); i += style.unit) {
      numbers.insert(0, RightJustify(NumberIn(part.substr(i, style.unit), style.radix), column));
    }
    std::string text(per_line, '.');
    for (std::size_t i = 0; i < part.size(); ++i) {
      if (part[i] >= ' ' && part[i] <= '~') text[i] = part[i];
    }
    std::string& line = lines.emplace_back(RightJustify(numbers, per_line / style.unit * column));
    line.append(" ").append(text).append(" ");
    line += FormatUnsigned(first_offset + offset, style.radix, kOffsetDigits);
  }
  return lines;
}

}  // namespace starlet::dcl
