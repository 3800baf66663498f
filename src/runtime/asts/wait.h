// The one way that a thread waits. ASTs run meanwhile.
#pragma once

#include <atomic>
#include <cstdint>

namespace starlet {

extern constinit std::atomic<int> waits_in_progress;

void WakeWaiters();

// Has every waiting thread look again at what it waits for.
inline void RingIfAwaited() {
  if (waits_in_progress != 0) WakeWaiters();
}

// The same, and this thread looks for ASTs before it leaves the library.
void Ring();

// This thread is busy, so what it next waits for is likely to come within a moment.
void LookBeforeNextSleep();

// A thread makes one before it first tests its condition, and calls Listen() before each test.
class Listener {
 public:
  Listener();
  Listener(const Listener&) = delete;
  Listener& operator=(const Listener&) = delete;
  ~Listener();

  void Listen();

  // Returns if the bell has rung since Listen().
  void Sleep() const;

  // True if it has, or does while this looks for a moment. The caller must then take the events.
  bool HearsSoon() const;

 private:
  std::uint32_t heard_ = 0;
};

class Waiter {
 public:
  // These are what $GETJPI shows: a SCH$C_ state, and the flags or resource waited for.
  Waiter(std::uint32_t state, std::uint32_t mask) : state_(state), mask_(mask) {}

  void Attend();
  void Sleep() const;

 private:
  const std::uint32_t state_;
  const std::uint32_t mask_;
  Listener listener_;
};

template <typename Condition>
void WaitUntil(std::uint32_t state, std::uint32_t mask, Condition holds) {
  if (holds()) return;
  for (Waiter waiter(state, mask);; waiter.Sleep()) {
    waiter.Attend();
    if (holds()) return;
  }
}

}  // namespace starlet
