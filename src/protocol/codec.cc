#include "protocol/codec.h"

#include <algorithm>

namespace starlet::protocol {

void Writer::PutVarint(std::uint64_t number) {
  for (; number >= 0x80; number >>= 7) bytes_ += static_cast<char>(number | 0x80);
  bytes_ += static_cast<char>(number);
}

void Writer::Put(std::string_view text) {
  PutVarint(text.size());
  bytes_ += text;
}

void Writer::Put(const CpuSet& cpus) {
  const std::string_view all(reinterpret_cast<const char*>(cpus.bytes().data()),
                             cpus.bytes().size());
  Put(all.substr(0, all.find_last_not_of('\0') + 1));
}

// Most records are short, so one byte is set aside for the length.
std::size_t Writer::BeginRecord() {
  bytes_ += '\0';
  return bytes_.size();
}

void Writer::EndRecord(std::size_t start) {
  const std::size_t size = bytes_.size() - start;
  if (size < 0x80) {
    bytes_[start - 1] = static_cast<char>(size);
  } else {
    bytes_.replace(start - 1, 1, Encode(size));
  }
}

void Reader::Require(bool condition) {
  if (condition) return;
  ok_ = false;
  rest_ = {};
}

std::uint64_t Reader::GetVarint() {
  std::uint64_t number = 0;
  for (int shift = 0; shift < 64 && !rest_.empty(); shift += 7) {
    const auto byte = static_cast<std::uint8_t>(rest_.front());
    rest_.remove_prefix(1);
    number |= std::uint64_t{byte & 0x7FU} << shift;
    if (byte < 0x80) return number;
  }
  Require(false);
  return 0;
}

std::uint32_t Reader::GetCount(std::size_t most) {
  const std::uint64_t count = GetVarint();
  Require(count <= most);
  return ok_ ? static_cast<std::uint32_t>(count) : 0;
}

std::string_view Reader::GetBytes(std::size_t most) {
  const std::size_t size = GetCount(most);
  Require(size <= rest_.size());
  const std::string_view bytes = rest_.substr(0, size);
  rest_.remove_prefix(bytes.size());
  return bytes;
}

void Reader::Get(std::string& text) { text = GetBytes(rest_.size()); }

void Reader::Get(CpuSet& cpus) {
  cpus = {};
  const std::string_view bytes = GetBytes(cpus.bytes().size());
  std::copy(bytes.begin(), bytes.end(), reinterpret_cast<char*>(cpus.bytes().data()));
}

}  // namespace starlet::protocol
