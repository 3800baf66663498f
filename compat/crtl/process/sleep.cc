// On VMS a signal ends a sleep, and an AST does not. Here an AST arrives as a signal.
#include <starlet_runtime.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <ctime>

#include "crtl/crtl.h"

namespace starlet::crtl {
namespace {

using Nanoseconds = std::chrono::nanoseconds;

Nanoseconds Now() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return std::chrono::seconds(now.tv_sec) + Nanoseconds(now.tv_nsec);
}

// Returns the time that is left.
Nanoseconds Sleep(Nanoseconds interval) {
  // So that a 32-bit time_t can hold it.
  constexpr Nanoseconds kLongestStep = std::chrono::hours(24);
  const Nanoseconds end = Now() + interval;
  for (Nanoseconds left = interval; left.count() > 0; left = end - Now()) {
    const auto step = std::min(left, kLongestStep).count();
    const timespec request{static_cast<time_t>(step / std::nano::den),
                           static_cast<long>(step % std::nano::den)};
    const unsigned interrupts = starlet$interrupt_count();
    if (clock_nanosleep(CLOCK_MONOTONIC, 0, &request, nullptr) == EINTR &&
        starlet$interrupt_count() == interrupts) {
      return std::max(end - Now(), Nanoseconds(1));
    }
  }
  return {};
}

}  // namespace

STARLET_CRTL unsigned __decc_sleep(unsigned seconds) {
  const Nanoseconds left = Sleep(std::chrono::seconds(seconds));
  return static_cast<unsigned>(std::chrono::ceil<std::chrono::seconds>(left).count());
}

STARLET_CRTL int __decc_usleep(unsigned microseconds) {
  if (Sleep(std::chrono::microseconds(microseconds)).count() == 0) return 0;
  errno = EINTR;
  return -1;
}

}  // namespace starlet::crtl
