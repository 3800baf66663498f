#include "sort/keys/field.h"

#include <descrip.h>
#include <sordef.h>

#include <bit>

#include "text/keywords.h"

namespace starlet::sort {
namespace {

constexpr std::size_t kMostDigits = 31;
constexpr std::size_t kLongestInteger = 16;

constexpr std::size_t SizeOfFloating(Type type) {
  if (type == Type::kHFloating) return 16;
  return type == Type::kFFloating || type == Type::kSFloating ? 4 : 8;
}

struct DataType {
  std::uint8_t code;
  Type type;
  std::uint8_t size = 0;  // If the code implies one.
};

constexpr DataType kDataTypes[] = {
    {DSC$K_DTYPE_T, Type::kCharacter},
    {DSC$K_DTYPE_Z, Type::kBytes},
    {DSC$K_DTYPE_B, Type::kSigned, 1},
    {DSC$K_DTYPE_W, Type::kSigned, 2},
    {DSC$K_DTYPE_L, Type::kSigned, 4},
    {DSC$K_DTYPE_Q, Type::kSigned, 8},
    {DSC$K_DTYPE_O, Type::kSigned, 16},
    {DSC$K_DTYPE_BU, Type::kUnsigned, 1},
    {DSC$K_DTYPE_WU, Type::kUnsigned, 2},
    {DSC$K_DTYPE_LU, Type::kUnsigned, 4},
    {DSC$K_DTYPE_QU, Type::kUnsigned, 8},
    {DSC$K_DTYPE_OU, Type::kUnsigned, 16},
    {DSC$K_DTYPE_F, Type::kFFloating},
    {DSC$K_DTYPE_D, Type::kDFloating},
    {DSC$K_DTYPE_G, Type::kGFloating},
    {DSC$K_DTYPE_H, Type::kHFloating},
    {DSC$K_DTYPE_FS, Type::kSFloating},
    {DSC$K_DTYPE_FT, Type::kTFloating},
    {DSC$K_DTYPE_NU, Type::kUnsignedDecimal},
    {DSC$K_DTYPE_NL, Type::kLeadingSeparate},
    {DSC$K_DTYPE_NLO, Type::kLeadingOverpunched},
    {DSC$K_DTYPE_NR, Type::kTrailingSeparate},
    {DSC$K_DTYPE_NRO, Type::kTrailingOverpunched},
    {DSC$K_DTYPE_NZ, Type::kZoned},
    {DSC$K_DTYPE_P, Type::kPacked},
};

constexpr std::uint32_t WordBit(std::string_view keyword) {
  return 1U << MatchKeyword(TypeWords::kAll, keyword).index;
}

}  // namespace

Result<Field> MakeField(Type type, std::size_t offset, std::size_t length) {
  constexpr Status kBadLength{SOR$_KEY_LEN};
  if (IsFloating(type)) {
    if (length != 0 && length != SizeOfFloating(type)) return kBadLength;
    return Field{type, offset, SizeOfFloating(type)};
  }
  const std::size_t most = IsText(type)      ? kLongestField
                           : IsDecimal(type) ? kMostDigits
                                             : kLongestInteger;
  if (length == 0 || length > most) return kBadLength;
  if (type == Type::kPacked) return Field{type, offset, length / 2 + 1};
  return Field{type, offset, length + (HasSeparateSign(type) ? 1 : 0)};
}

Result<Field> FieldOfDataType(unsigned code, std::size_t offset, std::size_t length) {
  for (const DataType& row : kDataTypes) {
    if (row.code != code) continue;
    if (length == 0) length = row.size;
    if (HasSeparateSign(row.type) && length > 0) --length;
    return MakeField(row.type, offset, length);
  }
  return Status{SOR$_BAD_KEY};
}

void TypeWords::Add(std::string_view keyword) { words_ |= WordBit(keyword); }

std::optional<Type> TypeWords::Resolve() const {
  const auto has = [&](std::string_view keyword) { return (words_ & WordBit(keyword)) != 0; };
  const std::uint32_t kinds = words_ & (WordBit("SIGNED") - 1);
  const bool places_sign = words_ >= WordBit("TRAILING_SIGN");
  if (std::popcount(kinds) > 1 || (has("SIGNED") && has("UNSIGNED")) ||
      (has("TRAILING_SIGN") && has("LEADING_SIGN")) ||
      (has("OVERPUNCHED_SIGN") && has("SEPARATE_SIGN")) ||
      (places_sign && (!has("DECIMAL") || has("UNSIGNED")))) {
    return std::nullopt;
  }
  if (has("BINARY")) return has("UNSIGNED") ? Type::kUnsigned : Type::kSigned;
  if (has("DECIMAL")) {
    if (has("UNSIGNED")) return Type::kUnsignedDecimal;
    if (has("LEADING_SIGN")) {
      return has("SEPARATE_SIGN") ? Type::kLeadingSeparate : Type::kLeadingOverpunched;
    }
    return has("SEPARATE_SIGN") ? Type::kTrailingSeparate : Type::kTrailingOverpunched;
  }
  if (kinds == 0 || has("CHARACTER")) {
    return words_ == kinds ? std::optional(Type::kCharacter) : std::nullopt;
  }
  if (has("UNSIGNED")) return std::nullopt;
  if (has("ZONED")) return Type::kZoned;
  if (has("PACKED_DECIMAL")) return Type::kPacked;
  // The floating types are in the same order in both lists.
  const int nth = std::countr_zero(kinds / WordBit("F_FLOATING"));
  return static_cast<Type>(static_cast<int>(Type::kFFloating) + nth);
}

}  // namespace starlet::sort
