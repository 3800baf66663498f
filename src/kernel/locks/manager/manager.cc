// New locks and conversions.
#include "kernel/locks/manager/manager.h"

#include "kernel/locks/manager/chains.h"

namespace starlet::kernel::locks {
namespace {

constexpr Status kExDepth{SS$_EXDEPTH};

// The system has nobody to tell of a grant, so it never waits for one.
bool MayQueue(LockFlags flags) { return !flags.HasAny(LCK$M_NOQUEUE | LCK$M_CVTSYS); }

// The high byte is never zero, nor that of a wildcard context, nor 0x7F.
LockId NextIdFor(Slot slot, const Generation* last) {
  const std::uint32_t generation = (last != nullptr ? Number(*last) : 0) % 0x7E + 1;
  return LockId{generation << kLockSlotBits | Number(slot)};
}

// A user-mode lock goes with the image that took it, and so is no other image's.
bool IsOwn(const Requester& who, const Lock& lock) {
  if (lock.owner == kSystemOwner) return IsPrivileged(who.mode);
  return lock.access_mode == AccessMode::kUser ? lock.image == who.image
                                               : lock.owner == who.process;
}

}  // namespace

Result<LockReply> Manager::Request(const Requester& who, const NewLock& request,
                                   const Domain& domain) {
  const LockTerms& terms = request.terms;
  TRY(terms.Check(/*converting=*/false, who.mode));
  if (request.name.empty()) return Status{SS$_IVBUFLEN};
  ResourceKey key{RootScope(domain.number, Maximize(request.name_mode, who.mode)), request.name};
  DomainAccess access = domain.access;
  if (request.parent != kNoLock) {
    const Lock& parent = state_.locks[TRY(ParentFor(who, request))];
    key.scope = state_.resources[parent.resource].inner;
    access = parent.access;
  }
  if (!access.Allows(terms.flags.value_size() != 0 ? RSDM$M_LOCK | RSDM$M_READ : RSDM$M_LOCK)) {
    return kIllRsdm;
  }
  if (state_.locks.size() >= kMostLocks) return Status{SS$_NOLOCKID};

  bool at_once = true;
  if (const Resource* resource = state_.resources.Find(key)) {
    if (resource->locks() >= kMostLocksOnResource) return kExDepth;
    Reclaim(key);
    at_once = (resource->queued() == 0 || terms.flags.HasAny(LCK$M_EXPEDITE)) &&
              Has(resource->held.Tolerated(), terms.mode);
  }
  if (!at_once && !MayQueue(terms.flags)) return kNotQueued;

  const Slot slot = Create(who, request, domain, key);
  if (at_once) {
    Join(slot, LockQueue::kGranted);
    return Grant(slot, terms, {});
  }
  BeginWait(slot, LockQueue::kWaiting, {terms, who.patience});
  Serve(key);
  return LockReply{state_.locks[slot].id, LockDisposition::kQueued};
}

Result<LockReply> Manager::Convert(const Requester& who, const LockConversion& request) {
  const LockTerms& terms = request.terms;
  TRY(terms.Check(/*converting=*/true, who.mode));
  const Slot slot = TRY(Owned(who, request.lock));
  const Lock& lock = state_.locks[slot];
  Reclaim(lock.resource);
  TRY(CheckConversion(lock, request));

  const Resource& resource = state_.resources[lock.resource];
  const bool at_once = Has(ModesOpenTo(lock, resource), terms.mode) &&
                       !(terms.flags.HasAny(LCK$M_QUECVT) && resource.converting.count > 0);
  const bool refused = !at_once && !MayQueue(terms.flags);
  if (refused && (lock.owner == kSystemOwner || terms.flags.HasAny(LCK$M_CVTSYS))) {
    return kNotQueued;
  }

  ChangeHands(slot, who, terms.flags);
  LockReply reply{lock.id, refused ? LockDisposition::kNotQueued : LockDisposition::kQueued};
  if (at_once) {
    reply = Grant(slot, terms, request.value);
  } else if (refused) {
    Hold(slot, lock.granted, terms.blocking);
  } else {
    Leave(slot);
    BeginWait(slot, LockQueue::kConverting, {terms, who.patience});
  }
  Serve(lock.resource, &reply);
  return reply;
}

// A lock is at the disposal of its owner, in the mode that took it or one further in.
Result<Slot> Manager::Owned(const Requester& who, LockId id) const {
  const Lock* lock = state_.Find(id);
  if (lock == nullptr || lock->access_mode < who.mode || !IsOwn(who, *lock)) return kIvLockId;
  return lock->slot();
}

// A sublock is never of a mode further in than its parent, which it would outlast.
Result<Slot> Manager::ParentFor(const Requester& who, const NewLock& request) const {
  const Lock* parent = state_.Find(request.parent);
  if (parent == nullptr || who.mode < parent->access_mode || !IsOwn(who, *parent)) return kIvLockId;
  if (!parent->holds()) return Status{SS$_PARNOTGRANT};
  if (state_.resources[parent->resource].depth >= kDeepestSublock) return kExDepth;
  TRY(CheckGift(parent->slot(), request.terms.flags));
  return parent->slot();
}

// Makes a lock that is in no queue yet, and its resource if need be.
Slot Manager::Create(const Requester& who, const NewLock& request, const Domain& domain,
                     const ResourceKey& key) {
  const Slot slot{state_.locks.rows().LowestFree()};
  Lock& lock = state_.locks.Edit(slot);
  lock = {.resource = key,
          .id = NextIdFor(slot, state_.vacated.Find(slot)),
          .image = who.image,
          .association = domain.association,
          .access = domain.access,
          .access_mode = who.mode};
  state_.vacated.Erase(slot);
  const bool is_first = !state_.resources.Has(key);
  Resource& resource = state_.resources.Edit(key);
  if (is_first) {
    resource.inner = InnerScope(++state_.totals.Edit(false).resources);
    resource.domain = domain.number;
    resource.mode = Maximize(request.name_mode, who.mode);
  }

  if (request.parent != kNoLock) {
    Lock& parent = state_.locks.Edit(lock.parent = SlotOf(request.parent));
    Append(state_.locks, parent.sublocks, &Lock::in_parent, slot);
    lock.association = parent.association;
    lock.access = parent.access;
    if (is_first) {
      Resource& above = state_.resources.Edit(parent.resource);
      ++above.subresources;
      resource.domain = above.domain;
      resource.mode = above.mode;
      resource.depth = above.depth + 1;
    }
  }
  const LockFlags flags = request.terms.flags;
  JoinOwner(slot, flags.HasAny(LCK$M_CVTSYS) ? kSystemOwner : who.process,
            /*charged=*/!flags.HasAny(LCK$M_NOQUOTA | LCK$M_CVTSYS));
  return slot;
}

Status Manager::CheckConversion(const Lock& lock, const LockConversion& request) const {
  const auto& [mode, flags, ticket, blocking] = request.terms;
  if (lock.waits()) return Status{SS$_CVTUNGRANT};
  if (flags.HasAny(LCK$M_QUECVT) && !MayForceQueuing(lock.granted, mode)) return kBadParam;
  if (request.value.size() != flags.value_size()) return kBadParam;
  if (!request.value.empty() && !lock.access.Allows(ValueEffectOf(lock.granted, mode))) {
    return kIllRsdm;
  }
  // Only the system's locks have sublocks that are someone else's.
  if (lock.owner == kSystemOwner && !flags.HasAny(LCK$M_CVTSYS) && lock.sublocks.count > 0) {
    return Status{SS$_SUBLOCKS};
  }
  return CheckGift(lock.parent, flags);
}

// A lock that is to be the system's must not hang from one that will go with a process.
Status Manager::CheckGift(Slot parent, LockFlags flags) const {
  const bool stranded = flags.HasAny(LCK$M_CVTSYS) && parent != Slot::kNone &&
                        state_.locks[parent].owner != kSystemOwner;
  return stranded ? Status{SS$_PARNOTSYS} : kNormal;
}

// A conversion leaves the lock with the system if it says LCK$M_CVTSYS, and else with the caller.
void Manager::ChangeHands(Slot slot, const Requester& who, LockFlags flags) {
  Lock& lock = state_.locks.Edit(slot);
  if (lock.image != who.image || flags.HasAny(LCK$M_CVTSYS)) Hold(slot, lock.granted, {});
  lock.image = who.image;
  const Pid owner = flags.HasAny(LCK$M_CVTSYS) ? kSystemOwner : who.process;
  if (owner == lock.owner && owner != kSystemOwner) return;
  LeaveOwner(slot);
  lock.access_mode = std::min(lock.access_mode, AccessMode::kExecutive);
  JoinOwner(slot, owner, /*charged=*/false);
}

void Manager::JoinOwner(Slot slot, Pid owner, bool charged) {
  Append(state_.locks, state_.owners.Edit(owner).locks, &Lock::in_owner, slot);
  Lock& lock = state_.locks.Edit(slot);
  lock.owner = owner;
  lock.charged = charged;
  if (owner == kSystemOwner) {
    lock.image = kNobody;
    lock.association = {};
  }
  clients_.Count(lock, 1);
}

void Manager::LeaveOwner(Slot slot) {
  const Lock& lock = state_.locks[slot];
  Chain& chain = state_.owners.Edit(lock.owner).locks;
  Unlink(state_.locks, chain, &Lock::in_owner, slot);
  if (chain.count == 0) state_.owners.Erase(lock.owner);
  clients_.Count(lock, -1);
}

}  // namespace starlet::kernel::locks
