// Resource domains: who may use which name space. $SET_RESOURCE_DOMAIN.
#pragma once

#include <optional>

#include "kernel/kernel.h"
#include "kernel/locks/manager/manager.h"

namespace starlet::kernel::locks {

Result<AssociationId> JoinDomain(Kernel& k, const Actor& actor, DomainNumber domain,
                                 DomainAccess access, AccessMode mode);
Status LeaveDomain(Kernel& k, const Actor& actor, AssociationId association);

// Ends a process's associations that are of `mode` or further out.
void LeaveDomains(Kernel& k, Pid process, AccessMode mode);

// Where a new root lock goes.
Result<Domain> DomainFor(const Kernel& k, const Actor& actor, const NewLock& request);

// What the caller may learn of a domain's locks, or why it may learn nothing.
Result<DomainAccess> InsightInto(const Kernel& k, const Actor& actor, DomainNumber domain);

}  // namespace starlet::kernel::locks
