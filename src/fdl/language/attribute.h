// FDL's attributes, and where each is kept. The parser and the generator both work from these rows.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace starlet::fdl {

enum class Primary : std::uint8_t {
  kTitle,
  kIdent,
  kSystem,
  kFile,
  kDate,
  kRecord,
  kAccess,
  kSharing,
  kConnect,
  kNetwork,
  kJournaling,
  kArea,
  kKey,
  kAnalysisOfArea,
  kAnalysisOfKey,
};
inline constexpr std::string_view kPrimaryNames =
    "TITLE IDENT SYSTEM FILE DATE RECORD ACCESS SHARING CONNECT NETWORK JOURNALING AREA KEY "
    "ANALYSIS_OF_AREA ANALYSIS_OF_KEY";

enum class Kind : std::uint8_t {
  kNumber,
  kSwitch,
  kInverseSwitch,  // NO sets the bit.
  kCharacter,      // A number, or 'c'.
  kOrganization,
  kCarriageControl,
  kFormat,
  kKeyType,
  kName,
  kDefaultName,
  kProtection,
  kTime,
  kIgnored,  // It takes any value.
  kRefused,  // It can only be turned off.
};

// What the generator does with it.
enum class Shown : std::uint8_t { kAlways, kUnlessZero, kAtRunTime, kNever };

struct Attribute {
  Primary primary;
  char name[26];
  Kind kind;
  Shown shown = Shown::kNever;
  // In the primary's block: the RAB for CONNECT, an XAB for DATE, AREA and KEY, or else the FAB.
  std::uint8_t offset = 0;
  std::uint8_t size = 0;
  std::uint32_t mask = UINT32_MAX;  // Of a number, the largest.

  std::uint64_t In(const void* block) const;
  void Set(void* block, std::uint64_t value) const;  // A switch's or a keyword's bits, in place.
};

// By primary, and then in alphabetical order.
std::span<const Attribute> Attributes();

// The keywords of a kind, and what the nth stands for. They are empty for any other kind.
struct Choices {
  std::string_view names;
  std::span<const std::uint8_t> values;
};
Choices ChoicesOf(Kind kind);

inline constexpr std::string_view kCategoryNames = "SYSTEM OWNER GROUP WORLD";
inline constexpr std::string_view kAccessLetters = "RWED";

}  // namespace starlet::fdl
