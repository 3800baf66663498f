// Locks as a program sees them: modes, value blocks, and the arguments of $ENQ and $DEQ.
#pragma once

#include <lckdef.h>
#include <lkidef.h>
#include <rsdmdef.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "base/ids.h"
#include "base/status.h"

namespace starlet {

// The low 24 bits are a place in the lock table. The byte above tells apart its occupants.
enum class LockId : std::uint32_t {};
inline constexpr LockId kNoLock{};
inline constexpr int kLockSlotBits = 24;
inline constexpr std::uint32_t kMostLocks = 16'776'959;  // In a system, as on VMS

using ResourceName = FixedString<31>;

enum class LockMode : std::uint8_t {
  kNull = LCK$K_NLMODE,
  kConcurrentRead = LCK$K_CRMODE,
  kConcurrentWrite = LCK$K_CWMODE,
  kProtectedRead = LCK$K_PRMODE,
  kProtectedWrite = LCK$K_PWMODE,
  kExclusive = LCK$K_EXMODE,
};

inline constexpr std::size_t kLockModeCount = 6;

constexpr bool IsValid(LockMode mode) { return mode <= LockMode::kExclusive; }

constexpr std::string_view NameOf(LockMode mode) {
  constexpr std::string_view kNames[] = {"NL", "CR", "CW", "PR", "PW", "EX"};
  return IsValid(mode) ? kNames[Number(mode)] : "??";
}

// A set of modes.
enum class LockModes : std::uint8_t { kAll = (1 << kLockModeCount) - 1 };

constexpr bool Has(LockModes modes, LockMode mode) {
  return IsValid(mode) && (Number(modes) >> Number(mode) & 1) != 0;
}

constexpr LockModes operator&(LockModes a, LockModes b) {
  return LockModes{static_cast<std::uint8_t>(Number(a) & Number(b))};
}

constexpr LockModes CompatibleWith(LockMode mode) {
  // From the high bit down: EX PW PR CW CR NL.
  constexpr std::uint8_t kRows[] = {0b111111, 0b011111, 0b000111, 0b001011, 0b000011, 0b000001};
  return LockModes{kRows[Number(mode)]};
}

constexpr bool AreCompatible(LockMode a, LockMode b) { return Has(CompatibleWith(a), b); }

constexpr bool MayWriteValue(LockMode held) { return held >= LockMode::kProtectedWrite; }

// LCK$M_QUECVT is for a conversion that comes to exclude something more.
constexpr bool MayForceQueuing(LockMode from, LockMode to) {
  return (CompatibleWith(from) & CompatibleWith(to)) != CompatibleWith(from);
}

// What LCK$M_VALBLK does in a conversion. A new lock counts as one from kNull.
enum class ValueEffect { kNeither, kReturn, kWrite };

constexpr ValueEffect ValueEffectOf(LockMode from, LockMode to) {
  if (MayWriteValue(from) && to <= from) return ValueEffect::kWrite;
  return to >= from ? ValueEffect::kReturn : ValueEffect::kNeither;
}

enum class LockQueue : std::int8_t {
  kGranted = LKI$C_GRANTED,
  kConverting = LKI$C_CONVERT,
  kWaiting = LKI$C_WAITING,
};

// A resource's value block. Programs use its first 16 bytes, or all 64.
struct ValueBlock {
  static constexpr std::size_t kShort = 16;
  static constexpr std::size_t kLong = 64;
  enum class Validity : std::uint8_t { kWhole, kShortPart, kNone };

  FixedString<kLong> bytes;  // Without its trailing zeros.
  Validity validity = Validity::kWhole;
  STARLET_FIELDS(bytes, validity)

  friend bool operator==(const ValueBlock&, const ValueBlock&) = default;

  std::string Read(std::size_t size) const {
    std::string value(bytes.view());
    value.resize(size);
    return value;
  }

  // The status of a grant that reads this much.
  Status StatusOfReading(std::size_t size) const {
    if (size == 0 || validity == Validity::kWhole) return kNormal;
    if (validity != Validity::kShortPart) return Status{SS$_VALNOTVALID};
    return size == kShort ? kNormal : Status{SS$_XVALNOTVALID};
  }

  // A short write leaves the rest as it was, and no longer to be trusted.
  void Write(std::string_view given) {
    std::array<char, kLong> whole{};
    bytes.view().copy(whole.data(), kLong);
    given.copy(whole.data(), kLong);
    const std::string_view value(whole.data(), kLong);
    bytes = FixedString<kLong>(value.substr(0, value.find_last_not_of('\0') + 1));
    validity = given.size() == kLong ? Validity::kWhole : Validity::kShortPart;
  }
};

// The flags argument of $ENQ or $DEQ.
struct LockFlags {
  std::uint32_t bits = 0;
  STARLET_FIELDS(bits)

  constexpr bool HasAny(std::uint32_t mask) const { return (bits & mask) != 0; }

  // How much of a value block follows the lock status block.
  constexpr std::size_t value_size() const {
    if (!HasAny(LCK$M_VALBLK)) return 0;
    return HasAny(LCK$M_XVALBLK) ? ValueBlock::kLong : ValueBlock::kShort;
  }
};

// What a holder has asked to be done when its lock is in another's way. To the executive the
// addresses are only numbers, which it hands back.
struct alignas(8) BlockingAst {
  std::uint64_t routine = 0;
  std::uint64_t parameter = 0;
  Pid thread = kNobody;
  AccessMode mode = AccessMode::kUser;
  bool yields = false;  // LCK$M_NODLCKBLK
  STARLET_FIELDS(routine, parameter, thread, mode, yields)

  constexpr bool given() const { return routine != 0; }
};

// A name space for resources. Zero is the system's, and each UIC group has its own. RMS's is
// beyond the last group, and open to all.
enum class DomainNumber : std::uint16_t { kSystem, kFiles = 0xFFFF };

// A process's association with a domain, as $SET_RESOURCE_DOMAIN numbers it.
enum class AssociationId : std::uint32_t {
  kDefault,
  kSystem = RSDM$K_SYSTEM_RSDM_ID,
  kProcess = RSDM$K_PROCESS_RSDM_ID,
  kFiles = 0xFFFFFFFF,  // Every process has it, for RMS alone.
};

struct DomainAccess {
  static constexpr std::uint8_t kAll = RSDM$M_READ | RSDM$M_WRITE | RSDM$M_LOCK;

  std::uint8_t bits = kAll;
  STARLET_FIELDS(bits)

  constexpr bool Allows(std::uint8_t mask) const { return (bits & mask) == mask; }
  constexpr bool Allows(ValueEffect effect) const {
    return effect == ValueEffect::kNeither ||
           Allows(effect == ValueEffect::kWrite ? RSDM$M_WRITE : RSDM$M_READ);
  }
};

inline constexpr Status kIllRsdm{SS$_ILLRSDM};
inline constexpr Status kIvLockId{SS$_IVLOCKID};
inline constexpr Status kNoMoreLock{SS$_NOMORELOCK};
inline constexpr Status kNoSysLck{SS$_NOSYSLCK};
inline constexpr Status kNotQueued{SS$_NOTQUEUED};

}  // namespace starlet
