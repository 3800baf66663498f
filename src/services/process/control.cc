// Suspending, waking and ending processes.

#include <sched.h>
#include <statedef.h>

#include <cstdio>

#include "protocol/requests/process.h"
#include "runtime/asts/hibernation.h"
#include "runtime/asts/wait.h"
#include "runtime/image/image_exit.h"
#include "runtime/link/lookup.h"
#include "services/entry.h"
#include "services/selector.h"

namespace starlet {
namespace {

// A thread that has suspended its own process stops as it leaves the service.
Status Suspend(Caller<Pid> pidadr, Descriptor prcnam, std::uint32_t flags) {
  constexpr std::uint32_t kHard = 1;
  constexpr std::uint32_t kCallersMode = 2;
  if (flags & kCallersMode) return Status{SS$_WAIT_CALLERS_MODE};
  return CallOnTarget<protocol::Suspend>(pidadr, prcnam, (flags & kHard) != 0);
}

Status Resume(Caller<Pid> pidadr, Descriptor prcnam) {
  return CallOnTarget<protocol::Resume>(pidadr, prcnam);
}

Status Hiber() {
  TRY(Attach());
  Hibernate();
  return kNormal;
}

Status Wake(Caller<Pid> pidadr, Descriptor prcnam) {
  if (!TRY(ReadTarget(pidadr, prcnam)).is_self())
    return CallOnTarget<protocol::Wake>(pidadr, prcnam);
  TRY(Attach());
  WakeEveryThread();
  return pidadr.WriteIfGiven(OwnPid());
}

Status Delete(Caller<Pid> pidadr, Descriptor prcnam, std::uint32_t flags) {
  const Selector target = TRY(ReadTarget(pidadr, prcnam));
  const Result<ThreadSummary> found = Summarize(target);
  const bool own = found.ok() && found->process.pid == ThisProcess();
  if (own) std::fflush(nullptr);  // VMS would have had these records already.
  const Pid deleted = TRY(Call(protocol::DeleteProcess{target, flags}));
  if (own) WaitUntil(SCH$C_MWAIT, 0, [] { return false; });
  return pidadr.WriteIfGiven(deleted);
}

Status ForceExit(Caller<Pid> pidadr, Descriptor prcnam, Status code) {
  return CallOnTarget<protocol::ForceExit>(pidadr, prcnam, code);
}

Status SignalProcess(Caller<Pid> pidadr, Descriptor prcnam, Status code) {
  return CallOnTarget<protocol::SignalProcess>(pidadr, prcnam, Signalled{code});
}

Status DeclareHandler(Address desblk) {
  TRY(Attach());
  return DeclareExitHandler(desblk);
}

void Reschedule() { sched_yield(); }

}  // namespace

STARLET_ROUTINE(sys$suspnd, Suspend);
STARLET_ROUTINE(sys$resume, Resume);
STARLET_ROUTINE(sys$hiber, Hiber);
STARLET_ROUTINE(sys$wake, Wake);
STARLET_ROUTINE(sys$delprc, Delete);
STARLET_ROUTINE(sys$forcex, ForceExit);
STARLET_ROUTINE(sys$sigprc, SignalProcess);
STARLET_ROUTINE(sys$exit, ExitImage);
STARLET_ROUTINE(sys$dclexh, DeclareHandler);
STARLET_ROUTINE(sys$canexh, CancelExitHandler);
STARLET_ROUTINE(sys$resched, Reschedule);

}  // namespace starlet
