#include "runtime/asts/pursuit.h"

#include <sys/resource.h>

#include <algorithm>
#include <atomic>

#include "runtime/asts/interrupts.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"
#include "runtime/safe_points/safe_points.h"

namespace starlet {
namespace {

using namespace std::chrono_literals;

constexpr Ticks kShortestRetry = 8us;
constexpr Ticks kLongestRetryWhileMoving = 2ms;
constexpr Ticks kLongestRetry = 20ms;

// The stubs for traps are finite, so they are kept for the calls that need them.
constexpr int kLooksBeforeTrap = 3;

struct Pursuit {
  std::optional<timer_t> timer;
  Ticks delay{};
  int looks = 0;
  Position last_seen{};
  long sleeps = 0;  // As of the last look that found it at a system call.
};
[[gnu::tls_model("initial-exec")]] constinit thread_local Pursuit pursuit;

constinit std::atomic<Pid> expectant_thread = kNobody;

long CountSleeps() {
  rusage usage{};
  getrusage(RUSAGE_THREAD, &usage);
  return usage.ru_nvcsw;
}

void BeginPursuit() {
  pursuit.timer = MakeInterruptTimer(ThisThread());
  ArmTraps(&InterruptSignal());
  const Pid other = expectant_thread;
  const bool untaken = Page().events_posted != Page().events_taken;
  if (untaken && other != kNobody && other != ThisThread()) Interrupt(other);
}

// The delay is the least that lets the thread move on. It grows while a trap waits for a long call,
// which may yet fall asleep or leave by longjmp, and slowly if nothing succeeds.
void LookAgainSoon(bool moved, Trap trap) {
  const Ticks most = moved ? kLongestRetryWhileMoving : kLongestRetry;
  const Ticks least = std::min(kShortestRetry * (1 + pursuit.looks / 512), most);
  const bool too_soon = !moved || trap == Trap::kAlreadySet;
  pursuit.delay = std::clamp(too_soon ? pursuit.delay * 3 / 2 : pursuit.delay * 3 / 4, least, most);
  const itimerspec once{.it_value = TimespecOf(pursuit.delay)};
  if (pursuit.timer) timer_settime(*pursuit.timer, 0, &once, nullptr);
}

}  // namespace

bool CatchAtSafePoint(const Snapshot& interrupted) {
  const Safety safety = SafetyOf(interrupted);
  if (safety == Safety::kSafe) return true;
  if (pursuit.looks++ == 0) BeginPursuit();
  const bool moved = std::exchange(pursuit.last_seen, interrupted.position) != interrupted.position;

  // It is asleep if it is in the same call as last time, and has given up the CPU since. If Linux
  // has refused a timer, there will be no next time.
  if (safety == Safety::kSafeIfAsleep) {
    const long sleeps = CountSleeps();
    const bool slept = std::exchange(pursuit.sleeps, sleeps) != sleeps;
    if ((slept && !moved) || !pursuit.timer) return true;
  }
  const bool may_trap = pursuit.looks >= kLooksBeforeTrap || !pursuit.timer;
  LookAgainSoon(moved, may_trap ? TrapLibraryReturn(interrupted) : Trap::kNone);
  return false;
}

void EndPursuit() {
  if (pursuit.looks == 0) return;
  if (pursuit.timer) timer_delete(*pursuit.timer);
  ForgetPursuit();
}

void ForgetPursuit() {
  pursuit = {};
  ArmTraps(nullptr);
}

void ExpectEventsOnThisThread() { expectant_thread = ThisThread(); }

}  // namespace starlet
