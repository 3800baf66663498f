// Signalling conditions, and establishing and helping their handlers.
#include "runtime/conditions/conditions.h"

#include <chfdef.h>
#include <libdef.h>

#include "rtl/signalling.h"
#include "services/entry.h"

namespace starlet {
namespace {

// The part of a signal array that is always there.
struct SignalHead {
  std::uint32_t count;
  std::uint32_t condition;
};

void Raise(Status condition, Arguments rest, Continuable continuable) {
  // Nobody looks at what these routines return.
  if (rest.size() > kMostSignalArguments) StopCondition(Status{LIB$_WRONUMARG}, {});
  SignalForCaller(condition, rest.words(), continuable);
}

void LibSignal(Status condition, Arguments rest) { Raise(condition, rest, Continuable::kYes); }

void LibStop(Status condition, Arguments rest) { Raise(condition, rest, Continuable::kNo); }

ConditionHandler Revert() { return EstablishHandler(nullptr); }

// As a handler it is called again for the unwind, which $UNWIND refuses, so the result stands.
Status SigToRet(Caller<SignalHead> signal, Address mechanism) {
  const std::uint32_t condition = TRY(signal.Read()).condition;
  const Caller<std::int64_t> result(mechanism + offsetof(CHFDEF2, chf$ih_mch_savr0));
  TRY(result.ProbeIfGiven());
  TRY(RequestUnwind(std::nullopt, 0));
  return result.Write(static_cast<std::int32_t>(condition));
}

Status SigToStop(Caller<SignalHead> signal) {
  if (TRY(signal.Read()).condition == SS$_UNWIND) return Status{LIB$_INVARG};
  return ConvertToStop();
}

// Returns the position of the first candidate that is the same condition, or 0. A message that is
// not specific to a facility is the same whichever facility gives it.
Result<std::uint32_t> MatchCond(Caller<std::uint32_t> wanted, Arguments candidates) {
  const std::uint32_t condition = TRY(wanted.Read());
  const std::uint32_t mask = condition & STS$M_FAC_SP ? STS$M_COND_ID : STS$M_MSG_NO;
  for (std::uint32_t i = 0; i < candidates.size(); ++i) {
    const auto candidate = candidates.As<Caller<std::uint32_t>>(i);
    if (candidate.given() && ((TRY(candidate.Read()) ^ condition) & mask) == 0) return i + 1;
  }
  return 0U;
}

}  // namespace

STARLET_ROUTINE(lib$signal, LibSignal);
STARLET_ROUTINE(lib$stop, LibStop);
STARLET_ROUTINE(lib$establish, EstablishHandler);
STARLET_ROUTINE(lib$revert, Revert);
STARLET_ROUTINE(lib$sig_to_ret, SigToRet);
STARLET_ROUTINE(lib$sig_to_stop, SigToStop);
STARLET_ROUTINE(lib$match_cond, kSignalling<MatchCond>);

}  // namespace starlet
