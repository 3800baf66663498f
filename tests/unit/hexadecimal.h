#pragma once

#include <string>

namespace starlet {

// Abseil's function for this differs between its releases.
inline std::string FromHexadecimal(const std::string& digits) {
  std::string bytes;
  for (std::size_t at = 0; at < digits.size(); at += 2) {
    bytes += static_cast<char>(std::stoi(digits.substr(at, 2), nullptr, 16));
  }
  return bytes;
}

}  // namespace starlet
