#pragma once

#include <string>
#include <string_view>

#include "base/ascii.h"

namespace starlet {

// Upper case in the DEC Multinational Character Set, whose accented letters are much as in Latin-1.
inline std::string UpcaseMultinational(std::string_view text) {
  std::string upper = Upcase(text);
  for (char& c : upper) {
    const auto code = static_cast<unsigned char>(c);
    if (code >= 0xE0 && code <= 0xFD && code != 0xF0) c = static_cast<char>(code - 0x20);
  }
  return upper;
}

}  // namespace starlet
