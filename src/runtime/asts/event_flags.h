// Event flags. The local ones are in the image's page, and the common ones are the executive's.
#pragma once

#include <cstdint>
#include <optional>

#include "base/result.h"
#include "model/events.h"
#include "runtime/asts/wait.h"
#include "runtime/link/attachment.h"

namespace starlet {

// Only the low byte of a flag's number counts.
inline Result<Flag> FlagNumbered(std::uint32_t efn) {
  const Flag flag{static_cast<std::uint8_t>(efn)};
  if (flag > Flag::kNone) return Status{SS$_ILLEFC};
  return flag;
}

Result<std::uint32_t> ChangeOtherFlag(Flag flag, std::optional<bool> value);

// Sets or clears a flag, or with no value only reads. Returns its cluster as it was. EFN$C_ENF is
// always set, and alone in its cluster.
inline Result<std::uint32_t> ChangeFlag(Flag flag, std::optional<bool> value) {
  if (!IsLocal(flag)) return ChangeOtherFlag(flag, value);
  std::atomic<std::uint32_t>& cluster = Page().event_flags[FlagClusterOf(flag)];
  const std::uint32_t now = cluster;
  if (!value || *value == ((now & BitOf(flag)) != 0)) return now;
  if (!*value) return cluster.fetch_and(~BitOf(flag));
  const std::uint32_t before = cluster.fetch_or(BitOf(flag));
  RingIfAwaited();
  return before;
}

// Waits on the cluster that `flag` is in.
Status WaitForFlags(Flag flag, FlagWait wait);

}  // namespace starlet
