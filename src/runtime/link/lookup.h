// Finding a thread in the shared view, with the executive's own rules and no request.
#pragma once

#include <optional>

#include "base/result.h"
#include "model/process.h"

namespace starlet {

// Whoever wants to know of a process. It need not be the calling process, which may act for one
// elsewhere, but then can show no more than it may see itself.
struct Asker {
  Identity identity;  // On another node, it has no job of this one's.
  Privileges privileges;
  Pid thread = kNobody;
};

// The calling thread. Only after an attachment.
Asker ThisAsker();

// Asks the executive whenever the view cannot answer for certain. The first form attaches, and is
// for ThisAsker().
Result<ThreadSummary> Summarize(const Selector& selector);
Result<ThreadSummary> Summarize(const Selector& selector, const Asker& asker);

// What is in one of the view's slots, if anything.
std::optional<ThreadSummary> SummaryInSlot(std::uint32_t slot);

// The calling thread's PID. Under an interpreter, an image's first thread has its process's.
Pid OwnPid();

bool IsThisThreadBlocked();

// The calling thread's affinity, if the view has it. Only after an attachment.
std::optional<CpuSet> ReadPublishedAffinity(bool permanent);

}  // namespace starlet
