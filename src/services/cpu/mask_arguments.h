// The masks and flags that the affinity and capability services have in common.
#pragma once

#include <capdef.h>

#include <cstdint>
#include <optional>

#include "model/masks.h"
#include "runtime/calls/caller.h"

namespace starlet {

using Quadword = Caller<std::uint64_t>;

// Omitted flags mean CAP$M_FLAG_CHECK_CPU, which a quadword of zero does not.
inline Result<CapFlags> ReadCapFlags(Quadword flags, std::uint64_t allowed) {
  const std::uint64_t bits = TRY(flags.ReadOr(CAP$M_FLAG_CHECK_CPU));
  if (bits & ~allowed) return kBadParam;
  return CapFlags{.check_cpu = (bits & CAP$M_FLAG_CHECK_CPU) != 0,
                  .permanent = (bits & CAP$M_FLAG_PERMANENT) != 0,
                  .check_cpu_active = (bits & CAP$M_FLAG_CHECK_CPU_ACTIVE) != 0,
                  .default_only = (bits & CAP$M_FLAG_DEFAULT_ONLY) != 0,
                  .all_threads = (bits & CAP$M_ALL_THREADS) != 0,
                  .purge_if_new_rad = (bits & CAP$M_PURGE_WS_IF_NEW_RAD) != 0};
}

// A call must read or modify, and to modify it must select.
inline Status CheckMasksGiven(Quadword select, Quadword modify, Quadword previous) {
  return (modify.given() ? select.given() : previous.given()) ? kNormal : kInsfArg;
}

// Nothing, for a call that only reads. Bits above the sixteen user capabilities are ignored.
inline Result<std::optional<MaskChange<Capabilities>>> ReadCapabilityChange(Quadword select,
                                                                            Quadword modify,
                                                                            Quadword previous) {
  TRY(CheckMasksGiven(select, modify, previous));
  TRY(previous.ProbeIfGiven());
  if (!modify.given()) return std::nullopt;
  return MaskChange<Capabilities>{static_cast<Capabilities>(TRY(select.Read())),
                                  static_cast<Capabilities>(TRY(modify.Read()))};
}

}  // namespace starlet
