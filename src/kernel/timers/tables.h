// The timers that are set, and the order in which they are due.
#pragma once

#include <optional>
#include <tuple>

#include "kernel/database.h"

namespace starlet::kernel {

enum class TimerKind : std::uint8_t { kRequest, kWake, kCpuLimit, kAwaitEnding };

struct Timer {
  TimerKind kind{};
  Ticks due{};  // Uptime
  Ticks repeat{};
  std::optional<Ticks> cpu_time_goal;
  Ticket ticket;
  std::uint64_t request_id = 0;
  AccessMode mode{};
  JobId charged{};
  STARLET_FIELDS(kind, due, repeat, cpu_time_goal, ticket, request_id, mode, charged)
};

// A timer's owner is an image for kRequest, and else a process.
inline constexpr TableName<std::pair<Pid, Serial>, Timer> kTimers{12};
inline constexpr TableName<std::pair<Ticks, Serial>, Pid> kTimerQueue{13};

using TimerId = std::tuple<Pid, TimerKind, std::uint64_t, Serial>;  // The number is its request id.
inline constexpr IndexName<TimerId, Nothing> kTimersById{24};

constexpr TimerId IdOf(const std::pair<Pid, Serial>& key, const Timer& timer) {
  return {key.first, timer.kind, timer.request_id, key.second};
}

}  // namespace starlet::kernel
