// What $GETSYI asks Linux, because the shared view does not have it.
#pragma once

#include <cstdint>

#include "base/cpu_set.h"
#include "model/machine.h"

namespace starlet {

// How many cores, or sockets, these CPUs are in. A simulated CPU is a core of the one socket.
std::uint32_t CoresOf(const CpuSet& cpus, const Hardware& hardware);
std::uint32_t SocketsOf(const CpuSet& cpus, const Hardware& hardware);

bool IsVirtualMachine();

// In pages. Linux's swap space does the work of a page file.
struct SwapSpace {
  std::uint64_t total;
  std::uint64_t free;
};
SwapSpace ReadSwapSpace();

// The turn that a round-robin thread is given.
CpuTicks TimeSlice();

// The pagelets that one fault reads from swap space.
std::uint32_t FaultCluster();

// Where the addresses of a process like this one end.
std::uint64_t AddressSpaceLimit();

}  // namespace starlet
