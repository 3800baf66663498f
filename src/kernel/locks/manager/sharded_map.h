// A hash map for a Table, in so many small parts that none takes long to grow or to save. It has as
// much of std::map as Table uses.
#pragma once

#include <absl/container/node_hash_map.h>
#include <absl/hash/hash.h>

#include <array>
#include <utility>

namespace starlet::kernel::locks {

// The order of its rows differs from run to run.
template <typename Key, typename Row>
class ShardedMap {
  static constexpr std::size_t kShards = 1024;
  using Shard = absl::node_hash_map<Key, Row>;

 public:
  template <typename Map, typename Iterator>
  struct Cursor {
    Map* map;
    std::size_t shard = kShards;
    Iterator at{};

    auto& operator*() const { return *at; }
    auto* operator->() const { return &*at; }
    bool operator==(const Cursor& other) const {
      return shard == other.shard && (shard == kShards || at == other.at);
    }

    Cursor& operator++() {
      if (++at == map->shards_[shard].end()) *this = map->FirstFrom(shard + 1);
      return *this;
    }

    // Whether lower_bound() of its key would come back to it.
    bool is_resumable() const { return at == map->shards_[shard].begin(); }
  };
  using iterator = Cursor<ShardedMap, typename Shard::iterator>;
  using const_iterator = Cursor<const ShardedMap, typename Shard::const_iterator>;

  const_iterator begin() const { return FirstFrom(0); }
  const_iterator end() const { return {this}; }
  iterator end() { return {this}; }
  const_iterator find(const Key& key) const { return Find<const_iterator>(this, key); }
  iterator find(const Key& key) { return Find<iterator>(this, key); }
  bool contains(const Key& key) const { return shards_[ShardOf(key)].contains(key); }
  std::size_t size() const { return size_; }

  // The first row of the key's part, or of the next that has any.
  const_iterator lower_bound(const Key& key) const { return FirstFrom(ShardOf(key)); }

  std::pair<iterator, bool> try_emplace(const Key& key) {
    const std::size_t shard = ShardOf(key);
    const auto [at, is_new] = shards_[shard].try_emplace(key);
    size_ += is_new;
    return {{this, shard, at}, is_new};
  }

  Row& operator[](const Key& key) { return try_emplace(key).first->second; }

  void erase(const Key& key) { size_ -= shards_[ShardOf(key)].erase(key); }
  void erase(iterator row) {
    shards_[row.shard].erase(row.at);
    --size_;
  }

  void clear() {
    for (Shard& shard : shards_) shard.clear();
    size_ = 0;
  }

 private:
  // A shard uses the low bits.
  static std::size_t ShardOf(const Key& key) {
    return absl::Hash<Key>()(key) / (SIZE_MAX / kShards + 1);
  }

  template <typename Found, typename Map>
  static Found Find(Map* map, const Key& key) {
    const std::size_t shard = ShardOf(key);
    const auto at = map->shards_[shard].find(key);
    return at == map->shards_[shard].end() ? Found{map} : Found{map, shard, at};
  }

  const_iterator FirstFrom(std::size_t shard) const {
    while (shard < kShards && shards_[shard].empty()) ++shard;
    return shard == kShards ? end() : const_iterator{this, shard, shards_[shard].begin()};
  }

  std::array<Shard, kShards> shards_;
  std::size_t size_ = 0;
};

}  // namespace starlet::kernel::locks
