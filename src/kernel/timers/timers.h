// The timer queue: $SETIMR, $CANTIM, $SCHDWK and $CANWAK, and the kernel's own deadlines.
#pragma once

#include <optional>

#include "kernel/kernel.h"
#include "kernel/timers/tables.h"

namespace starlet::kernel {

Status SetTimer(Kernel& k, const Actor& actor, const TimerSpec& spec);

// Cancels the caller's timers that were set in `mode` or further out. An id of 0 means all.
void CancelRequestedTimers(Kernel& k, const Actor& actor, std::uint64_t request_id,
                           AccessMode mode);

// A repeat of zero wakes it once.
Result<Pid> ScheduleWake(Kernel& k, const Actor& actor, const Selector& selector, Ticks interval,
                         Ticks repeat);
Result<Pid> CancelWakes(Kernel& k, const Actor& actor, const Selector& selector);

void CancelTimers(Kernel& k, Pid owner, TimerKind kind);

// Arranges for a process to be deleted when it has used up its CPULM.
void WatchCpuLimit(Kernel& k, Pid pid);

// Gives a launcher a while to report a process's figures, and then does without them.
void AwaitEnding(Kernel& k, Pid pid);

// In uptime.
std::optional<Ticks> NextTimerDue(const Kernel& k);
void ExpireTimers(Kernel& k, Ticks now);

void AddTimerRules(Rules& rules);

}  // namespace starlet::kernel
