// OTS$CVT_Tx_L: text to integers, by Fortran's rules.
#include <otsdef.h>

#include <string>

#include "base/ascii.h"
#include "rtl/string_argument.h"
#include "services/entry.h"

namespace starlet {
namespace {

constexpr Status kInputConversion{OTS$_INPCONERR};

// Multiplies a number, whose lowest byte is first, and adds to it. Returns whether it still fits.
bool ShiftIn(std::string& number, unsigned factor, unsigned carry) {
  for (char& byte : number) {
    carry += static_cast<std::uint8_t>(byte) * factor;
    byte = static_cast<char>(carry);
    carry >>= 8;
  }
  return carry == 0;
}

std::optional<std::string> ReadFortranInteger(std::string_view text, int radix, bool is_signed,
                                              std::size_t size, std::uint32_t flags) {
  const auto is_ignored = [&](char c) {
    return (c == ' ' && (flags & 0x1) != 0) || (c == '\t' && (flags & 0x10) != 0 && radix == 10);
  };
  TakeWhile(text, [&](char c) { return c == ' ' || is_ignored(c); });
  const bool is_negative = is_signed && !TakePrefix(text, "+") && TakePrefix(text, "-");
  std::string number(size, '\0');
  for (const char c : text) {
    if (is_ignored(c)) continue;
    const std::optional<std::uint64_t> digit = c == ' ' ? 0 : ParseUnsigned({&c, 1}, radix);
    if (!digit || !ShiftIn(number, radix, static_cast<unsigned>(*digit))) return std::nullopt;
  }
  if (!is_signed || number.find_first_not_of('\0') == number.npos) return number;
  if (is_negative) {
    for (char& byte : number) byte = static_cast<char>(~byte);
    ShiftIn(number, 1, 1);
  }
  return ((number.back() & 0x80) != 0) == is_negative ? std::optional(number) : std::nullopt;
}

// A decimal number goes in an integer of one of the usual sizes, and any other in so many bytes.
template <int kRadix, bool kSigned = false>
Status ConvertToInteger(StringArgument text, Address result, Arguments rest) {
  constexpr std::int32_t kLongword = 4;
  std::int32_t size = rest.As<std::int32_t>(0);
  if (rest.size() == 0 || (size == 0 && kRadix == 10)) size = kLongword;
  if (size <= 0 || (kRadix == 10 && size != 1 && size != 2 && size != kLongword && size != 8)) {
    return kInputConversion;
  }
  TRY(ProbeWrite(result, size));
  const std::optional<std::string> number =
      ReadFortranInteger(TRY(text.View()), kRadix, kSigned, size, rest.As<std::uint32_t>(1));
  TRY(CopyOut(result, number.value_or(std::string(size, '\0')).data(), size));
  return number ? kNormal : kInputConversion;
}

constexpr auto kConvertSigned = ConvertToInteger<10, true>;

}  // namespace

STARLET_ROUTINE(ots$cvt_tb_l, ConvertToInteger<2>);
STARLET_ROUTINE(ots$cvt_to_l, ConvertToInteger<8>);
STARLET_ROUTINE(ots$cvt_tu_l, ConvertToInteger<10>);
STARLET_ROUTINE(ots$cvt_ti_l, kConvertSigned);
STARLET_ROUTINE(ots$cvt_tz_l, ConvertToInteger<16>);

}  // namespace starlet
