#include "sort/keys/number.h"

#include <absl/numeric/int128.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>

#include "base/ascii.h"

namespace starlet::sort {
namespace {

// Only its inline operations are used, so Abseil's library is not loaded.
using Octaword = absl::uint128;
using Bytes = std::span<const std::uint8_t>;

constexpr int kOctawordBits = 128;
constexpr int kLargestExponent = 16383;  // H_floating's.
constexpr std::size_t kLongestNumber = 32;

// Its magnitude is fraction * 2 ** (exponent - 128).
struct Number {
  bool negative = false;
  Octaword fraction = 0;
  int exponent = kOctawordBits;
};

int LeadingZeros(Octaword value) {
  const std::uint64_t high = absl::Uint128High64(value);
  return high != 0 ? std::countl_zero(high) : 64 + std::countl_zero(absl::Uint128Low64(value));
}

Number Normalized(Number number) {
  if (number.fraction == 0) return {};
  const int shift = LeadingZeros(number.fraction);
  return {number.negative, number.fraction << shift, number.exponent - shift};
}

Number ReadBinary(Bytes bytes, bool is_signed) {
  const bool negative = is_signed && bytes.back() >= 0x80;
  Octaword value = negative ? absl::Uint128Max() : 0;
  for (std::size_t i = bytes.size(); i-- > 0;) value = value << 8 | bytes[i];
  return {negative, negative ? -value : value};
}

// Each has a sign, an exponent, and a fraction without its first bit.
struct FloatingFormat {
  explicit FloatingFormat(Type type)
      : ieee(type == Type::kSFloating || type == Type::kTFloating),
        exponent_bits(type == Type::kHFloating                               ? 15
                      : type == Type::kGFloating || type == Type::kTFloating ? 11
                                                                             : 8),
        bias((1 << (exponent_bits - 1)) - (ieee ? 2 : 0)) {}

  // Where the nth most significant byte is. A VAX number has its most significant word first.
  std::size_t Place(std::size_t nth, std::size_t size) const {
    return ieee ? size - 1 - nth : nth ^ 1;
  }

  bool ieee;
  int exponent_bits;
  int bias;  // For a fraction of at least a half.
};

Number ReadFloating(Bytes bytes, FloatingFormat format) {
  Octaword bits = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    bits |= Octaword(bytes[format.Place(i, bytes.size())]) << static_cast<int>(120 - 8 * i);
  }
  const bool negative = (bits >> 127) != 0;
  const int stored = static_cast<int>(bits << 1 >> (kOctawordBits - format.exponent_bits));
  const Octaword rest = bits << (1 + format.exponent_bits) >> 1;
  if (stored == 0) return format.ieee ? Number{negative, rest, 1 - format.bias} : Number{};
  const bool beyond = format.ieee && stored == (1 << format.exponent_bits) - 1;
  return {negative, Octaword(1) << 127 | rest, beyond ? kLargestExponent : stored - format.bias};
}

// A digit that carries the sign is the nth of one of these.
constexpr std::string_view kPunchedPlus = "{ABCDEFGHI";
constexpr std::string_view kPunchedMinus = "}JKLMNOPQR";
constexpr std::string_view kOtherPunchedMinusZeros = "]:!";
constexpr std::string_view kZonedMinus = "pqrstuvwxy";
constexpr std::uint8_t kPackedPlus = 12;
constexpr std::uint8_t kPackedMinus = 13;
constexpr std::uint8_t kOtherPackedMinus = 11;

constexpr bool SignLeads(Type type) {
  return type == Type::kLeadingSeparate || type == Type::kLeadingOverpunched;
}

// Whatever is not a digit counts as 0.
Number ReadDecimal(Bytes bytes, Type type) {
  Number number;
  const std::size_t sign = SignLeads(type) ? 0 : bytes.size() - 1;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const char c = static_cast<char>(bytes[i]);
    if (i == sign && HasSeparateSign(type)) {
      number.negative = c == '-';
      continue;
    }
    std::size_t digit = IsDigit(c) ? c - '0' : std::string_view::npos;
    if (i == sign && digit > 9 && type != Type::kUnsignedDecimal) {
      digit = (type == Type::kZoned ? kZonedMinus : kPunchedMinus).find(c);
      number.negative = digit <= 9;
      if (!number.negative && type != Type::kZoned) {
        digit = kPunchedPlus.find(c);
        number.negative = kOtherPunchedMinusZeros.find(c) != std::string_view::npos;
      }
    }
    number.fraction = number.fraction * 10 + (digit <= 9 ? digit : 0);
  }
  return number;
}

Number ReadPacked(Bytes bytes) {
  const unsigned sign = bytes.back() & 15;
  Number number{sign == kPackedMinus || sign == kOtherPackedMinus};
  for (std::size_t i = 0; i + 1 < 2 * bytes.size(); ++i) {
    const unsigned digit = i % 2 == 0 ? bytes[i / 2] >> 4 : bytes[i / 2] & 15;
    number.fraction = number.fraction * 10 + (digit <= 9 ? digit : 0);
  }
  return number;
}

