// $GETLKI. To look at a resource ends any lease on it.
#pragma once

#include <vector>

#include "kernel/kernel.h"
#include "model/locks/lock_reports.h"

namespace starlet::kernel::locks {

Result<LockReport> DescribeLock(Kernel& k, const Actor& actor, LockId id);
Result<LockSearchStep> SearchLocks(Kernel& k, const Actor& actor, std::uint32_t from,
                                   bool ungranted_only);
Result<std::vector<LockSummary>> ListLocks(Kernel& k, const Actor& actor, LockId id,
                                           LockRelation relation, std::uint32_t most);

}  // namespace starlet::kernel::locks
