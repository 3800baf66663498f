// What this machine is made of.
#pragma once

#include "model/machine.h"

namespace starlet::host {

Hardware DescribeHardware();

// The online CPUs of this process's cpuset. It sheds whatever affinity it inherited to find out.
CpuSet UsableCpus();

}  // namespace starlet::host
