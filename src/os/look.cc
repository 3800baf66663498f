#include "os/look.h"

#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

namespace starlet::os {
namespace {

using namespace std::chrono_literals;

// Longer than any that look keep a CPU, and shorter than Linux's least time slice, of 700 µs.
constexpr Ticks kKeptOut = 500us;

constexpr Ticks kShortestRest = 1ms;
constexpr Ticks kLongestRest = 1s;
constexpr int kLooksToForgive = 500;

struct Experience {
  Ticks rest{};  // The last one's length.
  Ticks rest_until{};
  int looks_since = 0;
};
[[gnu::tls_model("initial-exec")]] constinit thread_local Experience experience;

}  // namespace

bool Look::Again() {
  if (last_ >= end_ || last_ < experience.rest_until) return false;
  syscall(SYS_sched_yield);
  const Ticks before = std::exchange(last_, Uptime());
  if (last_ - before > kKeptOut) {
    RestFromLooks();
  } else if (experience.looks_since < kLooksToForgive) {
    ++experience.looks_since;
  }
  return true;
}

bool IsRestingFromLooks() { return Uptime() < experience.rest_until; }

void RestFromLooks() {
  if (IsRestingFromLooks()) return;
  const Ticks wanted = experience.looks_since < kLooksToForgive ? 4 * experience.rest : Ticks();
  const Ticks rest = std::clamp(wanted, kShortestRest, kLongestRest);
  experience = {rest, Uptime() + rest};
}

}  // namespace starlet::os
