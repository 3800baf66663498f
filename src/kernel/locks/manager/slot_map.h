// A map from small numbers to rows, for a Table. It finds a row in constant time, adds nothing to
// its size, never moves it, and lists the rows in order. It has as much of std::map as Table uses.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "base/ids.h"

namespace starlet::kernel::locks {

// Only the low `kBits` of a key count.
template <typename Key, typename Row, int kBits>
class SlotMap {
 public:
  using value_type = std::pair<Key, Row>;
  static constexpr std::uint32_t kCapacity = 1U << kBits;

  template <typename Map, typename Entry>
  struct Cursor {
    Map* map;
    std::uint32_t at;

    Entry& operator*() const { return map->pages_[at / kPerPage]->entries[at % kPerPage]; }
    Entry* operator->() const { return &**this; }
    Cursor& operator++() { return *this = {map, map->FirstUsedFrom(at + 1)}; }
    bool operator==(const Cursor&) const = default;
  };
  using iterator = Cursor<SlotMap, value_type>;
  using const_iterator = Cursor<const SlotMap, const value_type>;

  const_iterator begin() const { return {this, FirstUsedFrom(0)}; }
  const_iterator end() const { return {this, kCapacity}; }
  iterator end() { return {this, kCapacity}; }
  const_iterator find(Key key) const { return {this, contains(key) ? IndexOf(key) : kCapacity}; }
  iterator find(Key key) { return {this, contains(key) ? IndexOf(key) : kCapacity}; }
  const_iterator lower_bound(Key key) const { return {this, FirstUsedFrom(IndexOf(key))}; }
  std::size_t size() const { return size_; }

  bool contains(Key key) const {
    const std::uint32_t index = IndexOf(key);
    return (UsedOf(index / kPerPage) >> index % kPerPage & 1) != 0;
  }

  std::pair<iterator, bool> try_emplace(Key key) {
    const std::uint32_t index = IndexOf(key);
    if (contains(key)) return {{this, index}, false};
    const std::uint32_t number = index / kPerPage;
    while (pages_.size() <= number) {
      with_room_.insert(static_cast<std::uint32_t>(pages_.size()));
      pages_.emplace_back();
    }
    if (!pages_[number]) pages_[number] = std::make_unique<Page>();
    Page& page = *pages_[number];
    page.entries[index % kPerPage] = {key, Row()};
    page.used |= std::uint64_t{1} << index % kPerPage;
    if (page.used == kFull) with_room_.erase(number);
    ++size_;
    return {{this, index}, true};
  }

  Row& operator[](Key key) { return try_emplace(key).first->second; }

  void clear() { *this = {}; }

  void erase(iterator entry) { erase(Key{entry.at}); }
  void erase(Key key) {
    if (!contains(key)) return;
    const std::uint32_t number = IndexOf(key) / kPerPage;
    Page& page = *pages_[number];
    if (page.used == kFull) with_room_.insert(number);
    page.used &= ~(std::uint64_t{1} << IndexOf(key) % kPerPage);
    // The first page with room is about to be needed again.
    if (page.used == 0 && number != *with_room_.begin()) pages_[number].reset();
    --size_;
  }

  // It depends only on what the map holds, and not on how that came about. kCapacity if it is full.
  std::uint32_t LowestFree() const {
    if (with_room_.empty()) return static_cast<std::uint32_t>(pages_.size()) * kPerPage;
    const std::uint32_t number = *with_room_.begin();
    return number * kPerPage + std::countr_one(UsedOf(number));
  }

 private:
  static constexpr std::uint32_t kPerPage = 64;
  static constexpr std::uint64_t kFull = UINT64_MAX;

  struct Page {
    std::uint64_t used = 0;
    std::array<value_type, kPerPage> entries;
  };

  static std::uint32_t IndexOf(Key key) { return Number(key) % kCapacity; }

  std::uint64_t UsedOf(std::uint32_t page) const {
    return page < pages_.size() && pages_[page] ? pages_[page]->used : 0;
  }

  std::uint32_t FirstUsedFrom(std::uint32_t index) const {
    for (; index / kPerPage < pages_.size(); index += kPerPage - index % kPerPage) {
      const std::uint64_t rest = UsedOf(index / kPerPage) >> index % kPerPage;
      if (rest != 0) return index + std::countr_zero(rest);
    }
    return kCapacity;
  }

  std::vector<std::unique_ptr<Page>> pages_;
  std::set<std::uint32_t> with_room_;
  std::size_t size_ = 0;
};

}  // namespace starlet::kernel::locks
