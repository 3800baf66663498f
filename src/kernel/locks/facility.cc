#include "kernel/facility.h"

#include "kernel/audit.h"
#include "kernel/locks/domains.h"
#include "kernel/locks/information.h"
#include "kernel/locks/leases.h"
#include "kernel/locks/local_manager.h"
#include "kernel/locks/locking.h"
#include "kernel/locks/manager/audit.h"
#include "kernel/locks/tables.h"
#include "kernel/rules.h"

namespace starlet::kernel {
namespace locks {
namespace {

constexpr Allowance kLockAllowance{"locks", 131072, Status{SS$_EXENQLM}};
constexpr const Allowance* kAllowances[] = {&kLockAllowance};

void PriceOwner(const Database& /*db*/, const Pid& process, const Owner& owner, Bill& bill) {
  if (process != kSystemOwner) bill.Add(owner.payer, kLockAllowance, owner.locks.count);
}

void AddTables(Database& db) {
  State::AddTo(db.tables(), PriceOwner);
  db.Add(kAssociations);
  db.Add(kLockPages);
  db.Add(kLeases);
}

void AddRules(Rules& rules) {
  rules.Add<protocol::RequestLock, RequestLock>();
  rules.Add<protocol::ConvertLock, ConvertLock>();
  rules.Add<protocol::ReleaseLock, ReleaseLock>();
  rules.Add<protocol::OpenLockPage, OpenLockPage>();
  rules.Add<protocol::DescribeLock, DescribeLock>();
  rules.Add<protocol::SearchLocks, SearchLocks>();
  rules.Add<protocol::ListLocks, ListLocks>();
  rules.Add<protocol::JoinDomain, JoinDomain>();
  rules.Add<protocol::LeaveDomain, LeaveDomain>();
}

// The pages are wanted before any facility's recovery runs a dead image down.
void Restore(Kernel& k) {
  State(k.db.tables()).Index();
  ReopenLockPages(k);
}

void ReleaseImage(Kernel& k, Pid image) {
  LocalManager(k)->RunDownImage(k.db.images[image].process, image);
  CloseLockPage(k, image);
}

void RunDown(Kernel& k, Pid process) { LeaveDomains(k, process, AccessMode::kUser); }

void EndProcess(Kernel& k, Pid process) {
  LocalManager(k)->RunDownProcess(process);
  LeaveDomains(k, process, AccessMode::kKernel);
}

std::optional<Ticks> NextDeadline(const Kernel& k) { return NextSearch(State(k.db.tables())); }
void Expire(Kernel& k, Ticks now) { LocalManager(k)->BreakDeadlocks(now); }
bool HoldsSystemLocks(const Kernel& k) { return k.db[kOwners].Has(kSystemOwner); }

void CheckLock(const Database& db, const Lock& lock, Audit& audit) {
  const Process* owner = db.processes.Find(lock.owner);
  const Image* image = db.images.Find(lock.image);
  audit.Expect(owner != nullptr || (lock.owner == kSystemOwner && !lock.charged), "stray lock",
               lock.id);
  audit.Expect(image != nullptr ? image->process == lock.owner : lock.image == kNobody,
               "stray image of lock", lock.id);
  if (owner != nullptr && lock.charged) audit.CountUse(owner->identity.job, Quota::kLocks, 1);
  if (db[kResources][lock.resource].lent != lock.slot()) return;
  const LockId* lent = db[kLeases].Find({lock.image, lock.lease});
  audit.Expect(lent != nullptr && *lent == lock.id, "no lease for lock", lock.id);
}

void Check(const Database& db, Audit& audit) {
  const State state(db.tables());
  if (const std::optional<std::string> fault = FirstFault(state)) {
    audit.Expect(false, fault->c_str(), kNoLock);
    return;
  }
  for (const auto& [slot, lock] : state.locks) CheckLock(db, lock, audit);
  for (const auto& [key, id] : db[kLeases]) {
    const Lock* lock = state.Find(id);
    audit.Expect(lock != nullptr && key == std::pair(lock->image, lock->lease) &&
                     state.resources[lock->resource].lent == lock->slot() &&
                     Number(key.second) < kLockLeaseCount && db[kLockPages].Has(key.first),
                 "stray lease on lock", id);
  }
  for (const auto& [image, segment] : db[kLockPages]) {
    audit.Expect(db.images.Has(image), "stray lock page of", image);
  }
  for (const auto& [key, association] : db[kAssociations]) {
    const Process* process = db.processes.Find(key.first);
    if (!audit.Expect(process != nullptr, "stray domain association of", key.first)) continue;
    audit.CountUse(process->identity.job, Quota::kBufferBytes, kAssociationBytes);
  }
}

}  // namespace
}  // namespace locks

extern constexpr Facility kLocksFacility{
    .add_tables = locks::AddTables,
    .add_rules = locks::AddRules,
    .allowances = locks::kAllowances,
    .restore = locks::Restore,
    .release_image = locks::ReleaseImage,
    .run_down = locks::RunDown,
    .end_process = locks::EndProcess,
    .next_deadline = locks::NextDeadline,
    .expire = locks::Expire,
    .holds_lasting_state = locks::HoldsSystemLocks,
    .check = locks::Check,
};

}  // namespace starlet::kernel
