// The VAX's bit-field instructions. A field has up to 32 bits, and its position is a signed offset
// from bit 0 of a base address. Only the bytes that hold it are touched.
#include <atomic>
#include <bit>

#include "rtl/signalling.h"
#include "services/entry.h"

namespace starlet {
namespace {

using BitPosition = Caller<std::int32_t>;
using FieldSize = Caller<std::uint8_t>;

struct Field {
  Field(Address base, std::int32_t position, unsigned size)
      : first_byte(base + static_cast<std::size_t>(position >> 3)),
        shift(position & 7),
        size(size) {}

  std::size_t bytes() const { return size == 0 ? 0 : (shift + size + 7) / 8; }
  std::uint64_t mask() const { return ((std::uint64_t{1} << size) - 1) << shift; }

  Result<std::uint64_t> ReadBytes() const {
    std::uint64_t bits = 0;
    TRY(CopyIn(&bits, first_byte, bytes()));
    return bits;
  }

  Result<std::uint32_t> Read() const {
    return static_cast<std::uint32_t>((TRY(ReadBytes()) & mask()) >> shift);
  }

  Address first_byte;
  unsigned shift;
  unsigned size;
};

Result<Field> FieldAt(BitPosition position, FieldSize size, Address base) {
  const unsigned bits = TRY(size.Read());
  if (bits > 32) return Status{SS$_ROPRAND};
  return Field(base, TRY(position.Read()), bits);
}

Result<std::uint32_t> ExtractUnsigned(BitPosition position, FieldSize size, Address base) {
  return TRY(FieldAt(position, size, base)).Read();
}

Result<std::int32_t> ExtractSigned(BitPosition position, FieldSize size, Address base) {
  const Field field = TRY(FieldAt(position, size, base));
  if (field.size == 0) return 0;
  const unsigned unused = 32 - field.size;
  return static_cast<std::int32_t>(TRY(field.Read()) << unused) >> unused;
}

Status Insert(Caller<std::uint32_t> source, BitPosition position, FieldSize size, Address base) {
  const Field field = TRY(FieldAt(position, size, base));
  const std::uint64_t inserted = std::uint64_t{TRY(source.Read())} << field.shift;
  const std::uint64_t bits = (TRY(field.ReadBytes()) & ~field.mask()) | (inserted & field.mask());
  return CopyOut(field.first_byte, &bits, field.bytes());
}

// Its value is a condition, which is returned and not signalled. If there is no such bit, the
// position found is the one after the field.
template <bool kSet>
Result<std::uint32_t> FindFirst(BitPosition position, FieldSize size, Address base,
                                Caller<std::uint32_t> find_position) {
  const Field field = TRY(FieldAt(position, size, base));
  const std::uint32_t bits = TRY(field.Read());
  const unsigned skipped = std::min<unsigned>(std::countr_zero(kSet ? bits : ~bits), field.size);
  TRY(find_position.Write(TRY(position.Read()) + skipped));
  return static_cast<std::uint32_t>(skipped < field.size ? SS$_NORMAL : LIB$_NOTFOU);
}

template <bool kSet>
Result<int> TestAndChange(BitPosition position, Address base) {
  const Field field(base, TRY(position.Read()), 1);
  TRY(ProbeWrite(field.first_byte, 1));
  const std::atomic_ref byte(*static_cast<std::uint8_t*>(PointerTo(field.first_byte)));
  const auto bit = static_cast<std::uint8_t>(field.mask());
  const std::uint8_t before =
      kSet ? byte.fetch_or(bit) : byte.fetch_and(static_cast<std::uint8_t>(~bit));
  return (before & bit) != 0 ? 1 : 0;
}

}  // namespace

STARLET_ROUTINE(lib$extzv, kSignalling<ExtractUnsigned>);
STARLET_ROUTINE(lib$extv, kSignalling<ExtractSigned>);
STARLET_ROUTINE(lib$insv, kSignalling<Insert>);
STARLET_ROUTINE(lib$ffs, kSignalling<FindFirst<true>>);
STARLET_ROUTINE(lib$ffc, kSignalling<FindFirst<false>>);
STARLET_ROUTINE(lib$bbssi, kSignalling<TestAndChange<true>>);
STARLET_ROUTINE(lib$bbcci, kSignalling<TestAndChange<false>>);

}  // namespace starlet
