#pragma once

#include <cstddef>
#include <cstdint>

namespace starlet::rms::store {

// XXH3, which is the same for every processor and size of pointer.
std::uint64_t Checksum(const void* bytes, std::size_t size);

// Of all that comes before a structure's last member, `checksum`.
template <typename T>
std::uint64_t ChecksumOf(const T& sealed) {
  return Checksum(&sealed, sizeof sealed - sizeof(std::uint64_t));
}

}  // namespace starlet::rms::store
