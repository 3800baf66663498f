// Chains of locks. Each lock has a pair of links for each kind of chain that it can be in.
#pragma once

#include "kernel/locks/manager/state.h"

namespace starlet::kernel::locks {

using ChainKind = Links Lock::*;

inline void Append(LockTable& locks, Chain& chain, ChainKind links, Slot slot) {
  locks.Edit(slot).*links = {.previous = chain.last};
  (chain.last == Slot::kNone ? chain.first : (locks.Edit(chain.last).*links).next) = slot;
  chain.last = slot;
  ++chain.count;
}

inline void Prepend(LockTable& locks, Chain& chain, ChainKind links, Slot slot) {
  locks.Edit(slot).*links = {.next = chain.first};
  (chain.first == Slot::kNone ? chain.last : (locks.Edit(chain.first).*links).previous) = slot;
  chain.first = slot;
  ++chain.count;
}

inline void Unlink(LockTable& locks, Chain& chain, ChainKind links, Slot slot) {
  const auto [previous, next] = locks[slot].*links;
  (previous == Slot::kNone ? chain.first : (locks.Edit(previous).*links).next) = next;
  (next == Slot::kNone ? chain.last : (locks.Edit(next).*links).previous) = previous;
  --chain.count;
}

// For a range-based loop, whose body must leave the chain as it is.
class Members {
 public:
  Members(const LockTable& locks, const Chain& chain, ChainKind links)
      : locks_(&locks), links_(links), at_(chain.first) {}

  Members begin() const { return *this; }
  static Slot end() { return Slot::kNone; }

  const Lock& operator*() const { return (*locks_)[at_]; }
  void operator++() { at_ = (**this.*links_).next; }
  bool operator==(Slot slot) const { return at_ == slot; }

 private:
  const LockTable* locks_;
  ChainKind links_;
  Slot at_;
};

inline Members InQueue(const State& state, const Chain& queue) {
  return {state.locks, queue, &Lock::in_queue};
}

inline Members LocksOf(const State& state, Pid owner) {
  const Owner* row = state.owners.Find(owner);
  return {state.locks, row != nullptr ? row->locks : Chain(), &Lock::in_owner};
}

}  // namespace starlet::kernel::locks
