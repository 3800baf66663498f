#include <algorithm>

#include "kernel/cpu/cpus.h"
#include "kernel/kernel.h"
#include "kernel/names/logical_tables.h"
#include "kernel/process/deletion.h"

namespace starlet::kernel {

void Boot(Kernel& k) {
  k.db.counters.Edit();
  CpuState& cpus = k.db.cpus.Edit();
  cpus.configured = cpus.active = cpus.powered = k.config.configured;
  cpus.primary = cpus.active.Members().front();
  CreateSystemTables(k);
}

void Recover(Kernel& k) {
  std::vector<Pid> gone;
  for (const auto& [id, member] : k.db.members) {
    const Result<LinuxProcess> found = k.host.Watch(id);
    if (found.ok() && found->birth == member.birth && found->user == member.user) continue;
    k.host.Unwatch(id);
    gone.push_back(id);
  }
  for (const Pid id : gone) MemberGone(k, id);
  ReconfigureCpus(k, k.config.configured);

  // The earlier executive may have acted on a change that it never saved. But a process with a
  // terminal may have been stopped from there, and can be continued from there.
  for (const auto& [id, thread] : k.db.threads) k.db.threads.Edit(id);
  for (const auto& [id, member] : k.db.members) {
    if (member.stopped || k.db.processes[member.process].identity.terminal.empty()) {
      k.host.Send(id, member.stopped ? Signal::kStop : Signal::kContinue).Ignore();
    }
  }
}

bool HoldsLastingState(const Kernel& k) {
  const CpuState& cpus = *k.db.cpus;
  const auto any = [](Capabilities held) { return held != Capabilities{}; };
  return cpus.active != cpus.configured || cpus.implicit_default ||
         any(cpus.cpu_default | cpus.process_default | cpus.reserved) ||
         std::any_of(cpus.capabilities.begin(), cpus.capabilities.end(), any) ||
         k.db.mailboxes.size() > 0 || k.db.clusters.size() > 0 || HoldsDefinedNames(k);
}

}  // namespace starlet::kernel
