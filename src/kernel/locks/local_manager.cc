#include "kernel/locks/local_manager.h"

#include "kernel/events.h"
#include "kernel/locks/leases.h"

namespace starlet::kernel::locks {

// A lock status block is laid out as an I/O status block, with the value block as its buffer.
void LocalClients::Complete(const Lock& lock, Ticket ticket, Status status, std::string value) {
  if (lock.image == kNobody) return;
  kernel::Complete(k_, lock.image, ticket,
                   {.status = status, .information = Number(lock.id), .data = std::move(value)});
}

void LocalClients::SendBlockingAst(const Lock& lock) {
  Post(k_, lock.image, LockBlocks{lock.id, lock.blocking});
}

void LocalClients::WithdrawBlockingAst(const Lock& lock) {
  Post(k_, lock.image, LockBlocks{lock.id, {}});
}

void LocalClients::Count(const Lock& lock, int change) {
  if (!lock.charged) return;
  k_.db.jobs.Edit(k_.db.processes[lock.owner].identity.job).used[Quota::kLocks] += change;
}

Recalled LocalClients::Recall(const Lock& lock) { return EndLease(k_, lock.image, lock.lease); }

}  // namespace starlet::kernel::locks
