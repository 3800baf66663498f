// The unit of the saved state, which journal.h describes.
#pragma once

#include <endian.h>
#include <zlib.h>

#include <cstdint>
#include <string>
#include <string_view>

namespace starlet::executive {

struct FrameHeader {
  std::uint32_t length;
  std::uint32_t checksum;
};

inline std::uint32_t ChecksumOf(std::string_view bytes) {
  return static_cast<std::uint32_t>(
      crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

inline std::string Frame(std::string_view body) {
  const FrameHeader header{htole32(static_cast<std::uint32_t>(body.size())),
                           htole32(ChecksumOf(body))};
  return std::string(reinterpret_cast<const char*>(&header), sizeof header).append(body);
}

}  // namespace starlet::executive
