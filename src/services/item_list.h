// Item lists, in the 32-bit or the 64-bit form.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/cpu_set.h"
#include "runtime/calls/caller.h"

namespace starlet {

// What an item holds. Most are short enough to need no allocation.
using ItemValue = std::string;

template <typename T>
ItemValue BytesOf(const T& value) {
  return {reinterpret_cast<const char*>(&value), sizeof value};
}

// A figure that is too large for its item is given as the largest that fits.
template <typename T>
ItemValue Longword(T value) {
  if constexpr (std::is_enum_v<T> || sizeof(T) <= sizeof(std::uint32_t)) {
    return BytesOf(static_cast<std::uint32_t>(value));
  } else {
    return BytesOf(static_cast<std::uint32_t>(std::clamp<T>(value, 0, UINT32_MAX)));
  }
}

// As many quadwords as the machine's CPUs need.
inline ItemValue Bitmap(const CpuSet& cpus, std::uint32_t max_cpus) {
  return {reinterpret_cast<const char*>(cpus.bytes().data()), (max_cpus + 63) / 64 * 8};
}

struct Item {
  int code;  // Signed, as the codes that chain lists are.
  std::size_t length;
  Address buffer;
  Address last_field;  // Usually where the return length goes.

  // Stores as much as fits, and that length.
  Status Write(std::string_view value) const;

  // The same, and fills the rest of the buffer with zeros.
  Status Fill(std::string_view value) const;

  // Reads an input item of up to a longword.
  Result<std::uint32_t> ReadLongword() const;
};

class ItemList {
 public:
  explicit ItemList(Address address) : next_(address) {}

  bool given() const { return next_ != Address{}; }

  // Nothing at the end. It follows a chain to another list.
  Result<std::optional<Item>> Next();

  // Fills each of the remaining items with what `value_of` gives for its code.
  template <typename ValueOf>
  Status Answer(ValueOf value_of) {
    while (const std::optional<Item> item = TRY(Next())) TRY(item->Fill(TRY(value_of(item->code))));
    return kNormal;
  }

 private:
  Address next_;
  std::optional<bool> wide_;
  int links_ = 0;
};

}  // namespace starlet
