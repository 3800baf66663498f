// Bytes as DUMP shows them: numbers from right to left, then text from left to right, then the
// line's offset.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace starlet::dcl {

struct DumpStyle {
  int radix = 16;
  std::size_t unit = 4;    // The bytes in a number.
  std::size_t width = 80;  // A line has as many bytes as fit, to a power of two.
};

std::vector<std::string> DumpLines(std::string_view bytes, const DumpStyle& style,
                                   std::uint64_t first_offset = 0);

}  // namespace starlet::dcl
