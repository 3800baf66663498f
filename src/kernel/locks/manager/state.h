// The lock database. All of it is saved, so a new member goes last.
//
// No row grows with the number of locks: a queue is a chain through the locks' own rows. So a call
// copies and saves a few small rows, however many locks there are.
#pragma once

#include <compare>
#include <cstdint>
#include <string_view>
#include <utility>

#include "base/time.h"
#include "kernel/locks/manager/sharded_map.h"
#include "kernel/locks/manager/slot_map.h"
#include "kernel/locks/manager/tally.h"
#include "kernel/tables.h"
#include "model/locks/lock_requests.h"

namespace starlet::kernel::locks {

// A lock's place in the table.
enum class Slot : std::uint32_t { kNone = (1 << kLockSlotBits) - 1 };

constexpr Slot SlotOf(LockId id) { return Slot{Number(id) & Number(Slot::kNone)}; }

struct Chain {
  Slot first = Slot::kNone;
  Slot last = Slot::kNone;
  std::uint32_t count = 0;
  STARLET_FIELDS(first, last, count)
};

struct Links {
  Slot previous = Slot::kNone;
  Slot next = Slot::kNone;
  STARLET_FIELDS(previous, next)
};

// Where a name is looked up: under a resource, or among the roots of one domain and access mode.
enum class Scope : std::uint64_t {};

constexpr Scope RootScope(DomainNumber domain, AccessMode mode) {
  return Scope{std::uint64_t{Number(domain)} << 3 | Number(mode) << 1};
}
constexpr Scope InnerScope(std::uint64_t serial) { return Scope{serial << 1 | 1}; }

struct ResourceKey {
  Scope scope{};
  ResourceName name;
  STARLET_FIELDS(scope, name)

  // NOLINTNEXTLINE(modernize-use-nullptr): it takes the implicit comparison with 0 for a pointer's
  friend auto operator<=>(const ResourceKey&, const ResourceKey&) = default;

  template <typename Hash>
  friend Hash AbslHashValue(Hash hash, const ResourceKey& key) {
    return Hash::combine(std::move(hash), key.scope, key.name.view());
  }
};

// It exists while any lock is on it.
struct Resource {
  Scope inner{};  // Of its subresources
  Chain granted;
  Chain converting;
  Chain waiting;
  Tally held;    // The granted modes in the first two queues
  Tally wanted;  // The requested modes in the last two
  Tally armed;   // The granted queue's locks that await a blocking AST
  std::uint32_t subresources = 0;
  Slot lent = Slot::kNone;  // The lock whose row may be out of date, along with `value`
  DomainNumber domain{};
  AccessMode mode{};
  std::uint8_t depth = 0;
  ValueBlock value;
  STARLET_FIELDS(inner, granted, converting, waiting, held, wanted, armed, subresources, lent,
                 domain, mode, depth, value)

  std::uint32_t queued() const { return converting.count + waiting.count; }
  std::uint32_t locks() const { return granted.count + queued(); }

  static constexpr Chain Resource::*QueueOf(LockQueue queue) {
    if (queue == LockQueue::kGranted) return &Resource::granted;
    return queue == LockQueue::kConverting ? &Resource::converting : &Resource::waiting;
  }
};

// Owns the locks that LCK$M_CVTSYS has given to the system.
inline constexpr Pid kSystemOwner = kNobody;

struct Lock {
  ResourceKey resource;
  BlockingAst blocking;
  LockId id = kNoLock;
  Pid owner = kNobody;
  Pid image = kNobody;  // Which is told about it. Nobody, once that has run down.
  Slot parent = Slot::kNone;
  Chain sublocks;
  Links in_queue;
  Links in_owner;
  Links in_parent;
  AssociationId association{};
  DomainAccess access;
  AccessMode access_mode{};
  LockQueue queue = LockQueue::kGranted;
  LockMode granted{};       // kNull while it is in the waiting queue
  LockMode requested{};     // The same as `granted` while it is in the granted queue
  bool told = false;        // Its blocking AST has been sent.
  bool charged = false;     // To its owner's ENQLM
  LockLeaseNumber lease{};  // If its resource says that it is lent
  STARLET_FIELDS(resource, blocking, id, owner, image, parent, sublocks, in_queue, in_owner,
                 in_parent, association, access, access_mode, queue, granted, requested, told,
                 charged, lease)

