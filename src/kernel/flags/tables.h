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
  std::vector<FlagWaiter> waiters;
  STARLET_FIELDS(flags, owner, owner_only, permanent, associations, charged, waiters)
};

inline constexpr TableName<FlagClusterKey, FlagCluster> kFlagClusters{14};

}  // namespace starlet::kernel
