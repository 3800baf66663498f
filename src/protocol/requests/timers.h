// Timers and scheduled wake-ups.
#pragma once

#include "model/events.h"
#include "model/process.h"
#include "protocol/traits.h"

namespace starlet::protocol {

struct SetTimer {
  static constexpr Traits kTraits{.id = 34};
  using Reply = Nothing;
  TimerSpec spec;
  STARLET_FIELDS(spec)

  bool IsSound() const { return spec.ticket.IsSound(); }
};

struct CancelTimers {
  static constexpr Traits kTraits{.id = 36};
  using Reply = Nothing;
  std::uint64_t request_id = 0;
  AccessMode mode{};
  STARLET_FIELDS(request_id, mode)
};

struct ScheduleWake {
  static constexpr Traits kTraits{.id = 18, .recalls_leases = true};
  using Reply = Pid;
  Selector target;
  Ticks interval{};
  Ticks repeat{};
  STARLET_FIELDS(target, interval, repeat)
};

struct CancelWakes {
  static constexpr Traits kTraits{.id = 19, .recalls_leases = true};
  using Reply = Pid;
  Selector target;
  STARLET_FIELDS(target)
};

using TimersRequests = RequestList<SetTimer, CancelTimers, ScheduleWake, CancelWakes>;

}  // namespace starlet::protocol
