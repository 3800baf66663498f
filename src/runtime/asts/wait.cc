#include "runtime/asts/wait.h"

#include "os/futex.h"
#include "os/look.h"
#include "runtime/asts/interrupts.h"
#include "runtime/calls/service_scope.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"

namespace starlet {
namespace {

[[gnu::tls_model("initial-exec")]] constinit thread_local bool is_to_look = false;

}  // namespace

constinit std::atomic<int> waits_in_progress = 0;

void LookBeforeNextSleep() { is_to_look = true; }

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

// While this thread is attentive, the executive need make no system call to tell it.
bool Listener::HearsSoon() const {
  protocol::ImagePage& page = Page();
  if (!std::exchange(is_to_look, false)) return false;
  ++page.attentive;
  for (os::Look look; page.bell == heard_ && look.Again();) continue;
  --page.attentive;
  return page.bell != heard_;
}

void Waiter::Attend() {
  listener_.Listen();
  ServeInterrupts();
}

void Waiter::Sleep() const {
  const bool shown = IsInitialThread();
  const std::uint32_t outer_mask = shown ? Page().wait_mask.exchange(mask_) : 0;
  const std::uint32_t outer_state = shown ? Page().wait_state.exchange(state_) : 0;
  if (!interrupt_state.deferred && !listener_.HearsSoon()) {
    // One of the program's signal handlers may call a service now, or jump out of this one.
    const AtDepth outside(0);
    if (!interrupt_state.deferred) listener_.Sleep();
  }
  if (!shown) return;
  Page().wait_state = outer_state;
  Page().wait_mask = outer_mask;
}

}  // namespace starlet