  Slot slot() const { return SlotOf(id); }
  bool holds() const { return queue != LockQueue::kWaiting; }
  bool waits() const { return queue != LockQueue::kGranted; }
  bool armed() const { return !waits() && blocking.given() && !told; }
};

// When to look for a deadlock, and how long after that to look again.
struct Patience {
  Ticks until{};
  Ticks interval{};  // Zero is never.
  STARLET_FIELDS(until, interval)
};

// The request of a lock that is converting or waiting.
struct Wait {
  LockTerms terms;
  Patience patience;
  STARLET_FIELDS(terms, patience)

  bool stalls_owner() const { return !terms.flags.HasAny(LCK$M_NODLCKWT); }
  bool is_searched() const { return stalls_owner() && patience.interval != Ticks::zero(); }
};

struct Totals {
  std::uint64_t resources = 0;  // That have ever been made
  Ticks rest_until{};           // No search for deadlock begins before this.
  STARLET_FIELDS(resources, rest_until)
};

// The high byte of a lock's id.
enum class Generation : std::uint8_t {};

struct Owner {
  Chain locks;  // Each comes after its parent.
  Payer payer;
  STARLET_FIELDS(locks, payer)
};

}  // namespace starlet::kernel::locks

template <>
struct starlet::kernel::Storage<starlet::kernel::locks::Slot, starlet::kernel::locks::Lock> {
  using Rows = locks::SlotMap<locks::Slot, locks::Lock, kLockSlotBits>;
};

template <>
struct starlet::kernel::Storage<starlet::kernel::locks::Slot, starlet::kernel::locks::Generation> {
  using Rows = locks::SlotMap<locks::Slot, locks::Generation, kLockSlotBits>;
};

// No rule may go through this one, whose order is not fixed.
template <>
struct starlet::kernel::Storage<starlet::kernel::locks::ResourceKey,
                                starlet::kernel::locks::Resource> {
  using Rows = locks::ShardedMap<locks::ResourceKey, locks::Resource>;
};

namespace starlet::kernel::locks {

inline constexpr TableName<bool, Totals> kTotals{32};
inline constexpr TableName<Slot, Lock> kLocks{33};
inline constexpr TableName<ResourceKey, Resource> kResources{34};
inline constexpr TableName<Pid, Owner> kOwners{35};
inline constexpr TableName<std::pair<Pid, Slot>, Wait> kWaits{36};
inline constexpr IndexName<std::pair<Ticks, Slot>, Nothing> kSearches{37};
inline constexpr TableName<Slot, Generation> kVacated{44};  // By the lock of that generation

using LockTable = Table<Slot, Lock>;

// A view of those tables, which need not be among the kernel's.
struct State {
  static void AddTo(Tables& tables, Table<Pid, Owner>::Price price = nullptr);

  explicit State(const Tables& tables)
      : totals(tables[kTotals]),
        locks(tables[kLocks]),
        resources(tables[kResources]),
        owners(tables[kOwners]),
        waits(tables[kWaits]),
        searches(tables[kSearches]),
        vacated(tables[kVacated]) {}

  // Makes the index again, for tables that have been loaded.
  void Index();

  const Lock* Find(LockId id) const {
    const Lock* lock = locks.Find(SlotOf(id));
    return lock != nullptr && lock->id == id ? lock : nullptr;
  }

  Table<bool, Totals>& totals;
  LockTable& locks;
  Table<ResourceKey, Resource>& resources;
  Table<Pid, Owner>& owners;
  Table<std::pair<Pid, Slot>, Wait>& waits;
  Table<std::pair<Ticks, Slot>, Nothing>& searches;
  Table<Slot, Generation>& vacated;
};

}  // namespace starlet::kernel::locks
