// Checks each count and each cross-reference in the database against what it stands for.

#include <absl/strings/str_cat.h>

#include <algorithm>
#include <map>

#include "kernel/kernel.h"
#include "kernel/mailboxes/mailbox_queue.h"
#include "kernel/threads.h"

namespace starlet::kernel {
namespace {

bool Contains(const std::vector<Pid>& pids, Pid pid) {
  return std::find(pids.begin(), pids.end(), pid) != pids.end();
}

class Audit {
 public:
  explicit Audit(const Database& db) : db_(db) {}

  std::vector<std::string> Run() && {
    CheckCpus();
    CheckProcesses();
    CheckThreads();
    CheckMailboxes();
    CheckImages();
    CheckTimers();
    CheckLogicalNames();
    CheckJobs();
    return std::move(faults_);
  }

 private:
  template <typename Id>
  bool Expect(bool holds, const char* what, Id id) {
    if (!holds) faults_.push_back(absl::StrCat(what, " ", std::uint64_t{Number(id)}));
    return holds;
  }

  void CheckCpus() {
    const CpuState& cpus = *db_.cpus;
    Expect(cpus.active.Has(cpus.primary) && cpus.powered.Includes(cpus.active) &&
               cpus.configured.Includes(cpus.powered),
           "CPU sets disagree around primary", cpus.primary);
  }

  void CheckProcesses() {
    std::map<UserId, Usage> by_user;
    for (const auto& [pid, process] : db_.processes) {
      const Identity& identity = process.identity;
      ++by_user[process.user].processes;
      by_user[process.user].threads += static_cast<std::uint32_t>(process.threads.size());
      ++job_sizes_[identity.job];
      Expect(db_.jobs.Has(identity.job), "no job for process", pid);
      Expect(!process.threads.empty(), "threads of process", pid);
      Expect(process.subprocesses == db_.subprocesses.KeysUnder(pid).size(),
             "subprocess count of process", pid);
      const Pid* named = db_.names.Find({identity.uic.group, identity.name});
      Expect(identity.name.empty() || (named && *named == pid), "name of process", pid);
      if (identity.owner != kNobody) {
        ++job_use_[identity.job][Quota::kSubprocesses];
        Expect(db_.processes.Has(identity.owner) && db_.subprocesses.Has({identity.owner, pid}),
               "owner of process", pid);
      }
      for (const Pid id : process.members) Expect(db_.members.Has(id), "lost member", id);
      for (const Pid id : process.threads) Expect(db_.threads.Has(id), "lost thread", id);
    }
    for (const auto& [key, pid] : db_.names) {
      const Process* process = db_.processes.Find(pid);
      Expect(process && process->identity.name == key.second, "stray name for process", pid);
    }
    for (const auto& [id, member] : db_.members) {
      const Process* process = db_.processes.Find(member.process);
      Expect(process && Contains(process->members, id), "stray member", id);
    }
    for (const auto& [user, usage] : db_.users) {
      Expect(usage.processes == by_user[user].processes, "process count of user", user);
      Expect(usage.threads == by_user[user].threads, "thread count of user", user);
    }
  }

  void CheckThreads() {
    std::map<std::uint32_t, int> slots;
    for (const auto& [slot, row] : db_.free_slots) ++slots[slot];
    for (const auto& [id, thread] : db_.threads) {
      const Process* process = db_.processes.Find(thread.process);
      Expect(process && Contains(process->threads, id), "stray thread", id);
      Expect(++slots[thread.slot] == 1, "shared slot for thread", id);
      Expect(thread.placement == PlacementOf(*db_.cpus, thread.scheduling) &&
                 thread.scheduling.blocked == thread.placement.empty(),
             "placement of thread", id);
    }
    Expect(slots.size() == db_.counters->slots, "slots lost below", Pid{db_.counters->slots});
  }

