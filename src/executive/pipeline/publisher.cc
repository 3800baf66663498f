#include "executive/pipeline/publisher.h"

#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "kernel/process/threads.h"
#include "kernel/sections/tables.h"

namespace starlet::executive {
namespace {

void PublishMachine(ViewFile& view, const kernel::Kernel& k) {
  const CpuState& cpus = *k.db.cpus;
  Publish(view->machine, {k.config.hardware, cpus, protocol::FirstPartOf(k.config.parameters),
                          cpus.active.size()});
}

bool MakeRoomFor(ViewFile& view, Pid thread, std::uint32_t slot) {
  return view.MakeRoomForSlots(slot + 1) && view.MakeRoomForHint(thread);
}

// A thread that is left out, by a change that could not be refused, is found by asking.
bool PublishSlot(ViewFile& view, const protocol::Slot& contents) {
  const ThreadSummary& summary = contents.summary;
  if (!MakeRoomFor(view, summary.thread, summary.slot)) return false;
  const auto slot = static_cast<std::uint16_t>(summary.slot);
  Publish(view->slots[slot], contents);
  view->by_pid[Number(summary.thread)] = slot;
  const Identity& process = summary.process;
  if (summary.thread == process.pid && !process.name.empty()) {
    view->by_name[protocol::View::BucketOf(process.uic.group, process.name.view())] = slot;
  }
  return true;
}

bool PublishAll(ViewFile& view, const kernel::Kernel& k) {
  const std::uint32_t used = k.db.counters->slots;
  const std::uint32_t ever_used =
      std::clamp<std::uint32_t>(view->slots_used, used, kernel::kSlotCount);
  if (!view.MakeRoomForSlots(ever_used)) return false;
  PublishMachine(view, k);
  Publish(view->later_parameters, protocol::LaterPartOf(k.config.parameters));
  Publish(view->sections, TotalsOfSections(k.db));
  for (const auto& [slot, nothing] : k.db.free_slots) Publish(view->slots[slot], {});
  for (std::uint32_t slot = used; slot < ever_used; ++slot) Publish(view->slots[slot], {});
  for (const auto& [id, thread] : k.db.threads) {
    if (!PublishSlot(view, {Summarize(k, id)})) return false;
  }
  view->slots_used = used;
  view.MarkHoles();
  return true;
}

// A new thread moves no other, and only the initial thread's slot has their true number.
bool ChangesEachSlot(const kernel::Process& before, const kernel::Process& now) {
  Identity identity = before.identity;
  identity.thread_count = now.identity.thread_count;
  return std::as_const(identity).Fields() != now.identity.Fields() ||
         before.threads.size() > now.threads.size() ||
         !std::equal(before.threads.begin(), before.threads.end(), now.threads.begin());
}

}  // namespace

// A new one has its name only once it is whole.
bool Publisher::Open(const std::string& path, const kernel::Kernel& k, bool keep) {
  const bool is_new = !keep || !os::Exists(path);
  const std::string file = is_new ? path + ".new" : path;
  if (is_new) {
    for (const std::string& earlier : {path, file}) unlink(earlier.c_str());
  }
  std::erase_if(views_, [](const auto& view) { return !view->HasReaders(); });
  std::unique_ptr<ViewFile> view = ViewFile::Open(file);
  if (!view || !PublishAll(*view, k) || std::rename(file.c_str(), path.c_str()) != 0) {
    if (is_new) unlink(file.c_str());
    return false;
  }
  views_.push_back(std::move(view));
  return true;
}

bool Publisher::MakeRoom(const kernel::Database& db) {
  for (const auto& [id, before] : db.threads.changes()) {
    const kernel::Thread* thread = db.threads.Find(id);
    if (thread == nullptr || (before && before->slot == thread->slot)) continue;
    for (const auto& view : views_) {
      if (!MakeRoomFor(*view, id, thread->slot)) return false;
    }
  }
  return true;
}

void Publisher::PublishChanges(const kernel::Kernel& k, IsLeased is_leased) {
  for (const auto& view : views_) {
    if (k.db.cpus.changed()) PublishMachine(*view, k);
    if (!k.db[kernel::kSectionTotals].changes().empty()) {
      Publish((*view)->sections, TotalsOfSections(k.db));
    }
    for (const auto& [slot, before] : k.db.free_slots.changes()) {
      if (k.db.free_slots.Has(slot) && slot < view->slots_with_room())
        Publish((*view)->slots[slot], {});
    }
  }
  std::vector<Pid> whole;  // In order.
  for (const auto& [pid, before] : k.db.processes.changes()) {
    if (!k.db.processes.Has(pid)) continue;
    const kernel::Process& process = k.db.processes[pid];
    const bool all = !before || ChangesEachSlot(*before, process);
    if (all) whole.push_back(pid);
    for (std::size_t index = 0; index < (all ? process.threads.size() : 1); ++index) {
      PublishInEach({Summarize(k, process, index), is_leased(process.threads[index])});
    }
  }
  for (const auto& [id, before] : k.db.threads.changes()) {
    const kernel::Thread* thread = k.db.threads.Find(id);
    if (thread != nullptr && !std::binary_search(whole.begin(), whole.end(), thread->process)) {
      PublishThread(k, id, is_leased(id));
    }
  }
  for (const auto& view : views_) {
    (*view)->slots_used = std::min(k.db.counters->slots, view->slots_with_room());
  }
}

void Publisher::PublishThread(const kernel::Kernel& k, Pid thread, bool leased) {
  PublishInEach({Summarize(k, thread), leased});
}

void Publisher::PublishInEach(const protocol::Slot& contents) {
  for (const auto& view : views_) PublishSlot(*view, contents);
}

}  // namespace starlet::executive
