#include "rms/indexed/keys.h"

#include <rmsdef.h>

#include <algorithm>
#include <cstring>
#include <numeric>

#include "rms/records/prologue.h"

namespace starlet::rms {
namespace {

constexpr std::uint8_t kDescending = XAB$C_DSTG;
constexpr std::size_t kLongestPacked = 16;

int AscendingType(const Key& key) { return key.type & ~kDescending; }
bool IsString(const Key& key) { return AscendingType(key) == XAB$C_STG; }
bool IsPacked(const Key& key) { return AscendingType(key) == XAB$C_PAC; }

bool IsSigned(const Key& key) {
  const int type = AscendingType(key);
  return type == XAB$C_IN2 || type == XAB$C_IN4 || type == XAB$C_IN8;
}

// 0 for any other type.
std::uint8_t IntegerSize(const Key& key) {
  switch (AscendingType(key)) {
    case XAB$C_IN2:
    case XAB$C_BN2:
      return 2;
    case XAB$C_IN4:
    case XAB$C_BN4:
      return 4;
    case XAB$C_IN8:
    case XAB$C_BN8:
      return 8;
    default:
      return 0;
  }
}

void Complement(std::span<char> bytes) {
  for (char& byte : bytes) byte = static_cast<char>(~byte);
}

bool IsAll(std::string_view bytes, char one) {
  return bytes.find_first_not_of(one) == std::string_view::npos;
}

// Without its sign, which has several forms.
std::string PackedDigits(std::string_view value) {
  std::string digits(value);
  digits.back() = static_cast<char>(digits.back() & 0xF0);
  return digits;
}

Status AppendPacked(std::string_view value, std::string& prefix) {
  const int sign = value.back() & 0xF;
  std::string digits = PackedDigits(value);
  const auto is_decimal = [](std::uint8_t pair) { return pair >> 4 <= 9 && (pair & 0xF) <= 9; };
  if (sign <= 9 || !std::ranges::all_of(digits, is_decimal)) return Status{RMS$_KEY};
  const bool negative = (sign == 0xB || sign == 0xD) && !IsAll(digits, 0);
  if (negative) Complement(digits);
  prefix.append(1, negative ? 0 : 1).append(digits);
  return kNormal;
}

// A number's null value is zero.
bool IsNull(const Key& key, std::string_view value) {
  if (!(key.flags & XAB$M_NUL)) return false;
  if (IsString(key)) return IsAll(value, static_cast<char>(key.null_byte));
  return IsPacked(key) ? IsAll(PackedDigits(value), 0) : IsAll(value, 0);
}

}  // namespace

std::size_t Key::segments() const { return std::ranges::find(sizes, 0) - sizes.begin(); }

std::size_t Key::size() const { return std::accumulate(sizes.begin(), sizes.end(), 0U); }

std::size_t Key::shortest_record() const {
  std::size_t end = 0;
  for (std::size_t at = 0; at < kMostSegments && sizes[at] != 0; ++at) {
    end = std::max<std::size_t>(end, positions[at] + sizes[at]);
  }
  return end;
}

Result<Key> CheckedKey(Key key, const Attributes& attributes) {
  if (AscendingType(key) >= XAB$C_COL) return Status{RMS$_DTP};
  if (key.number == 0 && (key.flags & (XAB$M_CHG | XAB$M_NUL))) return Status{RMS$_FLG};
  if (!IsString(key) && key.size() != key.sizes[0]) return Status{RMS$_SEG};

  const std::uint8_t integer_size = IntegerSize(key);
  if (key.sizes[0] == 0) key.sizes[0] = integer_size;
  const std::size_t unused = std::ranges::count(key.sizes, 0);
  if (key.size() == 0 || key.size() > (IsPacked(key) ? kLongestPacked : kLongestKey) ||
      (integer_size != 0 && key.size() != integer_size) ||
      key.segments() + unused != kMostSegments) {
    return Status{RMS$_SIZ};
  }
  const std::size_t longest = attributes.max_record_size;
  if (key.shortest_record() > (longest != 0 ? longest : kLongestRecord)) return Status{RMS$_POS};
  std::ranges::fill(std::span(key.positions).last(unused), 0);
  return key;
}

std::string EncodeKeys(std::span<const Key> keys) {
  if (keys.empty()) return {};
  return {reinterpret_cast<const char*>(keys.data()), keys.size_bytes()};
}

Result<std::vector<Key>> ReadKeys(int fd, Attributes& attributes) {
  constexpr Status kUnsound{RMS$_PLG};
  const std::string bytes = TRY(ReadPrologue(fd, attributes));
  std::vector<Key> keys(bytes.size() / sizeof(Key));
  const Organization expected = keys.empty() ? Organization::kRelative : Organization::kIndexed;
  if (attributes.organization != expected || keys.size() > kMostKeys) return kUnsound;
  for (std::size_t number = 0; number < keys.size(); ++number) {
    Key key;
    std::memcpy(&key, bytes.data() + number * sizeof key, sizeof key);
    const Result<Key> checked = CheckedKey(key, attributes);
    if (!checked.ok() || key.number != number) return kUnsound;
    keys[number] = *checked;
  }
  return keys;
}

Result<std::size_t> SearchSize(const Key& key, std::size_t given) {
  const std::size_t size = key.size();
  if (IsString(key) ? given == 0 || given > size : given != 0 && given != size) {
    return Status{RMS$_KSZ};
  }
  return IsString(key) ? given : size;
}

Result<std::string> PrefixOfValue(const Key& key, std::string_view value) {
  std::string prefix(1, static_cast<char>(key.number));
  if (IsString(key)) {
    prefix += value;
  } else if (IsPacked(key)) {
    TRY(AppendPacked(value, prefix));
  } else {
    prefix.append(value.rbegin(), value.rend());
    if (IsSigned(key)) prefix[1] = static_cast<char>(prefix[1] ^ 0x80);
  }
  if (key.type & kDescending) Complement(std::span(prefix).subspan(1));
  return prefix;
}

Result<std::string> PrefixOfRecord(const Key& key, std::string_view record) {
  if (record.size() < key.shortest_record()) return std::string();
  std::string value;
  for (std::size_t at = 0, count = key.segments(); at < count; ++at) {
    value += record.substr(key.positions[at], key.sizes[at]);
  }
  if (IsNull(key, value)) return std::string();
  return PrefixOfValue(key, value);
}

std::string EntryOf(const Key& key, std::string prefix, std::uint64_t arrival) {
  if (!key.allows_duplicates()) return prefix;
  for (std::size_t byte = kArrivalSize; byte-- > 0;) {
    prefix += static_cast<char>(arrival >> 8 * byte);
  }
  return prefix;
}

std::size_t EntrySize(const Key& key) {
  return 1 + (IsPacked(key) ? 1 : 0) + key.size() + (key.allows_duplicates() ? kArrivalSize : 0);
}

std::string_view WithoutArrival(const Key& key, std::string_view entry) {
  return entry.substr(0, entry.size() - (key.allows_duplicates() ? kArrivalSize : 0));
}

// No key has the number 255.
std::string Beyond(std::string_view prefix) {
  std::string bound(prefix.substr(0, prefix.find_last_not_of('\xFF') + 1));
  ++bound.back();
  return bound;
}

}  // namespace starlet::rms
