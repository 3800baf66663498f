// What a program asks of the lock manager, and what it is told.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "model/events.h"
#include "model/locks/lock.h"

namespace starlet {

// What a new lock and a conversion have in common.
struct LockTerms {
  LockMode mode{};
  LockFlags flags;
  Ticket ticket;
  BlockingAst blocking;
  STARLET_FIELDS(mode, flags, ticket, blocking)

  // All that can be checked without the database.
  constexpr Status Check(bool converting, AccessMode caller) const {
    constexpr std::uint32_t kDefined = 2 * LCK$M_XVALBLK - 1;
    constexpr std::uint32_t kInnerModesOnly = LCK$M_NOQUOTA | LCK$M_CVTSYS | LCK$M_RECOVER |
                                              LCK$M_PROTECT | LCK$M_BYPASS | LCK$M_NOIOLOCK8 |
                                              LCK$M_NOFORK;
    if (!IsValid(mode) || flags.HasAny(~kDefined)) return kBadParam;
    if (flags.HasAny(converting ? LCK$M_EXPEDITE : LCK$M_QUECVT)) return kBadParam;
    if (flags.HasAny(LCK$M_EXPEDITE) && mode != LockMode::kNull) return kUnsupported;
    const std::uint32_t ignored = converting ? LCK$M_NOQUOTA : 0;
    if (flags.HasAny(kInnerModesOnly & ~ignored) && !IsPrivileged(caller)) return kNoPriv;
    // The system has no image in which to run the routine.
    return flags.HasAny(LCK$M_CVTSYS) && blocking.given() ? kUnsupported : kNormal;
  }
};

struct NewLock {
  LockTerms terms;
  ResourceName name;
  LockId parent = kNoLock;
  AccessMode name_mode{};
  AssociationId association{};
  STARLET_FIELDS(terms, name, parent, name_mode, association)
};

struct LockConversion {
  LockTerms terms;
  LockId lock = kNoLock;
  std::string value;  // As long as the flags say.
  STARLET_FIELDS(terms, lock, value)
};

struct LockRelease {
  LockId lock = kNoLock;
  LockFlags flags;
  AccessMode outward_from{};  // With LCK$M_DEQALL
  std::string value;          // Empty if there is none to write.
  STARLET_FIELDS(lock, flags, outward_from, value)
};

enum class LockDisposition : std::uint8_t {
  kGranted,
  kQueued,     // Its ticket will be completed.
  kNotQueued,  // Not a failure, since even so a conversion replaces the blocking AST.
};

struct LockReply {
  LockId lock = kNoLock;
  LockDisposition disposition{};
  Status status;          // For the status block of one that is granted
  std::string value;      // Likewise, if it is to be returned
  bool blocking = false;  // Its blocking AST is due, after its completion AST.
  STARLET_FIELDS(lock, disposition, status, value, blocking)
};

// The reply that grants a lock which was `held`, once LCK$M_VALBLK has had its effect.
inline LockReply GrantWithValue(LockId lock, LockMode held, const LockTerms& terms,
                                std::string_view given, ValueBlock& block) {
  const std::size_t size = terms.flags.value_size();
  const ValueEffect effect = size == 0 ? ValueEffect::kNeither : ValueEffectOf(held, terms.mode);
  if (effect == ValueEffect::kWrite) block.Write(given);
  if (effect != ValueEffect::kReturn) return {lock, LockDisposition::kGranted};
  return {lock, LockDisposition::kGranted, block.StatusOfReading(size), block.Read(size)};
}

// An image has a ring of leases.
enum class LockLeaseNumber : std::uint8_t {};
inline constexpr std::size_t kLockLeaseCount = 32;

constexpr LockLeaseNumber After(LockLeaseNumber lease) {
  return LockLeaseNumber{static_cast<std::uint8_t>((Number(lease) + 1) % kLockLeaseCount)};
}

// What the holder of a lease may do to its lock with no request.
struct LockLeaseTerms {
  LockModes modes{};
  bool may_change_value = false;
  ValueBlock value;
  STARLET_FIELDS(modes, may_change_value, value)
};

// All that a conversion can change.
struct alignas(8) LockHolding {
  BlockingAst blocking;
  ValueBlock value;
  LockMode mode{};
};

// Makes a conversion whose terms have been checked, as the executive would. Nothing, and no change,
// if the lease does not cover it.
inline std::optional<LockReply> ConvertUnderLease(const LockLeaseTerms& lease,
                                                  const LockConversion& request,
                                                  LockHolding& holding) {
  const auto& [mode, flags, ticket, blocking] = request.terms;
  if (!Has(lease.modes, mode) || flags.HasAny(LCK$M_CVTSYS) ||
      (flags.HasAny(LCK$M_QUECVT) && !MayForceQueuing(holding.mode, mode))) {
    return std::nullopt;
  }
  ValueBlock value = holding.value;
  LockReply reply = GrantWithValue(request.lock, holding.mode, request.terms, request.value, value);
  if (!lease.may_change_value && value != holding.value) return std::nullopt;
  holding = {blocking, value, mode};
  return reply;
}

}  // namespace starlet
