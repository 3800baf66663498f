#include "kernel/process/threads.h"

#include <algorithm>

namespace starlet::kernel {
namespace {

constexpr std::size_t kDepartedRemembered = 32;

// A new thread has its creator's Linux mask and priority, and takes its creator's VMS ones with
// them. The creator is taken to be the oldest thread that Linux schedules alike.
Scheduling Inherit(Kernel& k, const std::vector<Pid>& elders, Pid thread) {
  const CpuSet binding = k.host.BindingOf(thread);
  const Priority priority = k.host.PriorityOf(thread);
  std::optional<Scheduling> found;
  for (const Pid id : elders) {
    const Scheduling& elder = k.db.threads[id].scheduling;
    if (elder.blocked || k.host.BindingOf(id) != binding) continue;
    if (k.host.PriorityOf(id) == priority) return elder;
    if (!found) found = elder;
  }
  return found ? *found : AsFound(k, thread, k.db.threads[elders.front()].scheduling);
}

}  // namespace

Scheduling AsFound(Kernel& k, Pid thread, Scheduling model) {
  const CpuState& cpus = *k.db.cpus;
  const CpuSet binding = k.host.BindingOf(thread) & cpus.configured;
  const bool unbound = binding.Includes(cpus.active) || (binding & cpus.active).empty();
  model.affinity.current = model.affinity.permanent = unbound ? CpuSet() : binding;
  if (PlacementOf(cpus, model).empty()) model.capabilities = {};
  model.blocked = false;
  return model;
}

Status AddThread(Kernel& k, Pid process, Pid member, Pid id, const Scheduling& scheduling) {
  // Linux has used the number again, so the thread that had it has gone.
  if (const Thread* stale = k.db.threads.Find(id)) {
    if (stale->process == id) return Status{SS$_NOSLOT};
    RemoveThread(k, id);
  }
  const UserId user = k.db.processes[process].user;
  if (k.db.users[user].threads >= k.config.threads_per_user) return Status{SS$_NOSLOT};
  std::uint32_t slot = 0;
  if (k.db.free_slots.size() > 0) {
    slot = k.db.free_slots.begin()->first;
    k.db.free_slots.Erase(slot);
  } else {
    if (k.db.counters->slots == kSlotCount) return Status{SS$_NOSLOT};
    slot = k.db.counters.Edit().slots++;
  }
  k.db.threads.Edit(id) = {.process = process,
                           .member = member,
                           .scheduling = scheduling,
                           .placement = PlacementOf(*k.db.cpus, scheduling),
                           .slot = slot};
  k.db.processes.Edit(process).threads.push_back(id);
  ++k.db.users.Edit(user).threads;
  return kNormal;
}

void RemoveThread(Kernel& k, Pid id) {
  const Thread& thread = k.db.threads[id];
  Process& process = k.db.processes.Edit(thread.process);
  std::erase(process.threads, id);
  --k.db.users.Edit(process.user).threads;
  if (process.departed.size() == kDepartedRemembered)
    process.departed.erase(process.departed.begin());
  process.departed.push_back(id);
  k.db.free_slots.Edit(thread.slot);
  k.db.threads.Erase(id);
}

void TakeCensus(Kernel& k, Pid pid) {
  const Process& process = k.db.processes[pid];
  const Pid member = process.identity.image;
  if (!k.db.members.Has(member)) return;

  // Both lists are oldest first, so only what follows their common start needs a look.
  std::vector<Pid> living = k.host.ThreadsOf(member);
  std::erase(living, member);
  const auto [first_new, first_lost] = std::mismatch(
      living.begin(), living.end(), process.threads.begin() + 1, process.threads.end());
  living.erase(living.begin(), first_new);
  std::sort(living.begin(), living.end());
  for (const Pid id : std::vector(first_lost, process.threads.end())) {
    if (!std::binary_search(living.begin(), living.end(), id)) RemoveThread(k, id);
  }
  if (living.empty()) return;

  const std::vector<Pid> elders = process.threads;
  for (const Pid id : living) {
    const Thread* known = k.db.threads.Find(id);
    if (known != nullptr && known->process == pid) continue;
    if (process.threads.size() >= k.config.parameters.MULTITHREAD) break;
    AddThread(k, pid, member, id, Inherit(k, elders, id)).Ignore();
  }
}

void TakeCensusOfAll(Kernel& k) {
  for (const auto& [pid, process] : k.db.processes) TakeCensus(k, pid);
}

ThreadSummary Summarize(const Kernel& k, Pid id) {
  const Process& process = k.db.processes[k.db.threads[id].process];
  const std::vector<Pid>& threads = process.threads;
  return Summarize(k, process, std::find(threads.begin(), threads.end(), id) - threads.begin());
}

ThreadSummary Summarize(const Kernel& k, const Process& process, std::size_t index) {
  const Pid id = process.threads[index];
  const Thread& thread = k.db.threads[id];
  ThreadSummary summary{thread.scheduling, process.identity, id, thread.slot,
                        static_cast<std::uint32_t>(index)};
  summary.process.thread_count = static_cast<std::uint32_t>(process.threads.size());
  return summary;
}

}  // namespace starlet::kernel
