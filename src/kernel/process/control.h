// Telling a process what to do: $SUSPND, $RESUME, $WAKE, $FORCEX and $SIGPRC. Each returns the PID
// that it selected.
#pragma once

#include "kernel/kernel.h"

namespace starlet::kernel {

Result<Pid> Suspend(Kernel& k, const Actor& actor, const Selector& selector, bool hard);
Result<Pid> Resume(Kernel& k, const Actor& actor, const Selector& selector);

// The caller cannot bring all its threads to a halt, and wants Linux to.
void StopInsteadOfParking(Kernel& k, const Actor& actor);

Result<Pid> Wake(Kernel& k, const Actor& actor, const Selector& selector);
void WakeProcess(Kernel& k, Pid pid);

Result<Pid> ForceExit(Kernel& k, const Actor& actor, const Selector& selector, Status status);

// Has the image exit with the process's `forced_exit`, if it is ready to be told.
Status DeliverForcedExit(Kernel& k, Pid pid);

void AddControlRules(Rules& rules);

}  // namespace starlet::kernel
