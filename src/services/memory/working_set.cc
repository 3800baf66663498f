// $LKWSET, $LCKPAG, their inverses, and the services that purge the working set.
#include "runtime/image/working_set.h"

#include <array>

#include "runtime/link/attachment.h"
#include "runtime/memory/pages.h"
#include "runtime/memory/regions.h"
#include "services/entry.h"
#include "services/memory/ranges.h"

namespace starlet::memory {
namespace {

template <auto kChange, LockedIn kReason>
Status ChangeLock(Span bytes, std::uint32_t acmode) {
  if constexpr (kReason == LockedIn::kMemory) {
    TRY(Attach());
    if (!CurrentPrivileges().HasAll(kPSwapM)) return Status{SS$_NOPSWAPM};
  }
  return kChange(bytes, ModeFor(acmode), kReason);
}

template <auto kChange, LockedIn kReason>
Status OnRange(Caller<LongwordRange> inadr, ReturnRange retadr, std::uint32_t acmode) {
  const auto change = [&](Span bytes) { return ChangeLock<kChange, kReason>(bytes, acmode); };
  return retadr.Of([&] { return OnExistingPages(inadr, change); });
}

template <auto kChange, LockedIn kReason>
Status OnSpan(Address start_va, std::uint64_t length, std::uint32_t acmode,
              Caller<std::uintptr_t> return_va, Caller<std::uint64_t> return_length) {
  const auto change = [&](Span bytes) { return ChangeLock<kChange, kReason>(bytes, acmode); };
  return ReturnSpan{return_va, return_length}.Of(
      [&] { return OnExistingPages(start_va, length, change); });
}

// Alone among the classic services, this one also takes two 64-bit pointers. The second longword
// is then the top half of one, and so is smaller than any address that these services give out.
Status PurgeRange(Caller<LongwordRange> inadr) {
  constexpr std::uint32_t kAboveAnyTopHalf = 1 << 24;
  const LongwordRange range = TRY(inadr.Read());
  if (sizeof(void*) == 8 && range.end < kAboveAnyTopHalf) {
    const auto ends = TRY(Caller<std::array<std::uintptr_t, 2>>(inadr.address()).Read());
    PurgePages(std::min(ends[0], ends[1]), std::max(ends[0], ends[1]));
    return kNormal;
  }
  // A range from P0 or P1 to the end of P1 means all that the process has from there up.
  const Span span = range.bytes().Pages();
  const bool to_the_end = span.begin < kP1Space.end && span.end >= kP1Space.end;
  PurgePages(static_cast<std::uintptr_t>(span.begin),
             to_the_end ? UINTPTR_MAX : static_cast<std::uintptr_t>(span.end - 1));
  return kNormal;
}

void PurgeSpan(Address start_va, std::uint64_t length) {
  const std::uintptr_t first = Number(start_va);
  if (length == 0) return;
  const auto last =
      first + static_cast<std::uintptr_t>(std::min<std::uint64_t>(length - 1, UINTPTR_MAX - first));
  PurgePages(first, last);
}

constexpr auto kLockInWorkingSet = OnRange<LockPages, LockedIn::kWorkingSet>;
constexpr auto kUnlockFromWorkingSet = OnRange<UnlockPages, LockedIn::kWorkingSet>;
constexpr auto kLockInMemory = OnRange<LockPages, LockedIn::kMemory>;
constexpr auto kUnlockFromMemory = OnRange<UnlockPages, LockedIn::kMemory>;
constexpr auto kLockInWorkingSet64 = OnSpan<LockPages, LockedIn::kWorkingSet>;
constexpr auto kUnlockFromWorkingSet64 = OnSpan<UnlockPages, LockedIn::kWorkingSet>;
constexpr auto kLockInMemory64 = OnSpan<LockPages, LockedIn::kMemory>;
constexpr auto kUnlockFromMemory64 = OnSpan<UnlockPages, LockedIn::kMemory>;

}  // namespace

STARLET_ROUTINE(sys$lkwset, kLockInWorkingSet);
STARLET_ROUTINE(sys$ulwset, kUnlockFromWorkingSet);
STARLET_ROUTINE(sys$lckpag, kLockInMemory);
STARLET_ROUTINE(sys$ulkpag, kUnlockFromMemory);
STARLET_ROUTINE(sys$lkwset_64, kLockInWorkingSet64);
STARLET_ROUTINE(sys$ulwset_64, kUnlockFromWorkingSet64);
STARLET_ROUTINE(sys$lckpag_64, kLockInMemory64);
STARLET_ROUTINE(sys$ulkpag_64, kUnlockFromMemory64);
STARLET_ROUTINE(sys$purgws, PurgeRange);
STARLET_ROUTINE(sys$purge_ws, PurgeSpan);

}  // namespace starlet::memory
