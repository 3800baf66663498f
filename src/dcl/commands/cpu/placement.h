// RUN/CPU: the choice of a CPU for a new process.
#pragma once

#include <string>
#include <vector>

#include "base/ids.h"
#include "dcl/session/events.h"

namespace starlet::dcl {

// The CPUs listed or, for ANY, the active ones: first those with the fewest processes of `image`.
std::vector<CpuId> PreferredCpus(const std::vector<std::string>& values, const std::string& image);

// Binds a process for good to the first of `cpus` that can run it.
void BindToFirst(Pid process, const std::vector<CpuId>& cpus);

// Wakes a process that was created hibernating, and waits until it counts as running its image.
void WakeIntoImage(Events& events, Pid process);

}  // namespace starlet::dcl
