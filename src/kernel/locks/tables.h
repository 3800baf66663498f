// What the kernel keeps about locks, beside the manager's own tables.
#pragma once

#include <utility>

#include "kernel/database.h"
#include "kernel/locks/manager/state.h"

namespace starlet::kernel::locks {

struct Association {
  DomainNumber domain{};
  DomainAccess access;
  AccessMode mode{};
  STARLET_FIELDS(domain, access, mode)
};

// What an association takes of BYTLM.
inline constexpr std::uint32_t kAssociationBytes = 64;

inline constexpr TableName<std::pair<Pid, AssociationId>, Association> kAssociations{38};

// These two are by image.
inline constexpr TableName<Pid, Segment> kLockPages{39};
inline constexpr TableName<std::pair<Pid, LockLeaseNumber>, LockId> kLeases{40};

}  // namespace starlet::kernel::locks
