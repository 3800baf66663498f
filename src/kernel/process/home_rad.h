// Resource affinity domains: the groups of CPUs and memory in which a process may be at home.
#pragma once

#include "kernel/kernel.h"

namespace starlet::kernel {

CpuSet CpusOf(const Kernel& k, RadId rad);

// SS$_BADRAD unless the RAD has memory and an active CPU.
Status CheckRad(const Kernel& k, RadId rad);

}  // namespace starlet::kernel
