// The keys of an indexed file, and the entries that they make in its index.
//
// An entry is the key's number, its value in a form that sorts as unsigned bytes and, if the key
// allows duplicates, a number that gives the order of arrival. So all of one key's entries have the
// same size, and any leading part of an entry stands for those that begin with it.
#pragma once

#include <xabkeydef.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/result.h"
#include "rms/records/attributes.h"

namespace starlet::rms {

inline constexpr std::size_t kMostKeys = 255;
inline constexpr std::size_t kMostSegments = 8;
inline constexpr std::size_t kLongestKey = 255;
inline constexpr std::size_t kArrivalSize = 6;
inline constexpr std::size_t kLongestEntry = 1 + kLongestKey + kArrivalSize;

// As the prologue has it, and as an XABKEY gives it.
struct Key {
  std::array<std::uint16_t, kMostSegments> positions{};
  std::array<std::uint8_t, kMostSegments> sizes{};
  std::uint8_t number = 0;
  std::uint8_t type = XAB$C_STG;
  std::uint8_t flags = 0;
  std::uint8_t null_byte = 0;
  std::array<char, 32> name{};

  bool allows_duplicates() const { return (flags & XAB$M_DUP) != 0; }
  bool may_change() const { return (flags & XAB$M_CHG) != 0; }
  std::size_t segments() const;
  std::size_t size() const;
  std::size_t shortest_record() const;  // That holds it.
};
static_assert(sizeof(Key) == 60);

// Gives an integer key its size if it has none. RMS$_DTP, FLG, SEG, SIZ or POS.
Result<Key> CheckedKey(Key key, const Attributes& attributes);

std::string EncodeKeys(std::span<const Key> keys);

// Updates `attributes` from the prologue too. RMS$_PLG unless it is a sound relative or indexed
// file.
Result<std::vector<Key>> ReadKeys(int fd, Attributes& attributes);

// How many bytes a search for this key takes, given RAB$B_KSZ. RMS$_KSZ.
Result<std::size_t> SearchSize(const Key& key, std::size_t given);

// What the entries that match a value, or the start of a string, begin with. RMS$_KEY if it is bad
// packed decimal.
Result<std::string> PrefixOfValue(const Key& key, std::string_view value);

// Likewise, for the value in a record. It is empty if the record is too short, or the key is null.
Result<std::string> PrefixOfRecord(const Key& key, std::string_view record);

std::string EntryOf(const Key& key, std::string prefix, std::uint64_t arrival);
std::size_t EntrySize(const Key& key);
std::string_view WithoutArrival(const Key& key, std::string_view entry);

// The least bytes that sort after all that begin with `prefix`.
std::string Beyond(std::string_view prefix);

}  // namespace starlet::rms
