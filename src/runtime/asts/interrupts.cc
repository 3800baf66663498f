#include "runtime/asts/interrupts.h"

#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>

#include "os/proc.h"
#include "os/signals.h"
#include "runtime/asts/asts.h"
#include "runtime/asts/parking.h"
#include "runtime/asts/safe_points.h"
#include "runtime/calls/service_scope.h"
#include "runtime/devices/terminal.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"

namespace starlet {
namespace {

using namespace std::chrono_literals;
using protocol::kInterruptSignal;
using protocol::kInterruptValue;

constexpr Ticks kShortestRetry = 8us;
constexpr Ticks kLongestRetry = 20ms;

struct Retry {
  std::optional<timer_t> timer;
  Ticks delay{};
  int attempts = 0;
  Position last_seen{};
};
[[gnu::tls_model("initial-exec")]] constinit thread_local Retry retry;
[[gnu::tls_model("initial-exec")]] constinit thread_local std::atomic<unsigned> interrupt_count;

constinit std::atomic<bool> signalled = false;
constinit std::atomic<Pid> expectant_thread = kNobody;
struct sigaction earlier_action;

// The delay is the least that lets the thread move on, and grows if it stays in the library long.
void RetrySoon(Position position) {
  if (!retry.timer) {
    retry = {MakeInterruptTimer(ThisThread())};
    const Pid other = expectant_thread;
    const bool untaken = Page().events_posted != Page().events_taken;
    if (untaken && other != kNobody && other != ThisThread()) Interrupt(other);
    if (!retry.timer) return;
  }
  const bool moved = std::exchange(retry.last_seen, position) != position;
  const Ticks least = std::min(kShortestRetry * (1 + ++retry.attempts / 512), kLongestRetry);
  retry.delay = std::clamp(moved ? retry.delay * 7 / 8 : retry.delay * 3 / 2, least, kLongestRetry);
  const itimerspec once{.it_value = TimespecOf(retry.delay)};
  timer_settime(*retry.timer, 0, &once, nullptr);
}

void StopRetrying() {
  if (retry.timer) timer_delete(*std::exchange(retry.timer, std::nullopt));
}

void PassOn(int number, siginfo_t* information, void* context) {
  if (earlier_action.sa_handler == SIG_DFL || earlier_action.sa_handler == SIG_IGN) return;
  if (earlier_action.sa_flags & SA_SIGINFO) {
    earlier_action.sa_sigaction(number, information, context);
  } else {
    earlier_action.sa_handler(number);
  }
}

STARLET_SIGNAL_HANDLER void OnInterrupt(int number, siginfo_t* information, void* context) {
  const int error = errno;
  const bool queued = information->si_code == SI_QUEUE || information->si_code == SI_TIMER;
  if (!queued || information->si_int != kInterruptValue) PassOn(number, information, context);

  ++interrupt_count;
  signalled = true;
  interrupt_state.deferred = true;
  ++Page().bell;  // In case this thread is about to sleep.
  if (interrupt_state.service_depth == 0) {
    const auto& registers = *static_cast<const ucontext_t*>(context);
    if (IsSafePoint(registers)) {
      // An inner mode's AST may interrupt the one about to run, and that may leave by longjmp.
      BlockInterrupts(false);
      ServeDeferredInterrupt();
    } else {
      RetrySoon(PositionOf(registers));
    }
  }
  errno = error;
}

}  // namespace

void CatchInterrupts() {
  FindDelicateCode();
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
  StopRetrying();
  std::optional<Parking> parking;
  for (;;) {
    interrupt_state.deferred = false;
    if (parking) parking->Listen();
    TakeEvents(signalled && signalled.exchange(false));
    PollTerminal();
    GatherThreadsIfAsked();
    const Hold hold = HoldOnThisThread();
    if (RunNextAst(hold)) continue;
    if (hold == Hold::kNone) return;
    parking ? parking->Sleep() : void(parking.emplace());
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
  siginfo_t information{};
  information.si_signo = kInterruptSignal;
  information.si_code = SI_QUEUE;
  information.si_int = kInterruptValue;
  if (thread == kNobody) {
    syscall(SYS_rt_sigqueueinfo, getpid(), kInterruptSignal, &information);
  } else {
    syscall(SYS_rt_tgsigqueueinfo, getpid(), os::Native(thread), kInterruptSignal, &information);
  }
}

void ExpectEventsOnThisThread() { expectant_thread = ThisThread(); }

std::optional<timer_t> MakeInterruptTimer(Pid thread) {
  sigevent event{};
  event.sigev_value.sival_int = kInterruptValue;
  event.sigev_signo = kInterruptSignal;
  event.sigev_notify = thread == kNobody ? SIGEV_SIGNAL : SIGEV_THREAD_ID;
  event._sigev_un._tid = os::Native(thread);
  timer_t timer{};
  return timer_create(CLOCK_MONOTONIC, &event, &timer) == 0 ? std::optional(timer) : std::nullopt;
}

void ForgetRetryTimer() { retry = {}; }

}  // namespace starlet
