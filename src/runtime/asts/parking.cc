#include "runtime/asts/parking.h"

#include <sys/single_threaded.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <vector>

#include "os/proc.h"
#include "protocol/requests/process.h"
#include "runtime/asts/interrupts.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"
#include "runtime/link/lookup.h"

namespace starlet {
namespace {

using namespace std::chrono_literals;

constexpr Ticks kTimeToPark = 500ms;
constexpr Ticks kFirstPause = 250us;
constexpr Ticks kLongestPause = 32ms;

constinit std::atomic<bool> gathering_wanted = false;
constinit ImageLocal<std::vector<Pid>> parked_threads;

struct Orders {
  Suspension suspension;
  bool holds_threads;
};

Orders ReadOrders() {
  if (!IsAttached()) return {};
  return Page().self.Read([](const protocol::Self& self) {
    const Profile& profile = self.profile;
    return Orders{profile.parks ? profile.suspension : Suspension::kNone, profile.holds_threads};
  });
}

// False if there were none.
bool InterruptRunningThreads() {
  std::vector<Pid> running = os::ThreadsOf(os::PidOf(getpid()));
  std::erase(running, ThisThread());
  const ImageLock lock;
  for (const Pid parked : *parked_threads) std::erase(running, parked);
  std::for_each(running.begin(), running.end(), Interrupt);
  return !running.empty();
}

}  // namespace

// A soft suspension is like a supervisor-mode AST: a thread in an inner mode goes on until it
// returns from there.
Hold HoldOnThisThread() {
  const Orders orders = ReadOrders();
  if (orders.suspension == Suspension::kHard) return Hold::kAll;
  if (orders.holds_threads && IsThisThreadBlocked()) return Hold::kAll;
  const bool soft = orders.suspension == Suspension::kSoft && !IsPrivileged(CurrentMode());
  return soft ? Hold::kOuterModes : Hold::kNone;
}

void NoteSchedulingChange() { gathering_wanted = !__libc_single_threaded; }

void GatherThreadsIfAsked() {
  if (!gathering_wanted || !gathering_wanted.exchange(false)) return;
  if (ReadOrders().holds_threads) InterruptRunningThreads();

  // A later suspension may have set another thread gathering, and neither must wait for the other.
  const Parking as_good_as_parked;
  const Ticks deadline = Uptime() + kTimeToPark;
  for (Ticks pause = kFirstPause;; pause = std::min(2 * pause, kLongestPause)) {
    if (ReadOrders().suspension == Suspension::kNone || !InterruptRunningThreads()) return;
    const Ticks left = deadline - Uptime();
    if (left <= Ticks::zero()) return Call(protocol::StopInsteadOfParking{}).Ignore();
    const timespec interval = TimespecOf(std::min(pause, left));
    nanosleep(&interval, nullptr);
  }
}

Parking::Parking() : outermost_(!std::exchange(this_thread.parked, true)) {
  const ImageLock lock;
  if (outermost_) parked_threads->push_back(ThisThread());
}

Parking::~Parking() {
  if (!outermost_) return;
  const ImageLock lock;
  std::erase(*parked_threads, ThisThread());
  this_thread.parked = false;
}

}  // namespace starlet
