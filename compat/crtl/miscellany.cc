// The small decc$ functions.

#include <chrono>
#include <climits>
#include <cstring>

#include "base/time.h"
#include "crtl/crtl.h"
#include "text/wildcard.h"

namespace starlet::crtl {
namespace {

constexpr int kMultithread = 3;  // C$C_MULTITHREAD

}  // namespace

// Both times are local. One that a longword cannot hold gives all ones.
STARLET_CRTL unsigned decc$fix_time(const void* vms_time) {
  Time time{};
  std::memcpy(&time, vms_time, sizeof time);
  if (TicksOf(time) < kUnixEpoch) return UINT_MAX;
  const auto seconds = std::chrono::floor<std::chrono::seconds>(TicksOf(time) - kUnixEpoch);
  return static_cast<unsigned>(std::min<std::int64_t>(seconds.count(), UINT_MAX));
}

STARLET_CRTL int decc$match_wild(const char* text, const char* pattern) {
  return MatchesWildcard(text, pattern);
}

STARLET_CRTL int decc$get_reentrancy() { return kMultithread; }

// The level can only rise, and it starts at the top.
STARLET_CRTL int decc$set_reentrancy(int level) {
  return level < 0 || level > kMultithread ? Fail(kBadParam) : kMultithread;
}

// A main program in another language calls these first. Here the C library is always ready.
STARLET_CRTL void decc$crtl_init() {}
STARLET_CRTL void vaxc$crtl_init() {}

}  // namespace starlet::crtl
