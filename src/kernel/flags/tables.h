// Common event flag clusters, and who waits for them.
#pragma once

#include <vector>

#include "kernel/database.h"

namespace starlet::kernel {

struct FlagWaiter {
  Pid image = kNobody;
  Token token{};
  FlagWait wait;
  STARLET_FIELDS(image, token, wait)
};

struct FlagCluster {
  std::uint32_t flags = 0;
  Uic owner;
  bool owner_only = false;
  bool permanent = false;
  std::uint32_t associations = 0;
  JobId charged{};
  std::vector<FlagWaiter> old_waiters;  // Only in a saved state of version 1.
  STARLET_FIELDS(flags, owner, owner_only, permanent, associations, charged, old_waiters)
};

inline constexpr TableName<FlagClusterKey, FlagCluster> kFlagClusters{14};

struct FlagWaiting {
  FlagClusterKey cluster;
  FlagWaiter waiter;
  STARLET_FIELDS(cluster, waiter)
};

using FlagCue = std::pair<FlagClusterKey, std::uint32_t>;  // With one bit of a waiter's mask.

// Each Pid is an image.
inline constexpr TableName<std::pair<Pid, Serial>, FlagWaiting> kFlagWaiters{28};
inline constexpr IndexName<std::pair<FlagCue, Serial>, Pid> kFlagWaitersByCue{29};
inline constexpr IndexName<Pid, std::uint32_t> kFlagWaiterCounts{30};

}  // namespace starlet::kernel
