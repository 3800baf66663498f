// Where and how threads run, and the CPUs that they run on.
#pragma once

#include <cstdint>
#include <optional>

#include "model/machine.h"
#include "model/process.h"
#include "protocol/traits.h"

namespace starlet::protocol {

struct ChangeAffinity {
  static constexpr Traits kTraits{.id = 4, .recalls_leases = true};
  using Reply = CpuSet;
  Selector target;
  std::optional<MaskChange<CpuSet>> change;
  CapFlags flags;
  STARLET_FIELDS(target, change, flags)

  // A thread that has changed its own affinity is likely to do so again.
  bool EarnsLease() const { return change && target.is_self(); }
};

struct RestorePlacement {
  static constexpr Traits kTraits{.id = 5, .changes_state = false, .recalls_leases = true};
  using Reply = Nothing;
};

struct ChangeCapabilities {
  static constexpr Traits kTraits{.id = 6, .recalls_leases = true};
  using Reply = Capabilities;
  Selector target;
  std::optional<MaskChange<Capabilities>> change;
  CapFlags flags;
  STARLET_FIELDS(target, change, flags)
};

struct ChangeImplicitAffinity {
  static constexpr Traits kTraits{.id = 7, .recalls_leases = true};
  using Reply = bool;
  Selector target;
  std::optional<bool> implicit;
  CapFlags flags;
  STARLET_FIELDS(target, implicit, flags)
};

struct ChangePriority {
  static constexpr Traits kTraits{.id = 8, .recalls_leases = true};
  using Reply = PriorityChanged;
  Selector target;
  std::uint32_t base = 0;
  std::optional<Policy> policy;
  STARLET_FIELDS(target, base, policy)
};

struct ChangeCpuCapabilities {
  static constexpr Traits kTraits{.id = 9, .recalls_leases = true};
  using Reply = Capabilities;
  std::int32_t cpu = 0;
  std::optional<MaskChange<Capabilities>> change;
  CapFlags flags;
  STARLET_FIELDS(cpu, change, flags)
};

struct ReserveCapability {
  static constexpr Traits kTraits{.id = 10, .recalls_leases = true};
  using Reply = Reservation;
  std::int32_t number = 0;
  bool reserve = false;
  STARLET_FIELDS(number, reserve)
};

struct TransitionCpu {
  static constexpr Traits kTraits{.id = 11, .recalls_leases = true};
  using Reply = Nothing;
  CpuTransition transition;
  STARLET_FIELDS(transition)
};

using CpuRequests =
    RequestList<ChangeAffinity, RestorePlacement, ChangeCapabilities, ChangeImplicitAffinity,
                ChangePriority, ChangeCpuCapabilities, ReserveCapability, TransitionCpu>;

}  // namespace starlet::protocol
