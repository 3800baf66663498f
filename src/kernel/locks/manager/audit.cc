#include "kernel/locks/manager/audit.h"

#include <absl/container/flat_hash_set.h>
#include <absl/strings/str_format.h>

#include "kernel/locks/manager/chains.h"
#include "kernel/locks/manager/manager.h"

namespace starlet::kernel::locks {
namespace {

// True if the links agree both ways, and each member passes `belongs`.
template <typename Belongs>
bool IsSound(const State& state, const Chain& chain, ChainKind links, Belongs belongs) {
  Slot previous = Slot::kNone;
  Slot at = chain.first;
  for (std::uint32_t count = 0; count < chain.count; ++count) {
    const Lock* lock = state.locks.Find(at);
    if (lock == nullptr || lock->slot() != at || (lock->*links).previous != previous ||
        !belongs(*lock)) {
      return false;
    }
    previous = std::exchange(at, (lock->*links).next);
  }
  return at == Slot::kNone && previous == chain.last;
}

bool IsSound(const State& state, Slot slot, const Lock& lock) {
  const Resource* resource = state.resources.Find(lock.resource);
  if (lock.slot() != slot || slot == Slot::kNone || resource == nullptr || !IsValid(lock.granted) ||
      !IsValid(lock.requested) || (!lock.waits() && lock.granted != lock.requested) ||
      (!lock.holds() && (lock.granted != LockMode::kNull || lock.sublocks.count > 0))) {
    return false;
  }
  const Wait* wait = state.waits.Find({lock.owner, slot});
  if (lock.waits() != (wait != nullptr)) return false;
  if (wait != nullptr &&
      (wait->terms.mode != lock.requested || wait->patience.interval < Ticks::zero() ||
       wait->is_searched() != state.searches.Has({wait->patience.until, slot}))) {
    return false;
  }
  return IsSound(state, lock.sublocks, &Lock::in_parent, [&](const Lock& sublock) {
    const Resource* below = state.resources.Find(sublock.resource);
    return sublock.parent == slot && sublock.resource.scope == resource->inner &&
           below != nullptr && below->depth == resource->depth + 1 &&
           sublock.access_mode >= lock.access_mode &&
           (lock.access_mode != AccessMode::kUser || sublock.image == lock.image) &&
           (sublock.owner == lock.owner || lock.owner == kSystemOwner);
  });
}

bool IsSound(const State& state, const ResourceKey& key, const Resource& resource) {
  Resource counted;
  bool has_lent = resource.lent == Slot::kNone;
  for (const LockQueue queue : {LockQueue::kGranted, LockQueue::kConverting, LockQueue::kWaiting}) {
    const auto belongs = [&](const Lock& lock) {
      if (lock.holds() && !Has(counted.held.Tolerated(), lock.granted)) return false;
      if (lock.holds()) counted.held.Add(lock.granted);
      if (lock.waits()) counted.wanted.Add(lock.requested);
      if (lock.armed()) counted.armed.Add(lock.granted);
      has_lent |= lock.slot() == resource.lent && resource.queued() == 0;
      return lock.queue == queue && lock.resource == key;
    };
    if (!IsSound(state, resource.*Resource::QueueOf(queue), &Lock::in_queue, belongs)) return false;
  }
  if (resource.queued() > 0) {
    const Chain& queue = resource.converting.count > 0 ? resource.converting : resource.waiting;
    const Lock& head = state.locks[queue.first];
    if (Has(ModesOpenTo(head, resource), head.requested)) return false;
  }
  return resource.locks() > 0 && has_lent && counted.held == resource.held &&
         counted.wanted == resource.wanted && counted.armed == resource.armed;
}

}  // namespace

std::optional<std::string> FirstFault(const State& state) {
  // Each chain holds only its own, so if these totals agree then each lock is in its chains.
  std::size_t queued = 0;
  std::size_t owned = 0;
  std::size_t waiting = 0;
  std::size_t searched = 0;
  std::int64_t unplaced_sublocks = 0;
  for (const auto& [slot, lock] : state.locks) {
    if (!IsSound(state, slot, lock))
      return absl::StrFormat("lock %08X is unsound", Number(lock.id));
    waiting += lock.waits();
    searched += lock.waits() && state.waits[{lock.owner, slot}].is_searched();
    unplaced_sublocks += (lock.parent != Slot::kNone) - std::int64_t{lock.sublocks.count};
  }
  for (const auto& [key, resource] : state.resources) {
    if (!IsSound(state, key, resource)) return "a resource's queues are unsound";
    queued += resource.locks();
  }
  absl::flat_hash_set<Slot> listed;
  for (const auto& [owner, row] : state.owners) {
    const Chain& chain = row.locks;
    const auto belongs = [&, process = owner](const Lock& lock) {
      const Lock* parent = state.locks.Find(lock.parent);
      if (lock.sublocks.count > 0) listed.insert(lock.slot());
      return lock.owner == process && (process == kSystemOwner || parent == nullptr ||
                                       parent->owner != process || listed.contains(parent->slot()));
    };
    if (chain.count == 0 || !IsSound(state, chain, &Lock::in_owner, belongs)) {
      return absl::StrFormat("the locks of process %d are unsound", Number(owner));
    }
    owned += chain.count;
  }
  if (queued != state.locks.size() || owned != state.locks.size() || unplaced_sublocks != 0 ||
      waiting != state.waits.size() || searched != state.searches.size()) {
    return "the lock tables disagree";
  }
  return std::nullopt;
}

}  // namespace starlet::kernel::locks
