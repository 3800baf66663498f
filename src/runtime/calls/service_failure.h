// PRC$M_SSFEXCU, which makes the failure of a service a condition.
#pragma once

#include "base/status.h"

namespace starlet {

// Whether the process was created with that flag.
bool AreFailuresSignalled();

// Signals SS$_SSFAIL if it was, and the call came from user mode.
[[gnu::cold]] void SignalFailureIfWanted(Status failure);

}  // namespace starlet
