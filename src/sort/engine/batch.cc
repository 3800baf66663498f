#include "sort/engine/batch.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <span>
#include <vector>

namespace starlet::sort {

// A stable radix sort, from the first byte of the keys on. It works on the entries' prefixes, and
// goes back to the keys for eight more bytes only where those are equal.
class RadixSort {
 public:
  using Entry = Batch::Entry;

  RadixSort(const char* items, Entry* entries, Entry* spare)
      : items_(items), entries_(entries), spare_(spare) {}

  void Sort(std::uint32_t count) {
    Take({0, count, 0});
    while (!pending_.empty()) {
      const Range range = pending_.back();
      pending_.pop_back();
      if (range.count > kFew) {
        Distribute(range);
      } else {
        Insert(range);
      }
    }
  }

 private:
  static constexpr std::uint32_t kFew = 40;

  // Entries whose keys agree up to `depth`, where their prefixes start.
  struct Range {
    std::uint32_t first;
    std::uint32_t count;
    std::uint32_t depth;
  };

  std::span<Entry> EntriesOf(Range range) const { return {entries_ + range.first, range.count}; }

  void Take(Range range) {
    if (range.count > 1) pending_.push_back(range);
  }

  // For entries with equal prefixes.
  void Deepen(Range range) {
    range.depth += sizeof(Entry::prefix);
    bool any_left = false;
    for (Entry& entry : EntriesOf(range)) {
      const std::string_view key(items_ + entry.offset + sizeof(Stored), entry.key_size);
      const bool goes_on = key.size() > range.depth;
      entry.prefix = goes_on ? PrefixOf(key.substr(range.depth)) : 0;
      any_left |= goes_on;
    }
    if (any_left) Take(range);
  }

  // By the first eight bits in which any of the prefixes differ.
  void Distribute(Range range) {
    const std::span<Entry> entries = EntriesOf(range);
    std::uint64_t differences = 0;
    for (const Entry& entry : entries) differences |= entry.prefix ^ entries[0].prefix;
    if (differences == 0) return Deepen(range);
    const int shift = std::max(56 - std::countl_zero(differences), 0);
    const auto digit = [shift](const Entry& entry) { return entry.prefix >> shift & 0xff; };

    std::array<std::uint32_t, 256> next{};
    for (const Entry& entry : entries) ++next[digit(entry)];
    std::uint32_t first = 0;
    for (std::uint32_t& place : next) {
      Take({range.first + first, place, range.depth});
      first += std::exchange(place, first);
    }
    for (const Entry& entry : entries) spare_[next[digit(entry)]++] = entry;
    std::copy_n(spare_, range.count, entries.begin());
  }

  void Insert(Range range) {
    const std::span<Entry> entries = EntriesOf(range);
    for (std::uint32_t i = 1; i < range.count; ++i) {
      const Entry entry = entries[i];
      std::uint32_t at = i;
      for (; at > 0 && entries[at - 1].prefix > entry.prefix; --at) entries[at] = entries[at - 1];
      entries[at] = entry;
    }
    for (std::uint32_t first = 0, end = 1; first < range.count; first = end++) {
      while (end < range.count && entries[end].prefix == entries[first].prefix) ++end;
      if (end - first > 1) Deepen({range.first + first, end - first, range.depth});
    }
  }

  const char* items_;
  Entry* entries_;
  Entry* spare_;
  std::vector<Range> pending_;
};

void Batch::SortInto(char* run, const Comparison& comparison) {
  const char* const items = block_.data();
  const std::size_t aligned = (bytes_ + alignof(Entry) - 1) / alignof(Entry) * alignof(Entry);
  const std::span entries(reinterpret_cast<Entry*>(block_.data() + aligned), count_);
  std::uint32_t offset = 0;
  for (Entry& entry : entries) {
    const Stored stored(items + offset);
    const std::string_view key = stored.Read(items + offset).key;
    entry = {PrefixOf(key), offset, static_cast<std::uint32_t>(key.size())};
    offset += static_cast<std::uint32_t>(stored.size());
  }

  if (comparison) {
    const auto key_of = [&](const Entry& entry) {
      return std::string_view(items + entry.offset + sizeof(Stored), entry.key_size);
    };
    std::stable_sort(entries.begin(), entries.end(), [&](const Entry& a, const Entry& b) {
      return comparison(key_of(a), key_of(b)) < 0;
    });
  } else {
    RadixSort(items, entries.data(), entries.data() + count_)
        .Sort(static_cast<std::uint32_t>(count_));
  }

  constexpr std::size_t kAhead = 12;
  constexpr std::size_t kCacheLine = 64;
  for (std::size_t i = 0; i < count_; ++i) {
    const char* const coming = items + entries[std::min(i + kAhead, count_ - 1)].offset;
    __builtin_prefetch(coming);
    __builtin_prefetch(coming + kCacheLine);
    const char* const item = items + entries[i].offset;
    run = std::copy_n(item, Stored(item).size(), run);
  }
  bytes_ = count_ = 0;
}

}  // namespace starlet::sort
