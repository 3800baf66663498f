// As many items as can be sorted within the processor's cache.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "sort/engine/block.h"
#include "sort/engine/item.h"

namespace starlet::sort {

class Batch {
 public:
  Batch() = default;
  explicit Batch(Block block) : block_(std::move(block)) {}

  // The size of a block that has room for just this item.
  static constexpr std::size_t RoomFor(std::size_t stored_size) {
    return stored_size + kRoomToSort + alignof(Entry);
  }

  // False if it has no room.
  bool Add(const Item& item) {
    const Stored stored(item);
    if (RoomFor(bytes_ + stored.size()) + count_ * kRoomToSort > block_.size()) return false;
    stored.Write(item, block_.data() + bytes_);
    bytes_ += stored.size();
    largest_item_ = std::max(largest_item_, stored.size());
    ++count_;
    return true;
  }

  std::size_t bytes() const { return bytes_; }
  std::size_t count() const { return count_; }
  std::size_t largest_item() const { return largest_item_; }
  std::size_t capacity() const { return block_.size(); }

  // Moves the items to `run`, which has room for bytes(). Equal ones stay in their order.
  void SortInto(char* run, const Comparison& comparison);

 private:
  friend class RadixSort;

  struct Entry {
    std::uint64_t prefix;  // Eight bytes of the key.
    std::uint32_t offset;  // Of the item in the block.
    std::uint32_t key_size;
  };
  static constexpr std::size_t kRoomToSort = 2 * sizeof(Entry);

  Block block_;
  std::size_t bytes_ = 0;
  std::size_t count_ = 0;
  std::size_t largest_item_ = 0;
};

}  // namespace starlet::sort
