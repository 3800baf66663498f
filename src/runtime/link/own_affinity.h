// The image's side of protocol::Lease. Each of these yields nothing if the executive must be asked.
#pragma once

#include <optional>

#include "model/masks.h"

namespace starlet {

std::optional<CpuSet> ReadLeasedAffinity(bool permanent);

// Returns the earlier mask. It makes only changes that the executive could not refuse.
std::optional<CpuSet> ChangeLeasedAffinity(const MaskChange<CpuSet>& change, CapFlags flags);

}  // namespace starlet
