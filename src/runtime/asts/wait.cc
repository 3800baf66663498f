#include "runtime/asts/wait.h"

#include "os/futex.h"
#include "runtime/asts/interrupts.h"
#include "runtime/calls/service_scope.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"

namespace starlet {

constinit std::atomic<int> waits_in_progress = 0;

void WakeWaiters() {
  ++Page().bell;
  if (waits_in_progress > this_thread.waits) os::FutexWakeAll(Page().bell);
}

void Ring() {
  interrupt_state.deferred = true;
  RingIfAwaited();
}

Listener::Listener() {
  ++this_thread.waits;
  ++waits_in_progress;
}

Listener::~Listener() {
  --waits_in_progress;
  --this_thread.waits;
}

void Listener::Listen() { heard_ = Page().bell; }

void Listener::Sleep() const { os::FutexWait(Page().bell, heard_); }

void Waiter::Attend() {
  listener_.Listen();
  ServeInterrupts();
}

void Waiter::Sleep() const {
  const bool shown = IsInitialThread();
  const std::uint32_t outer_mask = shown ? Page().wait_mask.exchange(mask_) : 0;
  const std::uint32_t outer_state = shown ? Page().wait_state.exchange(state_) : 0;
  {
    // One of the program's signal handlers may call a service now, or jump out of this one.
    const AtDepth outside(0);
    if (!interrupt_state.deferred) listener_.Sleep();
  }
  if (!shown) return;
  Page().wait_state = outer_state;
  Page().wait_mask = outer_mask;
}

}  // namespace starlet
