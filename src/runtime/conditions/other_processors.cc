// Conditions on a processor whose frames this library cannot mark or remove. No handler can be set,
// so every signal goes straight to the catch-all. Nor can a return be trapped.
#include "runtime/conditions/catch_all.h"
#include "runtime/conditions/conditions.h"
#include "runtime/conditions/return_traps.h"

namespace starlet {

void SignalForCaller(Status status, std::span<const std::uint64_t> arguments,
                     Continuable continuable) {
  SignalArrays arrays(status, arguments, 0);
  if (continuable == Continuable::kNo) arrays.MakeSevere();
  CatchAll(arrays, [] { return std::vector<std::string>(); });
}

void SignalCondition(Status status, std::span<const std::uint64_t> arguments) {
  SignalForCaller(status, arguments, Continuable::kYes);
}

void StopCondition(Status status, std::span<const std::uint64_t> arguments) {
  SignalForCaller(status, arguments, Continuable::kNo);
}

// It has no status to return, and a program must not go on believing that it has a handler.
ConditionHandler EstablishHandler(ConditionHandler handler) {
  if (handler) StopCondition(kUnsupported, {});
  return nullptr;
}

Result<ConditionHandler> SetExceptionVector(ExceptionVector /*vector*/, AccessMode /*mode*/,
                                            ConditionHandler /*handler*/) {
  return kUnsupported;
}

Status RequestUnwind(std::optional<std::uint32_t> /*depth*/, std::uintptr_t /*new_pc*/) {
  return Status{SS$_NOSIGNAL};
}

Status ConvertToStop() { return Status{SS$_NOSIGNAL}; }

Status CatchFaults() { return kUnsupported; }

Trap SetTrap(std::uintptr_t& /*return_address*/) { return Trap::kNone; }
void ArmTraps(const siginfo_t* /*signal*/) {}
bool IsSprungTrap(std::uintptr_t /*pc*/) { return false; }
std::uintptr_t TrueReturnAddress(std::uintptr_t return_address) { return return_address; }

}  // namespace starlet
