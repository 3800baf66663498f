#include "kernel/kernel.h"

#include <algorithm>

#include "kernel/events.h"

namespace starlet::kernel {

void Boot(Kernel& k) {
  k.db.counters.Edit();
  k.TellBeginning(&Facility::boot);
}

std::vector<std::string> Restore(Kernel& k) {
  IndexNotices(k);
  k.TellBeginning(&Facility::restore);
  k.db.Commit();
  return Inconsistencies(k);
}

void Recover(Kernel& k) {
  k.TellBeginning(&Facility::recover);

  // The earlier executive may have acted on a change that it never saved. But a process with a
  // terminal may have been stopped from there, and can be continued from there.
  for (const auto& [id, thread] : k.db.threads) k.db.threads.Edit(id);
  for (const auto& [id, member] : k.db.members) {
    if (member.stopped || k.db.processes[member.process].identity.terminal.empty()) {
      k.host.Send(id, member.stopped ? Signal::kStop : Signal::kContinue).Ignore();
    }
  }
}

std::optional<Ticks> NextDeadline(const Kernel& k) {
  std::optional<Ticks> first;
  for (const Facility* facility : k.facilities) {
    const auto next = facility->next_deadline ? facility->next_deadline(k) : std::nullopt;
    if (next && (!first || *next < *first)) first = next;
  }
  return first;
}

void Expire(Kernel& k) { k.TellBeginning(&Facility::expire, k.host.Uptime()); }

bool HoldsLastingState(const Kernel& k) {
  return std::any_of(k.facilities.begin(), k.facilities.end(), [&](const Facility* facility) {
    return facility->holds_lasting_state != nullptr && facility->holds_lasting_state(k);
  });
}

}  // namespace starlet::kernel
