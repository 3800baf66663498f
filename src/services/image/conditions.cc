// $UNWIND and $SETEXV, and starlet$catch_faults.
#include "runtime/conditions/conditions.h"

#include <starlet_faults.h>

#include "runtime/image/image_local.h"
#include "services/entry.h"

namespace starlet {
namespace {

Status Unwind(Caller<std::uint32_t> depadr, std::uintptr_t newpc) {
  if (!depadr.given()) return RequestUnwind(std::nullopt, newpc);
  return RequestUnwind(TRY(depadr.Read()), newpc);
}

Status SetExv(ExceptionVector vector, ConditionHandler addres, std::uint32_t acmode,
              Caller<ConditionHandler> prvhnd) {
  if (vector > ExceptionVector::kLastChance) return kBadParam;
  TRY(prvhnd.ProbeIfGiven());
  return prvhnd.WriteIfGiven(
      TRY(SetExceptionVector(vector, Maximize(ModeOf(acmode), CurrentMode()), addres)));
}

}  // namespace

STARLET_ROUTINE(sys$unwind, Unwind);
STARLET_ROUTINE(sys$setexv, SetExv);

}  // namespace starlet

[[gnu::visibility("default")]] int starlet$catch_faults() {
  const starlet::ServiceScope scope;
  return static_cast<int>(starlet::CatchFaults().value());
}
