// What an indexed file should do, with no index: a list of records that is searched from end to
// end.
#pragma once

#include <rms.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace starlet::model {

// Sorts as the key does: a number's worth, or a string's bytes, negated if it is descending.
using Rank = std::vector<__int128_t>;

inline int TypeOf(const XABKEY& key) { return key.xab$b_dtp % XAB$C_DSTG; }

inline Rank RankOf(const XABKEY& key, const std::string& value) {
  const std::vector<std::uint8_t> bytes(value.begin(), value.end());
  const int type = TypeOf(key);
  Rank rank{0};
  if (type == XAB$C_STG) {
    rank.assign(bytes.begin(), bytes.end());
  } else if (type == XAB$C_PAC) {
    for (const int pair : bytes) rank[0] = rank[0] * 100 + pair / 16 * 10 + pair % 16;
    const int sign = bytes.back() % 16;
    rank[0] = (rank[0] - sign) * (sign == 0xB || sign == 0xD ? -1 : 1);
  } else {
    const bool is_signed = type == XAB$C_IN2 || type == XAB$C_IN4 || type == XAB$C_IN8;
    rank[0] = is_signed && bytes.back() >= 128 ? -1 : 0;
    for (std::size_t at = bytes.size(); at-- > 0;) rank[0] = rank[0] * 256 + bytes[at];
  }
  if (type != key.xab$b_dtp) std::ranges::for_each(rank, [](auto& part) { part = -part; });
  return rank;
}

// Nothing if the record is not in that key's index.
inline std::optional<Rank> RankIn(const XABKEY& key, const std::string& record) {
  std::string value;
  for (int at = 0; at < 8 && key.xab$b_siz[at] != 0; ++at) {
    if (record.size() < std::size_t{key.xab$w_pos[at]} + key.xab$b_siz[at]) return std::nullopt;
    value += record.substr(key.xab$w_pos[at], key.xab$b_siz[at]);
  }
  const Rank rank = RankOf(key, value);
  const Rank null =
      TypeOf(key) == XAB$C_STG ? RankOf(key, std::string(value.size(), key.xab$b_nul)) : Rank{0};
  if (key.xab$v_nul && rank == null) return std::nullopt;
  return rank;
}

// A rank, and among duplicates, the time of arrival.
using Place = std::pair<Rank, int>;

struct Record {
  std::string data;
  std::uint64_t rfa = 0;
  std::vector<std::optional<Place>> places;  // By key.
};

struct File {
  std::vector<XABKEY> keys;
  std::vector<Record> records;
  int clock = 0;

  // Of those whose place under the key is wanted.
  template <typename Predicate>
  Record* First(int key, Predicate wanted, bool last = false) {
    Record* best = nullptr;
    for (Record& record : records) {
      const auto& place = record.places[key];
      if (!place || !wanted(*place)) continue;
      if (best == nullptr || (*place < *best->places[key]) != last) best = &record;
    }
    return best;
  }

  Record* Holder(int key, const Rank& rank) {
    return First(key, [&](const Place& place) { return place.first == rank; });
  }

  Record* Search(int key, const Rank& rank, unsigned options) {
    const auto start = [&](const Place& place) {
      return Rank(place.first.begin(), place.first.begin() + std::ssize(rank));
    };
    if (!(options & RAB$M_KGT)) {
      Record* equal = First(key, [&](const Place& place) { return start(place) == rank; });
      if (equal != nullptr || !(options & RAB$M_KGE)) return equal;
    }
    if (!(options & RAB$M_REV)) return First(key, [&](const Place& p) { return start(p) > rank; });
    const auto is_before = [&](const Place& place) { return start(place) < rank; };
    const Record* before = First(key, is_before, true);
    return before != nullptr ? Holder(key, before->places[key]->first) : nullptr;
  }

  // Adds a record if `old` is null.
  int Write(Record* old, const std::string& data) {
    if (!RankIn(keys[0], data)) return RMS$_RSZ;
    Record record = old != nullptr ? *old : Record{};
    record.data = data;
    record.places.resize(keys.size());
    bool unchangeable = false;
    bool refused = false;
    bool duplicate = false;
    for (int key = 0; key < std::ssize(keys); ++key) {
      const std::optional<Rank> rank = RankIn(keys[key], data);
      if (old != nullptr && rank == RankIn(keys[key], old->data)) continue;
      unchangeable |= old != nullptr && !keys[key].xab$v_chg;
      if (rank && Holder(key, *rank)) (keys[key].xab$v_dup ? duplicate : refused) = true;
      const int arrival = keys[key].xab$v_dup ? ++clock : 0;
      record.places[key] = rank ? std::optional(Place{*rank, arrival}) : std::nullopt;
    }
    if (unchangeable) return RMS$_CHG;
    if (refused) return RMS$_DUP;
    (old != nullptr ? *old : records.emplace_back()) = record;
    return duplicate ? RMS$_OK_DUP : RMS$_NORMAL;
  }
};

}  // namespace starlet::model