  void CountPending(const PendingIo& pending) {
    Expect(db_.channels.Has({pending.image, pending.io.channel}), "I/O with no channel in image",
           pending.image);
    ++pending_[pending.image];
  }

  void CheckMailboxes() {
    std::map<MailboxUnit, std::uint32_t> channels;
    for (const auto& [key, assignment] : db_.channels) {
      ++channels[assignment.unit];
      Expect(db_.images.Has(key.first) && db_.mailboxes.Has(assignment.unit),
             "stray channel of image", key.first);
    }
    std::size_t all_messages = 0;
    for (const auto& [unit, mailbox] : db_.mailboxes) {
      std::uint32_t messages = 0;
      std::uint32_t room = 0;
      for (const auto& [key, message] : db_.messages.Under(unit)) {
        ++messages;
        room += RoomFor(message.data.size());
        if (message.write) CountPending(*message.write);
      }
      for (const PendingIo& pending : mailbox.pending) CountPending(pending);
      all_messages += messages;
      Expect(messages == mailbox.state.messages && room == mailbox.room_taken &&
                 channels[unit] == mailbox.state.channels,
             "counts of mailbox", unit);
      Expect(mailbox.permanent || mailbox.state.channels > 0, "abandoned mailbox", unit);
    }
    Expect(all_messages == db_.messages.size(), "messages outside mailbox", MailboxUnit{});
  }

  void CheckImages() {
    std::map<FlagClusterKey, std::uint32_t> associations;
    for (const auto& [id, image] : db_.images) {
      Expect(db_.members.Has(id), "stray image", id);
      Expect(image.buffered_io + image.attentions == pending_[id], "I/O count of image", id);
      for (const auto& key : image.clusters) {
        if (key && Expect(db_.clusters.Has(*key), "lost cluster of image", id))
          ++associations[*key];
      }
    }
    for (const auto& [key, event] : db_.events) {
      Expect(db_.images.Has(key.first), "event for lost image", key.first);
    }
    for (const auto& [key, cluster] : db_.clusters) {
      ++job_use_[cluster.charged][Quota::kTimers];
      Expect(cluster.associations == associations[key], "cluster count in job", cluster.charged);
    }
  }

  void CheckTimers() {
    for (const auto& [key, timer] : db_.timers) {
      ++job_use_[timer.charged][Quota::kTimers];
      const bool owned = timer.kind == TimerKind::kRequest ? db_.images.Has(key.first)
                                                           : db_.processes.Has(key.first);
      Expect(owned && db_.timer_queue.Has({timer.due, key.second}), "stray timer", key.second);
    }
    Expect(db_.timers.size() == db_.timer_queue.size(), "timer queue differs after", Serial{});
  }

  void CheckLogicalNames() {
    for (const auto& [key, name] : db_.logical_names) {
      Expect(db_.logical_tables.Has(key.first) &&
                 (name.table == TableId{} || db_.logical_tables.Has(name.table)),
             "stray logical name in table", key.first);
    }
    for (const auto& [id, table] : db_.logical_tables) {
      Expect(db_.logical_names.Has(table.entry) && db_.logical_tables.Has(table.parent) &&
                 db_.logical_tables.Has(table.quota_holder),
             "stray logical name table", id);
    }
  }

  void CheckJobs() {
    for (const auto& [id, job] : db_.jobs) {
      Expect(job.processes == job_sizes_[id] && job.processes > 0, "size of job", id);
      for (const Quota quota : {Quota::kSubprocesses, Quota::kTimers}) {
        Expect(job.used[quota] == job_use_[id][quota], "pooled quota of job", id);
      }
    }
  }

  const Database& db_;
  std::map<JobId, std::uint32_t> job_sizes_;
  std::map<JobId, Quotas> job_use_;
  std::map<Pid, std::uint32_t> pending_;
  std::vector<std::string> faults_;
};

}  // namespace

std::vector<std::string> Inconsistencies(const Kernel& k) { return Audit(k.db).Run(); }

}  // namespace starlet::kernel
