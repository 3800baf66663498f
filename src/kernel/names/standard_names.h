// The names in the system table that stand for the system's directories and its time zone.
// A definition that anyone else has made is left alone.
#pragma once

#include "kernel/kernel.h"

namespace starlet::kernel {

// Also for a system that an earlier release, or another installation, has handed over.
void DefineStandardNames(Kernel& k);

// Follows the start or the end of summer time.
void RefreshTimeZoneNames(Kernel& k);

}  // namespace starlet::kernel
