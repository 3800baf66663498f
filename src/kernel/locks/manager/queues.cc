// A resource's three queues: who is granted when, and who is told that they are in the way.

#include "kernel/locks/manager/chains.h"
#include "kernel/locks/manager/manager.h"

namespace starlet::kernel::locks {
namespace {

// A lock's part in its resource's tallies is taken out before its row changes, and put back after.
void Recount(Resource& resource, const Lock& lock, void (Tally::*change)(LockMode)) {
  if (lock.holds()) (resource.held.*change)(lock.granted);
  if (lock.waits()) (resource.wanted.*change)(lock.requested);
  if (lock.armed()) (resource.armed.*change)(lock.granted);
}

}  // namespace

LockModes ModesOpenTo(const Lock& lock, const Resource& resource) {
  return (lock.holds() ? resource.held.Without(lock.granted) : resource.held).Tolerated();
}

void Manager::Join(Slot slot, LockQueue queue) {
  Lock& lock = state_.locks.Edit(slot);
  Resource& resource = state_.resources.Edit(lock.resource);
  lock.queue = queue;
  if (queue == LockQueue::kGranted) lock.requested = lock.granted;
  Append(state_.locks, resource.*Resource::QueueOf(queue), &Lock::in_queue, slot);
  Recount(resource, lock, &Tally::Add);
  BringForward(lock);
}

void Manager::Leave(Slot slot) {
  Lock& lock = state_.locks.Edit(slot);
  Resource& resource = state_.resources.Edit(lock.resource);
  Recount(resource, lock, &Tally::Remove);
  Unlink(state_.locks, resource.*Resource::QueueOf(lock.queue), &Lock::in_queue, slot);
  Untell(lock);
}

// Changes a lock that is in the granted queue.
void Manager::Hold(Slot slot, LockMode mode, const BlockingAst& blocking) {
  Lock& lock = state_.locks.Edit(slot);
  Resource& resource = state_.resources.Edit(lock.resource);
  Recount(resource, lock, &Tally::Remove);
  Untell(lock);
  lock.granted = lock.requested = mode;
  lock.blocking = blocking;
  Recount(resource, lock, &Tally::Add);
  BringForward(lock);
}

// One that may have to be told goes first in the granted queue, ahead of any number of null locks.
void Manager::BringForward(const Lock& lock) {
  if (!lock.armed() || lock.granted == LockMode::kNull || lock.in_queue.previous == Slot::kNone)
    return;
  Chain& granted = state_.resources.Edit(lock.resource).granted;
  Unlink(state_.locks, granted, &Lock::in_queue, lock.slot());
  Prepend(state_.locks, granted, &Lock::in_queue, lock.slot());
}

void Manager::Untell(Lock& lock) {
  if (std::exchange(lock.told, false)) clients_.WithdrawBlockingAst(lock);
}

void Manager::BeginWait(Slot slot, LockQueue queue, const Wait& wait) {
  Lock& lock = state_.locks.Edit(slot);
  lock.requested = wait.terms.mode;
  Join(slot, queue);
  state_.waits.Edit({lock.owner, slot}) = wait;
  if (wait.is_searched()) state_.searches.Edit({wait.patience.until, slot});
}

// Moves a lock to the granted queue, in the mode that it had.
Wait Manager::EndWait(Slot slot) {
  const Pid owner = state_.locks[slot].owner;
  const Wait wait = state_.waits[{owner, slot}];
  state_.waits.Erase({owner, slot});
  state_.searches.Erase({wait.patience.until, slot});
  Leave(slot);
  Join(slot, LockQueue::kGranted);
  return wait;
}

// A conversion that writes the value block is never queued, so only it need bring `value`.
LockReply Manager::Grant(Slot slot, const LockTerms& terms, std::string_view value) {
  const Lock& lock = state_.locks[slot];
  ValueBlock& block = state_.resources.Edit(lock.resource).value;
  LockReply reply = GrantWithValue(lock.id, lock.granted, terms, value, block);
  Hold(slot, terms.mode, terms.blocking);
  return reply;
}

// Grants from the head of the conversion queue, and once that is empty from the head of the waiting
// queue, up to the first request that must stay.
void Manager::Serve(const ResourceKey& key, LockReply* reply) {
  const Resource& resource = state_.resources[key];
  while (resource.queued() > 0) {
    const Chain& queue = resource.converting.count > 0 ? resource.converting : resource.waiting;
    const Lock& head = state_.locks[queue.first];
    if (!Has(ModesOpenTo(head, resource), head.requested)) return TellBlockers(resource, reply);
    const Wait wait = EndWait(head.slot());
    LockReply granted = Grant(head.slot(), wait.terms, {});
    clients_.Complete(head, wait.terms.ticket, granted.status, std::move(granted.value));
  }
}

// Each is told once, until it is converted. The one that `reply` is about is told by that.
void Manager::TellBlockers(const Resource& resource, LockReply* reply) {
  const LockModes harmless = resource.wanted.Tolerated();
  for (const Lock& lock : InQueue(state_, resource.granted)) {
    if (resource.armed.AllIn(harmless)) return;
    if (!lock.armed() || Has(harmless, lock.granted)) continue;
    state_.resources.Edit(lock.resource).armed.Remove(lock.granted);
    state_.locks.Edit(lock.slot()).told = true;
    if (reply != nullptr && reply->lock == lock.id) {
      reply->blocking = true;
    } else {
      clients_.SendBlockingAst(lock);
    }
  }
}

}  // namespace starlet::kernel::locks
