#include "base/time.h"

#include <ctime>

namespace starlet {
namespace {

using std::chrono::duration_cast;
using std::chrono::seconds;

Ticks ReadClock(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return TicksOf(now);
}

}  // namespace

Ticks UnixNow() { return ReadClock(CLOCK_REALTIME); }

Ticks Uptime() { return ReadClock(CLOCK_BOOTTIME); }

Time LocalTime(Ticks unix_time) {
  const auto whole = static_cast<std::time_t>(duration_cast<seconds>(unix_time).count());
  std::tm local{};
  localtime_r(&whole, &local);
  return Time{(kUnixEpoch + unix_time + seconds(local.tm_gmtoff)).count()};
}

// The zone's offset is that at the time sought, which a first guess comes within a day of.
Ticks UnixTimeOf(Time local) {
  Ticks guess = TicksOf(local) - kUnixEpoch;
  for (int pass = 0; pass < 2; ++pass) guess += TicksOf(local) - TicksOf(LocalTime(guess));
  return guess;
}

Time Now() { return LocalTime(UnixNow()); }

}  // namespace starlet
