#include "runtime/calls/service_failure.h"

#include <prcdef.h>

#include "runtime/calls/service_scope.h"
#include "runtime/conditions/conditions.h"
#include "runtime/image/image_exit.h"
#include "runtime/image/image_local.h"

namespace starlet {

bool AreFailuresSignalled() { return (ProfileIfCreated().creation_flags & PRC$M_SSFEXCU) != 0; }

void SignalFailureIfWanted(Status failure) {
  const bool nested = interrupt_state.service_depth != 0;
  if (nested || CurrentMode() != AccessMode::kUser || !AreFailuresSignalled()) return;
  const std::uint64_t argument = failure.value();
  SignalCondition(Status{SS$_SSFAIL}, {&argument, 1});
}

}  // namespace starlet
