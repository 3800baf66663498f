#include "executive/pipeline/publisher.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "kernel/process/threads.h"
#include "os/descriptor.h"

namespace starlet::executive {

bool Publisher::Open(const std::string& path, const kernel::Kernel& k) {
  if (k.db.processes.size() == 0) unlink(path.c_str());
  const os::Fd file = os::Open(path, O_RDWR | O_CREAT, 0644);
  if (!file || fchmod(file.get(), 0644) != 0 || ftruncate(file.get(), sizeof *view_) != 0) {
    return false;
  }
  void* mapped = mmap(nullptr, sizeof *view_, PROT_READ | PROT_WRITE, MAP_SHARED, file.get(), 0);
  if (mapped == MAP_FAILED) return false;
  madvise(mapped, sizeof *view_, MADV_RANDOM);  // Reading ahead would fill in the holes.
  view_ = static_cast<protocol::View*>(mapped);

  PublishMachine(k);
  Publish(view_->later_parameters, protocol::LaterPartOf(k.config.parameters));
  for (const auto& [slot, nothing] : k.db.free_slots) Publish(view_->slots[slot], {});
  for (const auto& [id, thread] : k.db.threads) PublishThread(k, id, /*leased=*/false);
  view_->slots_used = k.db.counters->slots;
  return true;
}

void Publisher::PublishChanges(const kernel::Kernel& k, IsLeased is_leased) {
  if (k.db.cpus.changed()) PublishMachine(k);
  for (const auto& [slot, before] : k.db.free_slots.changes()) {
    if (k.db.free_slots.Has(slot)) Publish(view_->slots[slot], {});
  }
  for (const auto& [id, before] : k.db.threads.changes()) {
    const kernel::Thread* thread = k.db.threads.Find(id);
    if (thread != nullptr && !k.db.processes.changes().contains(thread->process)) {
      PublishThread(k, id, is_leased(id));
    }
  }
  for (const auto& [pid, before] : k.db.processes.changes()) {
    if (!k.db.processes.Has(pid)) continue;
    for (const Pid id : k.db.processes[pid].threads) PublishThread(k, id, is_leased(id));
  }
  view_->slots_used = k.db.counters->slots;
}

void Publisher::PublishThread(const kernel::Kernel& k, Pid thread, bool leased) {
  const ThreadSummary summary = Summarize(k, thread);
  const auto slot = static_cast<std::uint16_t>(summary.slot);
  Publish(view_->slots[slot], {summary, leased});
  view_->by_pid[Number(thread)] = slot;
  const Identity& process = summary.process;
  if (thread == process.pid && !process.name.empty()) {
    view_->by_name[protocol::View::BucketOf(process.uic.group, process.name.view())] = slot;
  }
}

void Publisher::PublishMachine(const kernel::Kernel& k) {
  const CpuState& cpus = *k.db.cpus;
  Publish(view_->machine, {k.config.hardware, cpus, protocol::FirstPartOf(k.config.parameters),
                           cpus.active.size()});
}

}  // namespace starlet::executive
