#include "kernel/locks/information.h"

#include "kernel/locks/domains.h"
#include "kernel/locks/local_manager.h"
#include "kernel/locks/manager/chains.h"

namespace starlet::kernel::locks {
namespace {

// How many locks one request passes over, while everyone else waits.
constexpr int kLongestStep = 4096;

// An observer has no mode. It sees what it could get into the mode to see.
AccessMode VantageOf(const Actor& actor) {
  if (actor.image != kNobody) return actor.mode;
  return actor.privileges.HasAny(kCmKrnl) ? AccessMode::kKernel : AccessMode::kSupervisor;
}

Result<DomainAccess> SightOf(const Kernel& k, const Actor& actor, const Lock& lock) {
  if (lock.access_mode < VantageOf(actor)) return Status{SS$_IVMODE};
  return InsightInto(k, actor, k.db[kResources][lock.resource].domain);
}

LockSummary SummaryOf(const Lock& lock) {
  return {lock.id, lock.owner, lock.requested, lock.granted, lock.queue};
}

// By what it holds, or by what it will be granted first.
bool Blocks(const Lock& blocker, const Lock& request, bool blocker_is_ahead) {
  if (!request.waits() || blocker.id == request.id) return false;
  return !AreCompatible(blocker.granted, request.requested) ||
         (blocker_is_ahead && !AreCompatible(blocker.requested, request.requested));
}

}  // namespace

Result<LockReport> DescribeLock(Kernel& k, const Actor& actor, LockId id) {
  const State state(k.db.tables());
  const Lock* lock = state.Find(id);
  if (lock == nullptr) return kIvLockId;
  const DomainAccess access = TRY(SightOf(k, actor, *lock));
  LocalManager(k)->Reclaim(lock->resource);
  const Resource& resource = state.resources[lock->resource];
  return LockReport{
      .lock = SummaryOf(*lock),
      .parent = lock->parent != Slot::kNone ? state.locks[lock->parent].id : kNoLock,
      .sublocks = lock->sublocks.count,
      .name = lock->resource.name,
      .domain = resource.domain,
      .name_mode = resource.mode,
      .granted = resource.granted.count,
      .converting = resource.converting.count,
      .waiting = resource.waiting.count,
      .subresources = resource.subresources,
      .value = access.Allows(RSDM$M_READ) ? std::optional(resource.value) : std::nullopt};
}

Result<LockSearchStep> SearchLocks(Kernel& k, const Actor& actor, std::uint32_t from,
                                   bool ungranted_only) {
  const LockTable& locks = k.db[kLocks];
  if (from >= Number(Slot::kNone)) return kNoMoreLock;
  int passed = 0;
  for (auto row = locks.From(Slot{from}); row != locks.end(); ++row) {
    const auto& [slot, lock] = *row;
    if (++passed > kLongestStep) return LockSearchStep{.next = Number(slot)};
    if ((ungranted_only && !lock.waits()) || !SightOf(k, actor, lock).ok()) continue;
    return LockSearchStep{TRY(DescribeLock(k, actor, lock.id)), Number(slot) + 1};
  }
  return kNoMoreLock;
}

Result<std::vector<LockSummary>> ListLocks(Kernel& k, const Actor& actor, LockId id,
                                           LockRelation relation, std::uint32_t most) {
  TRY(DescribeLock(k, actor, id));
  const State state(k.db.tables());
  const Lock& subject = *state.Find(id);
  const Resource& resource = state.resources[subject.resource];
  std::vector<LockSummary> list;
  bool is_ahead = true;
  for (const Chain& queue : {resource.granted, resource.converting, resource.waiting}) {
    for (const Lock& other : InQueue(state, queue)) {
      if (list.size() >= most) return list;
      is_ahead &= other.id != id;
      if (relation == LockRelation::kAll ||
          (relation == LockRelation::kBlockingIt ? Blocks(other, subject, is_ahead)
                                                 : Blocks(subject, other, !is_ahead))) {
        list.push_back(SummaryOf(other));
      }
    }
  }
  return list;
}

}  // namespace starlet::kernel::locks
