// What is sorted: a record, with a key that is only bytes.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <string_view>

#include "base/result.h"

namespace starlet::sort {

struct Item {
  std::string_view key;  // It takes no room of its own if it is the very start of `record`.
  std::string_view record;
};

// Keys are in the order of their bytes, and the shorter of two is taken to be padded with nulls.
inline int CompareKeys(std::string_view a, std::string_view b) {
  const std::size_t common = std::min(a.size(), b.size());
  if (const int order = a.substr(0, common).compare(b.substr(0, common)); order != 0) return order;
  const auto goes_on = [&](std::string_view key) {
    return key.find_first_not_of('\0', common) != std::string_view::npos;
  };
  return static_cast<int>(goes_on(a)) - static_cast<int>(goes_on(b));
}

// The first eight bytes, as a number.
inline std::uint64_t PrefixOf(std::string_view key) {
  static_assert(std::endian::native == std::endian::little);
  std::uint64_t bytes = 0;
  if (key.size() >= sizeof bytes) {
    std::memcpy(&bytes, key.data(), sizeof bytes);
  } else {
    key.copy(reinterpret_cast<char*>(&bytes), key.size());
  }
  return __builtin_bswap64(bytes);
}

// Orders two keys in place of CompareKeys, unless it is empty.
using Comparison = std::function<int(std::string_view, std::string_view)>;

inline int Compare(const Comparison& comparison, std::string_view a, std::string_view b) {
  return comparison ? comparison(a, b) : CompareKeys(a, b);
}

class Source {
 public:
  virtual ~Source() = default;

  // Null after the last, however often it is called. The item lasts until the next call.
  virtual Result<const Item*> Next() = 0;
};

// How an item lies in memory and in a work file: this, at any alignment, and then its bytes.
class Stored {
 public:
  explicit Stored(const Item& item)
      : key_size_(static_cast<std::uint32_t>(item.key.size())),
        record_size_(static_cast<std::uint32_t>(item.record.size())) {
    if (item.key.data() == item.record.data() && key_size_ <= record_size_) key_size_ |= kShared;
  }

  explicit Stored(const char* at) { std::memcpy(this, at, sizeof *this); }

  std::size_t size() const { return sizeof *this + record_offset() + record_size_; }

  void Write(const Item& item, char* at) const {
    std::memcpy(at, this, sizeof *this);
    item.key.copy(at + sizeof *this, record_offset());
    item.record.copy(at + sizeof *this + record_offset(), record_size_);
  }

  Item Read(const char* at) const {
    at += sizeof *this;
    return {{at, key_size_ & ~kShared}, {at + record_offset(), record_size_}};
  }

 private:
  static constexpr std::uint32_t kShared = 1U << 31;

  std::size_t record_offset() const { return (key_size_ & kShared) != 0 ? 0 : key_size_; }

  std::uint32_t key_size_;
  std::uint32_t record_size_;
};

}  // namespace starlet::sort
