#pragma once

#include <chrono>
#include <cstdint>
#include <ctime>

namespace starlet {

// VMS counts time in units of 100 ns, and CPU time in units of 10 ms.
using Ticks = std::chrono::duration<std::int64_t, std::ratio<1, 10'000'000>>;
using CpuTicks = std::chrono::duration<std::int64_t, std::centi>;

// VMS's quadword time: local time since 17 November 1858 or, if negative, an interval.
enum class Time : std::int64_t {};

// From VMS's base date to Linux's: 1 January 1970 is Modified Julian Day 40,587.
inline constexpr Ticks kUnixEpoch = std::chrono::hours(24 * 40'587);

constexpr Ticks TicksOf(Time time) { return Ticks(static_cast<std::int64_t>(time)); }
constexpr Ticks TicksOf(timespec time) {
  return std::chrono::seconds(time.tv_sec) + Ticks(time.tv_nsec / 100);
}
constexpr timespec TimespecOf(Ticks time) {
  return {static_cast<std::time_t>(time.count() / Ticks::period::den),
          static_cast<long>(time.count() % Ticks::period::den * 100)};
}
constexpr bool IsDelta(Time time) { return TicksOf(time) < Ticks::zero(); }

// Times that cross between processes are kept in UTC, as time since Linux's epoch, because each
// process may have its own time zone.
Ticks UnixNow();
Time LocalTime(Ticks unix_time);
Ticks UnixTimeOf(Time local);
Time Now();

// Time since Linux booted. It never steps, and is the same in every process.
Ticks Uptime();

}  // namespace starlet
