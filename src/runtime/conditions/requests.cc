// The requests that come from the program, each of which starts by finding the frame that it is
// for.
#include "runtime/conditions/conditions.h"
#include "runtime/conditions/dispatcher.h"
#include "runtime/conditions/faults.h"
#include "runtime/conditions/return_stubs.h"

namespace starlet {
namespace {

// The innermost frame that is not part of this call into the library. It is the dispatcher's if a
// handler made the call as its last act, and the compiler turned that into a jump.
Frame FindCaller() {
  Frame caller{};
  WalkSoundStack([&](const Frame& frame) {
    caller = frame;
    return frame.InLibrary() && !frame.interrupted && !Signal::HandledAbove(frame);
  });
  return caller;
}

void Raise(Status status, std::span<const std::uint64_t> arguments, int caller_depth,
           Continuable continuable) {
  const Frame caller = FindCaller();
  const SignalArrays arrays(status, arguments, caller.pc);
  Signal(arrays, caller, caller_depth, continuable).Dispatch();
}

}  // namespace

void SignalCondition(Status status, std::span<const std::uint64_t> arguments) {
  Raise(status, arguments, 1, Continuable::kYes);
}

void StopCondition(Status status, std::span<const std::uint64_t> arguments) {
  Raise(status, arguments, 1, Continuable::kNo);
}

void SignalForCaller(Status status, std::span<const std::uint64_t> arguments,
                     Continuable continuable) {
  Raise(status, arguments, 0, continuable);
}

ConditionHandler EstablishHandler(ConditionHandler handler) {
  const Frame caller = FindCaller();
  if (caller.caller_sp == 0) StopCondition(Status{SS$_BADSTACK}, {});  // It has no unwind table.
  Word& return_address = *reinterpret_cast<Word*>(caller.caller_sp - sizeof(Word));
  Word replacement = TrueReturnAddress(return_address);
  if (handler) {
    replacement = ReturnStubFor(replacement, handler);
    if (replacement == 0) StopCondition(kInsfMem, {});
    PrepareThreadForFaults().Ignore();
  }
  return_address = replacement;
  return caller.handler;
}

Status RequestUnwind(std::optional<std::uint32_t> depth, std::uintptr_t new_pc) {
  Signal* signal = Signal::Innermost();
  return signal ? signal->RequestUnwind(depth, new_pc) : Status{SS$_NOSIGNAL};
}

Status ConvertToStop() {
  Signal* signal = Signal::Innermost();
  if (!signal) return Status{SS$_NOSIGNAL};
  signal->ConvertToStop();
  return kNormal;
}

}  // namespace starlet
