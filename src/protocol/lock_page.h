// The leases with which an image converts uncontended locks, and makes no request.
//
// They are in a System V segment that the executive makes and at once marks for removal. So it goes
// with the last of the two, and a new executive can find it while the image is stopped. The image's
// own page would not do: only the image can send that again.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>

#include "model/locks/lock_requests.h"

namespace starlet::protocol {

// The image clears `state` of a lease that is free. Once that has been granted, it writes the first
// holding and sets kInUse. To convert, it writes the spare holding and flips kSecond. Each of those
// last steps is a compare-and-swap, which fails once the executive has set kRecalled. That is all
// the executive writes, so if it dies before it has saved what it read, the next reads the same.
struct LockLease {
  static constexpr std::uint32_t kSecond = 1;
  static constexpr std::uint32_t kInUse = 2;
  static constexpr std::uint32_t kRecalled = 1U << 31;

  std::atomic<std::uint32_t> state;
  std::array<LockHolding, 2> holdings;
};

struct LockPage {
  std::uint64_t stamp;
  std::array<LockLease, kLockLeaseCount> leases;
};

// 32-bit and 64-bit programs must agree.
static_assert(sizeof(LockPage) == 6408);

// In another IPC namespace, the number may be that of some other segment. The stamp tells.
struct LockPageAddress {
  std::int32_t segment = -1;
  std::uint64_t stamp = 0;
  STARLET_FIELDS(segment, stamp)
};

}  // namespace starlet::protocol
