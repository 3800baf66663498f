// Reads the numbers in a table that the compiler wrote, and that is trusted.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

namespace starlet {

class DwarfReader {
 public:
  DwarfReader(const std::uint8_t* start, std::size_t size) : next_(start), end_(start + size) {}

  const std::uint8_t* next() const { return next_; }
  bool AtEnd() const { return next_ >= end_; }
  void Skip(std::size_t bytes) { next_ += bytes; }

  template <typename Integer>
  Integer Read() {
    Integer value = 0;
    std::memcpy(&value, next_, sizeof value);
    next_ += sizeof value;
    return value;
  }

  // LEB128: seven bits to a byte, with the eighth set in all but the last.
  std::uintptr_t ReadUnsigned() {
    std::uintptr_t value = 0;
    for (int shift = 0;; shift += 7) {
      value |= std::uintptr_t{*next_ & 0x7fU} << shift;
      if (!(*next_++ & 0x80)) return value;
    }
  }

  std::intptr_t ReadSigned() {
    const std::uint8_t* const start = next_;
    const std::uint64_t value = ReadUnsigned();
    const std::uint64_t sign = std::uint64_t{1} << (7 * (next_ - start) - 1);
    return static_cast<std::intptr_t>((value ^ sign) - sign);
  }

 private:
  const std::uint8_t* next_;
  const std::uint8_t* end_;
};

}  // namespace starlet
