// Kernel threads. Linux does not announce them, so they are looked for when it matters.
#pragma once

#include "kernel/kernel.h"
#include "model/placement.h"

namespace starlet::kernel {

// How to schedule a thread that is already running where Linux put it: with its Linux mask as its
// permanent affinity, and otherwise like `model`, unless that would block it.
Scheduling AsFound(Kernel& k, Pid thread, Scheduling model);

Status AddThread(Kernel& k, Pid process, Pid member, Pid thread, const Scheduling& scheduling);
void RemoveThread(Kernel& k, Pid thread);

// Brings a process's threads up to date with Linux.
void TakeCensus(Kernel& k, Pid process);
void TakeCensusOfAll(Kernel& k);

ThreadSummary Summarize(const Kernel& k, Pid thread);
ThreadSummary Summarize(const Kernel& k, const Process& process, std::size_t index);

}  // namespace starlet::kernel
