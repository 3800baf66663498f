// $SETIMR, $CANTIM, $SCHDWK and $CANWAK.

#include "protocol/requests/timers.h"

#include "runtime/asts/asts.h"
#include "services/entry.h"
#include "services/notification.h"
#include "services/selector.h"

namespace starlet {
namespace {

constexpr Status kIvTime{SS$_IVTIME};

// Negative if the time has passed.
Ticks IntervalUntil(Time time) {
  return IsDelta(time) ? -std::max(TicksOf(time), -Ticks::max()) : TicksOf(time) - TicksOf(Now());
}

Status SetTimer(std::uint32_t efn, Caller<Time> daytim, Address astadr, std::uintptr_t reqidt,
                bool cpu_time) {
  const Ticks interval = IntervalUntil(TRY(daytim.Read()));
  PendingRequest timer(TRY(BeginRequest(efn, {}, astadr, reqidt)), Awaited::kNo);
  return timer.Accept(Call(protocol::SetTimer{{timer.ticket(), interval, reqidt, cpu_time}}));
}

Status CancelTimers(std::uintptr_t reqidt, std::uint32_t acmode) {
  return Call(protocol::CancelTimers{reqidt, ModeOf(acmode)});
}

Status ScheduleWake(Caller<Pid> pidadr, Descriptor prcnam, Caller<Time> daytim,
                    Caller<Time> reptim) {
  const Ticks first = IntervalUntil(TRY(daytim.Read()));
  const Time again = TRY(reptim.ReadOr(Time{}));
  if (TicksOf(again) > Ticks::zero()) return kIvTime;
  const Ticks repeat = IsDelta(again) ? IntervalUntil(again) : Ticks::zero();
  if (IsDelta(again) && first < -repeat) return kIvTime;
  TRY(Attach());
  if (!HasAstQuota()) return kExQuota;
  return CallOnTarget<protocol::ScheduleWake>(pidadr, prcnam, first, repeat);
}

Status CancelWakes(Caller<Pid> pidadr, Descriptor prcnam) {
  return CallOnTarget<protocol::CancelWakes>(pidadr, prcnam);
}

}  // namespace

STARLET_ROUTINE(sys$setimr, SetTimer);
STARLET_ROUTINE(sys$cantim, CancelTimers);
STARLET_ROUTINE(sys$schdwk, ScheduleWake);
STARLET_ROUTINE(sys$canwak, CancelWakes);

}  // namespace starlet
