// Hardware faults as conditions.
#pragma once

#include "base/status.h"

namespace starlet {

// If faults are being caught, sees that this thread has a stack on which to handle its overflow.
Status PrepareThreadForFaults();

}  // namespace starlet
