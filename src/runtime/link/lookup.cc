#include "runtime/link/lookup.h"

#include <cstring>

#include "model/security/access.h"
#include "os/proc.h"
#include "protocol/requests/process.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"

namespace starlet {
namespace {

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

bool IsNamed(const ThreadSummary& found, std::uint16_t group, std::string_view name) {
  const Identity& process = found.process;
  return found.thread == process.pid && process.uic.group == group && process.name.view() == name;
}

bool FindInView(const Selector& selector, const Asker& asker, ThreadSummary& found) {
  if (selector.is_self()) {
    return Copy(SharedView().SlotOf(asker.thread), found) && found.thread == asker.thread &&
           found.process.pid == asker.identity.pid;
  }
  if (selector.pid != kNobody) {
    return Copy(SharedView().SlotOf(selector.pid), found) && found.thread == selector.pid &&
           IsAlive(found);
  }
  const protocol::View& view = SharedView();
  const std::uint16_t group = asker.identity.uic.group;
  const std::string_view name = selector.name.view();
  return Copy(view.slots[view.by_name[protocol::View::BucketOf(group, name)]], found) &&
         IsNamed(found, group, name) && IsAlive(found);
}

// To the executive, "self" is the calling thread and a name is of that thread's group. So what
// another asker means is put to it as a PID.
Result<Selector> AsMeantBy(const Asker& asker, const Selector& selector) {
  if (selector.pid != kNobody || asker.thread == OwnPid()) return selector;
  if (selector.is_self()) return Selector{asker.thread};
  for (std::uint32_t slot = 0; slot < SharedView().slots_used; ++slot) {
    const std::optional<ThreadSummary> found = SummaryInSlot(slot);
    if (found && IsNamed(*found, asker.identity.uic.group, selector.name.view())) {
      return Selector{found->thread};
    }
  }
  return kNonExpr;
}

}  // namespace

Asker ThisAsker() {
  Asker asker = Page().self.Read([](const protocol::Self& self) {
    return Asker{self.identity, self.profile.privileges.current};
  });
  asker.thread = IsInitialThread() ? asker.identity.pid : ThisThread();
  return asker;
}

Result<ThreadSummary> Summarize(const Selector& selector) {
  TRY(Attach());
  return Summarize(selector, ThisAsker());
}

Result<ThreadSummary> Summarize(const Selector& selector, const Asker& asker) {
  ThreadSummary found;
  if (!FindInView(selector, asker, found)) {
    found = TRY(Call(protocol::Describe{TRY(AsMeantBy(asker, selector))})).summary;
  }
  TRY(CheckControl(asker.identity, asker.privileges, found.process));
  return found;
}

std::optional<ThreadSummary> SummaryInSlot(std::uint32_t slot) {
  const ThreadSummary summary = SharedView().slots[slot].Read().summary;
  return summary.thread != kNobody ? std::optional(summary) : std::nullopt;
}

Pid OwnPid() { return IsInitialThread() ? ThisProcess() : ThisThread(); }

bool IsThisThreadBlocked() {
  const Pid own = OwnPid();
  return SharedView().SlotOf(own).Read([own](const protocol::Slot& slot) {
    return slot.summary.thread == own && slot.summary.scheduling.blocked;
  });
}

std::optional<CpuSet> ReadPublishedAffinity(bool permanent) {
  const Pid own = OwnPid();
  CpuSet mask;
  const bool found = SharedView().SlotOf(own).Read([&](const protocol::Slot& slot) {
    mask = slot.summary.scheduling.affinity.Get(permanent);
    return !slot.leased && slot.summary.thread == own && slot.summary.process.pid == ThisProcess();
  });
  return found ? std::optional(mask) : std::nullopt;
}

}  // namespace starlet
