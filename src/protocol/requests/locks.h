// The lock manager.
#pragma once

#include <optional>
#include <vector>

#include "model/locks/lock_reports.h"
#include "model/locks/lock_requests.h"
#include "protocol/lock_page.h"
#include "protocol/traits.h"

namespace starlet::protocol {

struct RequestLock {
  static constexpr Traits kTraits{.id = 64};
  using Reply = LockReply;
  NewLock lock;
  STARLET_FIELDS(lock)

  bool IsSound() const { return lock.terms.ticket.IsSound(); }
};

struct ConvertLock {
  static constexpr Traits kTraits{.id = 65};
  struct Reply {
    LockReply lock;
    std::optional<LockLeaseTerms> lease;
    STARLET_FIELDS(lock, lease)
  };
  LockConversion conversion;
  // One that is free. If it is granted, then the one after it is free.
  std::optional<LockLeaseNumber> lease;
  STARLET_FIELDS(conversion, lease)

  bool IsSound() const {
    return conversion.terms.ticket.IsSound() && (!lease || Number(*lease) < kLockLeaseCount);
  }
};

struct ReleaseLock {
  static constexpr Traits kTraits{.id = 66};
  using Reply = Nothing;
  LockRelease release;
  STARLET_FIELDS(release)

  bool IsSound() const {
    const std::size_t size = release.value.size();
    return size == 0 || size == ValueBlock::kShort || size == ValueBlock::kLong;
  }
};

struct OpenLockPage {
  static constexpr Traits kTraits{.id = 67};
  using Reply = LockPageAddress;
};

struct DescribeLock {
  static constexpr Traits kTraits{.id = 68, .sender = Sender::kAnyone, .changes_state = false};
  using Reply = LockReport;
  LockId lock = kNoLock;
  STARLET_FIELDS(lock)
};

// Finds the next lock that the sender may see. At the end, SS$_NOMORELOCK.
struct SearchLocks {
  static constexpr Traits kTraits{.id = 69, .sender = Sender::kAnyone, .changes_state = false};
  using Reply = LockSearchStep;
  std::uint32_t from = 0;
  bool ungranted_only = false;
  STARLET_FIELDS(from, ungranted_only)
};

// In the order of the granted, conversion and waiting queues.
struct ListLocks {
  static constexpr Traits kTraits{.id = 70, .sender = Sender::kAnyone, .changes_state = false};
  using Reply = std::vector<LockSummary>;
  LockId lock = kNoLock;
  LockRelation relation{};
  std::uint32_t most = 0;
  STARLET_FIELDS(lock, relation, most)

  bool IsSound() const {
    return relation <= LockRelation::kBlockedByIt && most <= kMostLocksListed;
  }
};

struct JoinDomain {
  static constexpr Traits kTraits{.id = 71};
  using Reply = AssociationId;
  DomainNumber domain{};
  DomainAccess access;  // None is as much as can be had.
  AccessMode mode{};
  STARLET_FIELDS(domain, access, mode)
};

struct LeaveDomain {
  static constexpr Traits kTraits{.id = 72};
  using Reply = Nothing;
  AssociationId association{};
  STARLET_FIELDS(association)
};

using LocksRequests = RequestList<RequestLock, ConvertLock, ReleaseLock, OpenLockPage, DescribeLock,
                                  SearchLocks, ListLocks, JoinDomain, LeaveDomain>;

}  // namespace starlet::protocol
