// The executive's side of protocol::LockPage.
#pragma once

#include <optional>

#include "kernel/kernel.h"
#include "kernel/locks/manager/manager.h"
#include "protocol/lock_page.h"

namespace starlet::kernel::locks {

Result<protocol::LockPageAddress> OpenLockPage(Kernel& k, const Actor& actor);
void ReopenLockPages(Kernel& k);
void CloseLockPage(Kernel& k, Pid image);

// For a lock that the image has just converted. Nothing if it may not have one.
std::optional<LockLeaseTerms> GrantLease(Kernel& k, Pid image, LockLeaseNumber lease, LockId lock);

// Never waits for the image. If the transaction is undone, a later call gives the same answer.
Recalled EndLease(Kernel& k, Pid image, LockLeaseNumber lease);

}  // namespace starlet::kernel::locks
