#pragma once

#include <optional>
#include <string>

#include "kernel/locks/manager/state.h"

namespace starlet::kernel::locks {

// The first thing that is wrong with a lock database, in words. It takes any rows at all.
std::optional<std::string> FirstFault(const State& state);

}  // namespace starlet::kernel::locks
