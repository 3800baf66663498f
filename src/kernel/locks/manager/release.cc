// The ways in which a lock or a request ends.

#include "kernel/locks/manager/chains.h"
#include "kernel/locks/manager/manager.h"

namespace starlet::kernel::locks {

Status Manager::Release(const Requester& who, const LockRelease& request) {
  constexpr std::uint32_t kDefined = LCK$M_DEQALL | LCK$M_CANCEL | LCK$M_INVVALBLK | LCK$M_XVALBLK;
  if (request.flags.HasAny(~kDefined)) return kBadParam;
  return request.flags.HasAny(LCK$M_DEQALL) ? ReleaseMany(who, request) : ReleaseOne(who, request);
}

Status Manager::ReleaseOne(const Requester& who, const LockRelease& request) {
  const Slot slot = TRY(Owned(who, request.lock));
  const Lock& lock = state_.locks[slot];
  if (request.flags.HasAny(LCK$M_CANCEL)) {
    if (!lock.waits()) return Status{SS$_CANCELGRANT};
    Refuse(slot, lock.holds() ? Status{SS$_CANCEL} : kAbort);
    return kNormal;
  }
  if (lock.sublocks.count > 0) return Status{SS$_SUBLOCKS};

  Reclaim(lock.resource);
  const bool invalidate = request.flags.HasAny(LCK$M_INVVALBLK);
  if (MayWriteValue(lock.granted) && (invalidate || !request.value.empty())) {
    if (!lock.access.Allows(ValueEffect::kWrite)) return kIllRsdm;
    if (!request.value.empty()) state_.resources.Edit(lock.resource).value.Write(request.value);
  }
  RemoveAll({slot}, invalidate);
  return kNormal;
}

Status Manager::ReleaseMany(const Requester& who, const LockRelease& request) {
  const AccessMode outward_from = Maximize(request.outward_from, who.mode);
  std::vector<Slot> doomed;
  if (request.lock != kNoLock) {
    ListSublocks(TRY(Owned(who, request.lock)), who.process, outward_from, doomed);
  } else {
    for (const Lock& lock : LocksOf(state_, who.process)) {
      // On VMS, RMS's locks are of an inner mode.
      if (lock.association == AssociationId::kFiles) continue;
      if (lock.access_mode >= outward_from) doomed.push_back(lock.slot());
    }
  }
  RemoveAll(doomed, request.flags.HasAny(LCK$M_INVVALBLK));
  return kNormal;
}

void Manager::ListSublocks(Slot parent, Pid owner, AccessMode outward_from,
                           std::vector<Slot>& list) const {
  for (const Lock& lock : Members(state_.locks, state_.locks[parent].sublocks, &Lock::in_parent)) {
    if (lock.owner == owner && lock.access_mode >= outward_from) list.push_back(lock.slot());
    ListSublocks(lock.slot(), owner, outward_from, list);
  }
}

void Manager::RunDownImage(Pid process, Pid image) {
  std::vector<Slot> doomed;
  for (const Lock& lock : LocksOf(state_, process)) {
    if (lock.image != image) continue;
    if (lock.access_mode == AccessMode::kUser) {
      doomed.push_back(lock.slot());
    } else {
      Orphan(lock.slot());
    }
  }
  RemoveAll(doomed, /*invalidate=*/true);
}

// The lock stays, with nobody to tell and no routine to call.
void Manager::Orphan(Slot slot) {
  Reclaim(state_.locks[slot].resource);
  Lock& lock = state_.locks.Edit(slot);
  lock.image = kNobody;
  if (!lock.waits()) return Hold(slot, lock.granted, {});
  lock.blocking = state_.waits.Edit({lock.owner, slot}).terms.blocking = {};
}

void Manager::RunDownProcess(Pid process) {
  std::vector<Slot> doomed;
  for (const Lock& lock : LocksOf(state_, process)) doomed.push_back(lock.slot());
  RemoveAll(doomed, /*invalidate=*/true);
}

// Nothing is granted until they have all gone, since it might be to one of them.
void Manager::RemoveAll(const std::vector<Slot>& parents_first, bool invalidate) {
  std::vector<ResourceKey> contended;
  for (std::size_t left = parents_first.size(); left > 0; --left) {
    const Slot slot = parents_first[left - 1];
    const Lock& lock = state_.locks[slot];
    Reclaim(lock.resource);
    Resource& resource = state_.resources.Edit(lock.resource);
    if (invalidate && MayWriteValue(lock.granted) && lock.access.Allows(ValueEffect::kWrite)) {
      resource.value.validity = ValueBlock::Validity::kNone;
    }
    if (lock.waits()) clients_.Complete(lock, EndWait(slot).terms.ticket, kAbort, {});
    if (resource.queued() > 0) contended.push_back(lock.resource);
    Remove(slot);
  }
  for (const ResourceKey& key : contended) {
    if (state_.resources.Has(key)) Serve(key);
  }
}

// Ends a request that has not been granted. A conversion leaves the lock as it was.
void Manager::Refuse(Slot slot, Status status) {
  const Lock& lock = state_.locks[slot];
  const ResourceKey key = lock.resource;
  const bool is_new = !lock.holds();
  clients_.Complete(lock, EndWait(slot).terms.ticket, status, {});
  if (is_new) Remove(slot);
  Serve(key);
}

// The lock is in the granted queue, and has no sublocks.
void Manager::Remove(Slot slot) {
  const Lock& lock = state_.locks[slot];
  Leave(slot);
  LeaveOwner(slot);
  const bool was_last = state_.resources[lock.resource].locks() == 0;
  if (was_last) state_.resources.Erase(lock.resource);
  if (lock.parent != Slot::kNone) {
    Lock& parent = state_.locks.Edit(lock.parent);
    Unlink(state_.locks, parent.sublocks, &Lock::in_parent, slot);
    if (was_last) --state_.resources.Edit(parent.resource).subresources;
  }
  state_.vacated.Edit(slot) = static_cast<Generation>(Number(lock.id) >> kLockSlotBits);
  state_.locks.Erase(slot);
}

}  // namespace starlet::kernel::locks
