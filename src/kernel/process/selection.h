// The one way that a service finds its target.
#pragma once

#include "kernel/kernel.h"

namespace starlet::kernel {

struct Target {
  Pid process;
  Pid thread;
};

// Finds the thread that a selector names, and checks that the caller may control its process. A
// name means the initial thread, and no selector the calling one.
Result<Target> Select(Kernel& k, const Actor& actor, const Selector& selector);

}  // namespace starlet::kernel
