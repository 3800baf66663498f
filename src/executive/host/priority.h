// VMS's priorities as Linux's. From 0 to 15 a priority is the nice value 4 - priority. From 16 up
// it is the real-time priority priority - 15.
#pragma once

#include <cstdint>

#include "model/process.h"
#include "os/proc.h"

namespace starlet::host {

Priority PriorityOf(const os::Stat& stat);

// Goes as far as Linux permits, which for most users is only downwards.
void ApplyPriority(Pid thread, Priority priority);

// The highest to which this process could raise one like itself.
std::uint8_t HighestPriority();

}  // namespace starlet::host
