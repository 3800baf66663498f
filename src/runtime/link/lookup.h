// Finding a thread in the shared view, with the executive's own rules and no request.
#pragma once

#include <optional>

#include "base/result.h"
#include "model/process.h"

namespace starlet {

// Asks the executive whenever the view cannot answer for certain.
Result<ThreadSummary> Summarize(const Selector& selector);

// What is in one of the view's slots, if anything.
std::optional<ThreadSummary> SummaryInSlot(std::uint32_t slot);

// The calling thread's PID. Under an interpreter, an image's first thread has its process's.
Pid OwnPid();

bool IsThisThreadBlocked();

// The calling thread's affinity, if the view has it. Only after an attachment.
std::optional<CpuSet> ReadPublishedAffinity(bool permanent);

}  // namespace starlet
