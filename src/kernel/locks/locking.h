// $ENQ and $DEQ: the privileges and quotas that come before the manager's rules.
#pragma once

#include <optional>

#include "kernel/kernel.h"
#include "protocol/requests/locks.h"

namespace starlet::kernel::locks {

Result<LockReply> RequestLock(Kernel& k, const Actor& actor, const NewLock& request);
Result<protocol::ConvertLock::Reply> ConvertLock(Kernel& k, const Actor& actor,
                                                 const LockConversion& request,
                                                 std::optional<LockLeaseNumber> lease);
Status ReleaseLock(Kernel& k, const Actor& actor, const LockRelease& request);

}  // namespace starlet::kernel::locks
