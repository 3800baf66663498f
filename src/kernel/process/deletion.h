// How processes end. A process is deleted only once Linux says that it has died; $DELPRC just
// brings that about.
#pragma once

#include "kernel/kernel.h"

namespace starlet::kernel {

// `flags` is $DELPRC's.
Result<Pid> DeleteProcess(Kernel& k, const Actor& actor, const Selector& selector,
                          std::uint32_t flags);

// Kills a process, and before it its subprocesses, deepest first.
void KillProcess(Kernel& k, Pid pid);

// A member has died, or has become another user's and is no longer ours to control.
void MemberGone(Kernel& k, Pid member);

// The Linux parent of a created process has reaped it.
Status ReportEnding(Kernel& k, const Actor& launcher, Pid pid, const Ending& ending);

// Completes the deletion of a process that has ended, unless it still waits for something.
void FinishDeletion(Kernel& k, Pid pid);

// Completes it whatever it waits for, provided that it has no subprocess.
void RemoveProcess(Kernel& k, Pid pid);

// Kills the processes that the system created, and lets go of those that came to it.
void ShutDown(Kernel& k);

void AddDeletionRules(Rules& rules);

}  // namespace starlet::kernel
