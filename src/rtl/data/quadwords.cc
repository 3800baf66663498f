// Arithmetic on integers longer than a longword.
#include <string>
#include <utility>

#include "rtl/string_argument.h"
#include "services/entry.h"

namespace starlet {
namespace {

Status MultiplyExtended(Caller<std::int32_t> multiplier, Caller<std::int32_t> multiplicand,
                        Caller<std::int32_t> addend, Caller<std::int64_t> product) {
  const std::int64_t factor = TRY(multiplier.Read());
  return product.Write(factor * TRY(multiplicand.Read()) + TRY(addend.Read()));
}

Status DivideExtended(Caller<std::int32_t> divisor_argument, Caller<std::int64_t> dividend_argument,
                      Caller<std::int32_t> quotient, Caller<std::int32_t> remainder) {
  const std::int64_t divisor = TRY(divisor_argument.Read());
  const std::int64_t dividend = TRY(dividend_argument.Read());
  if (divisor == 0) return Status{SS$_INTDIV};
  if (dividend == INT64_MIN || !std::in_range<std::int32_t>(dividend / divisor)) {
    return Status{SS$_INTOVF};
  }
  TRY(quotient.Write(static_cast<std::int32_t>(dividend / divisor)));
  return remainder.Write(static_cast<std::int32_t>(dividend % divisor));
}

// The numbers are signed, with their lowest longword first. To subtract is to add the complement
// and a carry.
template <bool kSubtract>
Status AddLongwords(Address first, Address second, Address result, Caller<std::int32_t> length) {
  const std::int32_t count = TRY(length.ReadOr(2));
  if (count <= 0) return kInvalidArgument;
  const std::uint64_t size = sizeof(std::uint32_t) * std::uint64_t{static_cast<unsigned>(count)};
  const std::string_view a = TRY(ViewBytes(first, size));
  const std::string_view b = TRY(ViewBytes(second, size));
  std::string sum(a.size(), '\0');
  unsigned carry = kSubtract ? 1 : 0;
  for (std::size_t at = 0; at < sum.size(); ++at, carry >>= 8) {
    carry +=
        static_cast<std::uint8_t>(a[at]) + static_cast<std::uint8_t>(kSubtract ? ~b[at] : b[at]);
    sum[at] = static_cast<char>(carry);
  }
  const auto is_negative = [](std::string_view number) { return (number.back() & 0x80) != 0; };
  const bool overflows =
      is_negative(a) == (is_negative(b) != kSubtract) && is_negative(sum) != is_negative(a);
  TRY(CopyOut(result, sum.data(), sum.size()));
  return overflows ? Status{SS$_INTOVF} : kNormal;
}

}  // namespace

STARLET_ROUTINE(lib$emul, MultiplyExtended);
STARLET_ROUTINE(lib$ediv, DivideExtended);
STARLET_ROUTINE(lib$addx, AddLongwords<false>);
STARLET_ROUTINE(lib$subx, AddLongwords<true>);

}  // namespace starlet
