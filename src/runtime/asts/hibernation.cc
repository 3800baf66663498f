#include "runtime/asts/hibernation.h"

#include <statedef.h>
#include <sys/single_threaded.h>
#include <unistd.h>

#include <vector>

#include "os/proc.h"
#include "runtime/asts/pursuit.h"
#include "runtime/asts/wait.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"

namespace starlet {
namespace {

// The initial thread's pending wake is in the page, since it outlasts the image.
constinit ImageLocal<std::vector<Pid>> woken_threads;

bool TakeWake() {
  if (IsInitialThread()) return Page().wake_pending.exchange(0) != 0;
  const ImageLock lock;
  return std::erase(*woken_threads, ThisThread()) > 0;
}

}  // namespace

void Hibernate() {
  ExpectEventsOnThisThread();
  WaitUntil(SCH$C_HIB, 0, TakeWake);
}

void WakeEveryThread() {
  Page().wake_pending = 1;
  if (!__libc_single_threaded) {
    const ImageLock lock;
    *woken_threads = os::ThreadsOf(os::PidOf(getpid()));
  }
  RingIfAwaited();
}

}  // namespace starlet
