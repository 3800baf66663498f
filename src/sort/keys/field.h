// The parts of a record that are compared or copied.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/result.h"

namespace starlet::sort {

inline constexpr std::size_t kLongestField = 32767;
inline constexpr std::size_t kMostKeys = 255;

enum class Type : std::uint8_t {
  kCharacter,
  kBytes,  // Characters that no collating sequence affects.
  kSigned,
  kUnsigned,
  kFFloating,
  kDFloating,
  kGFloating,
  kHFloating,
  kSFloating,
  kTFloating,
  kUnsignedDecimal,
  kLeadingSeparate,
  kLeadingOverpunched,
  kTrailingSeparate,
  kTrailingOverpunched,
  kZoned,
  kPacked,
};

constexpr bool IsText(Type type) { return type <= Type::kBytes; }
constexpr bool IsFloating(Type type) {
  return type >= Type::kFFloating && type <= Type::kTFloating;
}
constexpr bool IsDecimal(Type type) { return type >= Type::kUnsignedDecimal; }
constexpr bool HasSeparateSign(Type type) {
  return type == Type::kLeadingSeparate || type == Type::kTrailingSeparate;
}

struct Field {
  static constexpr std::size_t kWholeRecord = std::string_view::npos;

  Type type = Type::kCharacter;
  std::size_t offset = 0;
  std::size_t size = kWholeRecord;      // In bytes.
  std::optional<std::string> constant;  // Its bytes, if it is no part of the record.

  // As much of it as `record` has.
  std::string_view In(std::string_view record) const {
    if (constant) return *constant;
    return offset < record.size() ? record.substr(offset, size) : std::string_view();
  }
};

// `length` counts the digits of a decimal and the bytes of anything else; a floating number may
// have 0. SOR$_KEY_LEN if the type cannot be so long.
Result<Field> MakeField(Type type, std::size_t offset, std::size_t length);

// From a key buffer, which has a DSC$K_DTYPE_ code, and counts the bytes of all but packed
// decimals. SOR$_BAD_KEY for a code that is not a key's.
Result<Field> FieldOfDataType(unsigned code, std::size_t offset, std::size_t length);

// The keywords that together name a type, in /KEY on a command and /FIELD in a specification.
class TypeWords {
 public:
#define STARLET_SORT_TYPE_WORDS                                                                 \
  "CHARACTER BINARY F_FLOATING D_FLOATING G_FLOATING H_FLOATING S_FLOATING T_FLOATING DECIMAL " \
  "ZONED PACKED_DECIMAL SIGNED UNSIGNED TRAILING_SIGN LEADING_SIGN OVERPUNCHED_SIGN SEPARATE_SIGN"
  static constexpr std::string_view kAll = STARLET_SORT_TYPE_WORDS;

  // `keyword` is one of kAll, in full.
  void Add(std::string_view keyword);

  // Nothing if the keywords contradict each other.
  std::optional<Type> Resolve() const;

 private:
  std::uint32_t words_ = 0;
};

}  // namespace starlet::sort
