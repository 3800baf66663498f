// Images: the programs that a process runs, one after another.
#pragma once

#include "kernel/kernel.h"
#include "protocol/requests/system.h"

namespace starlet::kernel {

// A member has called the library. Its instance tells this program from the next that it executes.
Status AttachImage(Kernel& k, const protocol::Hello& hello);

// It has exited, or executed another program. Its requests end, and so does the process's image.
void DetachImage(Kernel& k, Pid member);

// Makes a child of the caller's part of the caller's process.
Status Adopt(Kernel& k, const Actor& actor, Pid child, Role role);

// Takes a member out of its process, having ended what it had started.
void RemoveMember(Kernel& k, Pid member);

// The caller, an interpreter, has reaped its image, which Linux says ended with `status`.
ImageEnded EndImage(Kernel& k, const Actor& actor, Pid child, Status status);

// The caller is about to exit with this status.
void RecordExit(Kernel& k, const Actor& actor, Status status);

// A program that is ended by a signal after $FORCEX has the status that was asked for.
Status StatusAfter(const Process& process, Status from_linux);

void AddImageRules(Rules& rules);

}  // namespace starlet::kernel