Number ReadNumber(Type type, Bytes bytes) {
  if (IsFloating(type)) return ReadFloating(bytes, FloatingFormat(type));
  if (type == Type::kPacked) return ReadPacked(bytes);
  return IsDecimal(type) ? ReadDecimal(bytes, type) : ReadBinary(bytes, type == Type::kSigned);
}

std::optional<Number> ParseInteger(std::string_view digits, unsigned radix) {
  Number number{TakePrefix(digits, "-")};
  if (!number.negative) TakePrefix(digits, "+");
  for (const char& c : digits) {
    const auto digit = ParseUnsigned({&c, 1}, static_cast<int>(radix));
    if (!digit || LeadingZeros(number.fraction) < 5) return std::nullopt;
    number.fraction = number.fraction * radix + *digit;
  }
  if (number.fraction == 0) number.negative = false;
  return digits.empty() ? std::nullopt : std::optional(number);
}

// The last `count` decimal digits, as values.
std::string DigitsOf(Octaword value, std::size_t count) {
  std::string digits(count, 0);
  for (int bit = kOctawordBits - 1; bit >= 0; --bit) {
    int carry = static_cast<int>(value >> bit & 1);
    for (std::size_t i = count; i-- > 0; carry /= 10) {
      carry += 2 * digits[i];
      digits[i] = static_cast<char>(carry % 10);
    }
  }
  return digits;
}

std::string WriteDecimal(const Number& number, Type type, std::size_t size) {
  if (type == Type::kPacked) {
    const std::string nibbles = DigitsOf(number.fraction, 2 * size - 1) +
                                static_cast<char>(number.negative ? kPackedMinus : kPackedPlus);
    std::string bytes;
    for (std::size_t i = 0; i < size; ++i) {
      bytes += static_cast<char>(nibbles[2 * i] << 4 | nibbles[2 * i + 1]);
    }
    return bytes;
  }
  std::string bytes = DigitsOf(number.fraction, size - (HasSeparateSign(type) ? 1 : 0));
  for (char& c : bytes) c = static_cast<char>(c + '0');
  if (HasSeparateSign(type)) {
    bytes.insert(SignLeads(type) ? 0 : bytes.size(), 1, number.negative ? '-' : '+');
  } else if (number.negative) {
    char& c = SignLeads(type) ? bytes.front() : bytes.back();
    c = (type == Type::kZoned ? kZonedMinus : kPunchedMinus)[c - '0'];
  }
  return bytes;
}

std::string WriteFloating(const Number& integer, FloatingFormat format, std::size_t size) {
  std::string bytes(size, 0);
  if (integer.fraction == 0) return bytes;
  const Number number = Normalized(integer);
  const Octaword bits = Octaword(number.negative ? 1 : 0) << 127 |
                        Octaword(number.exponent + format.bias) << (127 - format.exponent_bits) |
                        number.fraction << 1 >> (1 + format.exponent_bits);
  for (std::size_t i = 0; i < size; ++i) {
    bytes[format.Place(i, size)] = static_cast<char>(bits >> static_cast<int>(120 - 8 * i));
  }
  return bytes;
}

}  // namespace

// A word for the sign and exponent, and then the fraction, which needs no more bytes than the
// field.
void AppendNumber(const Field& field, std::string_view bytes, std::size_t width, std::string& key) {
  std::array<std::uint8_t, kLongestNumber> whole{};
  std::ranges::copy(bytes, whole.begin());
  const Number number = Normalized(ReadNumber(field.type, {whole.data(), field.size}));
  const int scale = number.fraction == 0 ? 0 : number.exponent + kLargestExponent + 1;
  const int head = 0x8000 + (number.negative ? -scale : scale);
  key += static_cast<char>(head >> 8);
  key += static_cast<char>(head);
  Octaword fraction = number.negative ? ~number.fraction : number.fraction;
  for (std::size_t i = 0; i < std::min(width, sizeof fraction); ++i, fraction <<= 8) {
    key += static_cast<char>(fraction >> 120);
  }
}

std::optional<std::string> EncodeInteger(std::string_view digits, unsigned radix,
                                         const Field& field) {
  const std::optional<Number> number = ParseInteger(digits, radix);
  if (!number) return std::nullopt;
  if (IsFloating(field.type)) return WriteFloating(*number, FloatingFormat(field.type), field.size);
  std::string bytes;
  if (IsDecimal(field.type)) {
    bytes = WriteDecimal(*number, field.type, field.size);
  } else {
    Octaword value = number->negative ? -number->fraction : number->fraction;
    for (; bytes.size() < field.size; value >>= 8) bytes += static_cast<char>(value);
  }
  const Number back =
      ReadNumber(field.type, {reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()});
  if (back.negative != number->negative || back.fraction != number->fraction) return std::nullopt;
  return bytes;
}

}  // namespace starlet::sort
