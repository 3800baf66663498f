// VMS's lock rules, as a state machine. It has no clock, and knows nothing of processes but their
// numbers. The same calls on the same State give the same State and the same calls to Clients, so
// copies that are fed alike stay alike. A call that fails has changed nothing, except that it may
// have ended a lease.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "base/result.h"
#include "kernel/locks/manager/state.h"

namespace starlet::kernel::locks {

inline constexpr std::uint32_t kMostLocksOnResource = 65'535;
inline constexpr std::uint8_t kDeepestSublock = 127;

struct Requester {
  Pid process = kNobody;
  Pid image = kNobody;
  AccessMode mode = AccessMode::kUser;
  Patience patience;
};

// The name space of a new root lock, once the requester's right to it has been checked.
struct Domain {
  DomainNumber number{};
  AssociationId association{};
  DomainAccess access;
};

// What became of a lock while it was lent.
struct Recalled {
  std::optional<LockHolding> holding;  // Nothing if it is as it was.
  bool unknown = false;                // There is no record to be had.
};

// The world outside. None of these may call the Manager.
class Clients {
 public:
  virtual void Complete(const Lock& lock, Ticket ticket, Status status, std::string value) = 0;
  virtual void SendBlockingAst(const Lock& lock) = 0;
  // One that was sent is no longer to run, if it has not yet.
  virtual void WithdrawBlockingAst(const Lock& lock) = 0;
  // The owner has gained a lock (1), or lost one (-1).
  virtual void Count(const Lock& lock, int change) = 0;
  // Ends a lease at once.
  virtual Recalled Recall(const Lock& lock) = 0;

 protected:
  ~Clients() = default;
};

class Manager {
 public:
  Manager(const State& state, Clients& clients) : state_(state), clients_(clients) {}

  // $ENQ and $DEQ. A sublock is in its parent's domain, whatever `domain` is.
  Result<LockReply> Request(const Requester& who, const NewLock& request, const Domain& domain);
  Result<LockReply> Convert(const Requester& who, const LockConversion& request);
  Status Release(const Requester& who, const LockRelease& request);

  // An image's user-mode locks go with it, and the rest with its process. A value block that they
  // could have written becomes invalid.
  void RunDownImage(Pid process, Pid image);
  void RunDownProcess(Pid process);

  // Searches for the requests whose patience has run out, if NextSearch() has come, and refuses one
  // in each circle.
  void BreakDeadlocks(Ticks now);

  // Lets a lock's holder convert it with no request, until anything else touches its resource.
  // Nothing if there is a request in the queues.
  std::optional<LockLeaseTerms> Lend(LockId id, LockLeaseNumber lease);

  // Ends any lease on a lock's resource, so that the rows are up to date.
  void Reclaim(const ResourceKey& key);

 private:
  // manager.cc
  Result<Slot> Owned(const Requester& who, LockId id) const;
  Result<Slot> ParentFor(const Requester& who, const NewLock& request) const;
  Slot Create(const Requester& who, const NewLock& request, const Domain& domain,
              const ResourceKey& key);
  Status CheckConversion(const Lock& lock, const LockConversion& request) const;
  Status CheckGift(Slot parent, LockFlags flags) const;
  void ChangeHands(Slot slot, const Requester& who, LockFlags flags);
  void JoinOwner(Slot slot, Pid owner, bool charged);
  void LeaveOwner(Slot slot);

  // release.cc
  Status ReleaseOne(const Requester& who, const LockRelease& request);
  Status ReleaseMany(const Requester& who, const LockRelease& request);
  void ListSublocks(Slot parent, Pid owner, AccessMode outward_from, std::vector<Slot>& list) const;
  void Orphan(Slot slot);
  void RemoveAll(const std::vector<Slot>& parents_first, bool invalidate);
  void Refuse(Slot slot, Status status);
  void Remove(Slot slot);

  // victims.cc
  void SearchLater(const Lock& request, Ticks now);

  // queues.cc
  void Join(Slot slot, LockQueue queue);
  void Leave(Slot slot);
  void Hold(Slot slot, LockMode mode, const BlockingAst& blocking);
  void BeginWait(Slot slot, LockQueue queue, const Wait& wait);
  Wait EndWait(Slot slot);
  LockReply Grant(Slot slot, const LockTerms& terms, std::string_view value);
  void Serve(const ResourceKey& key, LockReply* reply = nullptr);
  void TellBlockers(const Resource& resource, LockReply* reply);
  void BringForward(const Lock& lock);
  void Untell(Lock& lock);

  const State state_;
  Clients& clients_;
};

// The modes that a lock could hold beside the others on its resource.
LockModes ModesOpenTo(const Lock& lock, const Resource& resource);

std::optional<Ticks> NextSearch(const State& state);

}  // namespace starlet::kernel::locks
