#pragma once

#include "kernel/locks/tables.h"
#include "protocol/requests/locks.h"
#include "workload/dice.h"

namespace starlet::kernel {

inline LockId AnyLock(Dice& dice) {
  const locks::Lock* lock = dice.system.k.db[locks::kLocks].Find(locks::Slot{dice.Below(6)});
  return lock != nullptr ? lock->id : kNoLock;
}

inline AssociationId AnyAssociation(Dice& dice) { return AssociationId{dice.Below(5)}; }

inline LockTerms AnyLockTerms(Dice& dice) {
  const std::uint32_t flags = dice.OneIn(2) ? 0 : 1U << dice.Below(18) | dice.Below(2);
  return {static_cast<LockMode>(dice.Below(7)),
          {flags},
          {dice.AnyToken(), dice.AnyCommonFlag()},
          {.routine = dice.Below(2)}};
}

inline void Draw(Dice& dice, protocol::RequestLock& request) {
  request = {{AnyLockTerms(dice), ResourceName(dice.AnyName()),
              dice.OneIn(3) ? AnyLock(dice) : kNoLock, ModeOf(dice.Below(4)),
              dice.OneIn(3) ? AnyAssociation(dice) : AssociationId::kDefault}};
}
constexpr int WeightOf(const protocol::RequestLock& /*request*/) { return 4; }

inline void Draw(Dice& dice, protocol::ConvertLock& request) {
  const LockTerms terms = AnyLockTerms(dice);
  request = {{terms, AnyLock(dice), std::string(terms.flags.value_size(), 'x')},
             static_cast<LockLeaseNumber>(dice.Below(3))};
}
constexpr int WeightOf(const protocol::ConvertLock& /*request*/) { return 4; }

inline void Draw(Dice& dice, protocol::ReleaseLock& request) {
  request = {{AnyLock(dice), {dice.Below(8)}, ModeOf(dice.Below(4))}};
}

inline void Draw(Dice& /*dice*/, protocol::OpenLockPage& /*request*/) {}

inline void Draw(Dice& dice, protocol::DescribeLock& request) { request = {AnyLock(dice)}; }

inline void Draw(Dice& dice, protocol::SearchLocks& request) {
  request = {dice.Below(4), dice.OneIn(2)};
}

inline void Draw(Dice& dice, protocol::ListLocks& request) {
  request = {AnyLock(dice), static_cast<LockRelation>(dice.Below(3)), dice.Below(4)};
}

inline void Draw(Dice& dice, protocol::JoinDomain& request) {
  request = {DomainNumber{dice.AnyUic().group},
             {static_cast<std::uint8_t>(dice.Below(8))},
             ModeOf(dice.Below(4))};
}

inline void Draw(Dice& dice, protocol::LeaveDomain& request) { request = {AnyAssociation(dice)}; }

}  // namespace starlet::kernel
