#include "runtime/link/lookup.h"

#include <cstring>

#include "model/access.h"
#include "os/proc.h"
#include "protocol/requests/process.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"

namespace starlet {
namespace {

// Only a hint: the slot may be another thread's.
const protocol::Published<protocol::Slot>& SlotOfThread(Pid thread) {
  const protocol::View& view = SharedView();
  return view.slots[view.by_pid[Number(thread) % kPidLimit]];
}

// False if the executive must be asked, because the thread has its true affinity in its own page.
bool Copy(const protocol::Published<protocol::Slot>& slot, ThreadSummary& summary) {
  return slot.Read([&](const protocol::Slot& now) {
    std::memcpy(&summary, &now.summary, sizeof summary);
    return !now.leased;
  });
}

// The executive is never told of a thread's death, and may not yet have heard of that of a process
// which the caller has reaped. A created process exists until the executive has deleted it.
bool IsAlive(const ThreadSummary& found) {
  const Identity& process = found.process;
  if (found.thread != process.pid) return os::IsThreadOf(process.image, found.thread);
  return process.creator != kNobody || os::IsThreadOf(process.pid, process.pid);
}

bool FindInView(const Selector& selector, const Identity& asker, ThreadSummary& found) {
  const Identity& process = found.process;
  if (selector.is_self()) {
    const Pid own = IsInitialThread() ? asker.pid : ThisThread();
    return Copy(SlotOfThread(own), found) && found.thread == own && process.pid == asker.pid;
  }
  if (selector.pid != kNobody) {
    return Copy(SlotOfThread(selector.pid), found) && found.thread == selector.pid &&
           IsAlive(found);
  }
  const protocol::View& view = SharedView();
  const std::string_view name = selector.name.view();
  return Copy(view.slots[view.by_name[protocol::View::BucketOf(asker.uic.group, name)]], found) &&
         found.thread == process.pid && process.uic.group == asker.uic.group &&
         process.name.view() == name && IsAlive(found);
}

}  // namespace

Result<ThreadSummary> Summarize(const Selector& selector) {
  TRY(Attach());
  const Identity asker = Page().self.Read([](const protocol::Self& self) { return self.identity; });
  ThreadSummary found;
  if (!FindInView(selector, asker, found)) return TRY(Call(protocol::Describe{selector})).summary;
  TRY(CheckControl(asker, CurrentPrivileges(), found.process));
  return found;
}

std::optional<ThreadSummary> SummaryInSlot(std::uint32_t slot) {
  const ThreadSummary summary = SharedView().slots[slot].Read().summary;
  return summary.thread != kNobody ? std::optional(summary) : std::nullopt;
}

Pid OwnPid() { return IsInitialThread() ? ThisProcess() : ThisThread(); }

bool IsThisThreadBlocked() {
  const Pid own = OwnPid();
  return SlotOfThread(own).Read([own](const protocol::Slot& slot) {
    return slot.summary.thread == own && slot.summary.scheduling.blocked;
  });
}

std::optional<CpuSet> ReadPublishedAffinity(bool permanent) {
  const Pid own = OwnPid();
  CpuSet mask;
  const bool found = SlotOfThread(own).Read([&](const protocol::Slot& slot) {
    mask = slot.summary.scheduling.affinity.Get(permanent);
    return !slot.leased && slot.summary.thread == own && slot.summary.process.pid == ThisProcess();
  });
  return found ? std::optional(mask) : std::nullopt;
}

}  // namespace starlet
