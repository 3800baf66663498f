// What $GETLKI is told.
#pragma once

#include <cstdint>
#include <optional>

#include "model/locks/lock.h"

namespace starlet {

struct LockSummary {
  LockId id = kNoLock;
  Pid owner = kNobody;  // Nobody, for the system.
  LockMode requested{};
  LockMode granted{};
  LockQueue queue{};
  STARLET_FIELDS(id, owner, requested, granted, queue)
};

struct LockReport {
  LockSummary lock;
  LockId parent = kNoLock;
  std::uint32_t sublocks = 0;

  // Its resource
  ResourceName name;
  DomainNumber domain{};
  AccessMode name_mode{};
  std::uint32_t granted = 0;
  std::uint32_t converting = 0;
  std::uint32_t waiting = 0;
  std::uint32_t subresources = 0;
  std::optional<ValueBlock> value;  // If the caller may read it.
  STARLET_FIELDS(lock, parent, sublocks, name, domain, name_mode, granted, converting, waiting,
                 subresources, value)
};

// One step of a search through the lock table. It may find nothing and yet not be the last.
struct LockSearchStep {
  std::optional<LockReport> found;
  std::uint32_t next = 0;  // The place from which to go on.
  STARLET_FIELDS(found, next)
};

// Which of the locks on a lock's resource.
enum class LockRelation : std::uint8_t { kAll, kBlockingIt, kBlockedByIt };

// What fits the return length of an item, which is a word, and one more to show that it is full.
inline constexpr std::uint32_t kMostLocksListed = UINT16_MAX / LKI$K_LENGTH + 1;

}  // namespace starlet
