#include "runtime/asts/interrupts.h"

#include <sys/syscall.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>

#include "os/proc.h"
#include "os/signals.h"
#include "runtime/asts/asts.h"
#include "runtime/asts/delivery.h"
#include "runtime/asts/parking.h"
#include "runtime/asts/pursuit.h"
#include "runtime/calls/service_scope.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"
#include "runtime/safe_points/safe_points.h"
#include "runtime/terminal/reads.h"

namespace starlet {
namespace {

using protocol::kInterruptSignal;
using protocol::kInterruptValue;

[[gnu::tls_model("initial-exec")]] constinit thread_local std::atomic<unsigned> interrupt_count;

constinit std::atomic<bool> signalled = false;
siginfo_t interrupt_signal;
struct sigaction earlier_action;

void PassOn(int number, siginfo_t* information, void* context) {
  if (earlier_action.sa_handler == SIG_DFL || earlier_action.sa_handler == SIG_IGN) return;
  if (earlier_action.sa_flags & SA_SIGINFO) {
    earlier_action.sa_sigaction(number, information, context);
  } else {
    earlier_action.sa_handler(number);
  }
}

void ServeFromHandler() {
  const OnOccasion occasion(current_occasion == Occasion::kSleep ? Occasion::kSleep
                                                                 : Occasion::kInterruption);
  {
    // An inner mode's AST may interrupt the one about to run, and that may leave by longjmp.
    const ServiceScope scope;
    BlockInterrupts(false);
  }
  // The next service runs any that were out of reach.
  if (Page().asts_owed != 0) interrupt_state.deferred = true;
}

STARLET_SIGNAL_HANDLER void OnInterrupt(int number, siginfo_t* information, void* context) {
  const int error = errno;
  const bool queued = information->si_code == SI_QUEUE || information->si_code == SI_TIMER;
  if (!queued || information->si_int != kInterruptValue) PassOn(number, information, context);

  ++interrupt_count;
  signalled = true;
  interrupt_state.deferred = true;
  ++Page().bell;  // In case this thread is about to sleep.
  if (interrupt_state.service_depth == 0 &&
      CatchAtSafePoint(SnapshotOf(*static_cast<const ucontext_t*>(context)))) {
    ServeFromHandler();
  }
  errno = error;
}

}  // namespace

void CatchInterrupts() {
  PrepareSafePoints();
  interrupt_signal.si_signo = kInterruptSignal;
  interrupt_signal.si_code = SI_QUEUE;
  interrupt_signal.si_int = kInterruptValue;
  struct sigaction action {};
  action.sa_sigaction = OnInterrupt;
  action.sa_flags = SA_SIGINFO | SA_RESTART;
  sigaction(kInterruptSignal, &action, &earlier_action);
}

void BlockInterrupts(bool block) {
  const sigset_t interrupts = os::SignalSet({kInterruptSignal});
  pthread_sigmask(block ? SIG_BLOCK : SIG_UNBLOCK, &interrupts, nullptr);
}

void ServeInterrupts() {
  EndPursuit();
  std::optional<Parking> parking;
  for (;;) {
    interrupt_state.deferred = false;
    if (parking) parking->Listen();
    TakeEvents(signalled && signalled.exchange(false));
    PollTerminal();
    GatherThreadsIfAsked();
    const Hold hold = HoldOnThisThread();
    if (RunNextAst(hold)) continue;
    if (hold != Hold::kNone) {
      parking ? parking->Sleep() : void(parking.emplace());
    } else if (parking) {
      parking.reset();  // It looks once more, since no one interrupts a thread that is parked.
    } else {
      return;
    }
  }
}

void ServeDeferredInterrupt() {
  while (interrupt_state.deferred) {
    const AtDepth busy(1);
    ServeInterrupts();
  }
}

unsigned InterruptCount() { return interrupt_count; }

void Interrupt(Pid thread) {
  if (thread == kNobody) {
    syscall(SYS_rt_sigqueueinfo, getpid(), kInterruptSignal, &interrupt_signal);
  } else {
    syscall(SYS_rt_tgsigqueueinfo, getpid(), os::Native(thread), kInterruptSignal,
            &interrupt_signal);
  }
}

const siginfo_t& InterruptSignal() { return interrupt_signal; }

std::optional<timer_t> MakeInterruptTimer(Pid thread) {
  sigevent event{};
  event.sigev_value.sival_int = kInterruptValue;
  event.sigev_signo = kInterruptSignal;
  event.sigev_notify = thread == kNobody ? SIGEV_SIGNAL : SIGEV_THREAD_ID;
  event._sigev_un._tid = os::Native(thread);
  timer_t timer{};
  return timer_create(CLOCK_MONOTONIC, &event, &timer) == 0 ? std::optional(timer) : std::nullopt;
}

}  // namespace starlet
