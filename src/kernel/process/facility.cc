#include "kernel/facility.h"

#include <algorithm>
#include <map>

#include "kernel/audit.h"
#include "kernel/process/attributes.h"
#include "kernel/process/control.h"
#include "kernel/process/creation.h"
#include "kernel/process/deletion.h"
#include "kernel/process/images.h"
#include "model/placement.h"

namespace starlet::kernel {
namespace {

void AddProcessRules(Rules& rules) {
  AddCreationRules(rules);
  AddDeletionRules(rules);
  AddImageRules(rules);
  AddControlRules(rules);
  AddAttributeRules(rules);
}

void WatchMembersAgain(Kernel& k) {
  std::vector<Pid> gone;
  for (const auto& [id, member] : k.db.members) {
    const Result<LinuxProcess> found = k.host.Watch(id);
    if (found.ok() && found->birth == member.birth && found->user == member.user) continue;
    k.host.Unwatch(id);
    gone.push_back(id);
  }
  for (const Pid id : gone) MemberGone(k, id);
}

bool Contains(const std::vector<Pid>& pids, Pid pid) {
  return std::find(pids.begin(), pids.end(), pid) != pids.end();
}

void CheckProcesses(const Database& db, Audit& audit) {
  std::map<JobId, std::uint32_t> job_sizes;
  std::map<UserId, Usage> by_user;
  for (const auto& [pid, process] : db.processes) {
    const Identity& identity = process.identity;
    ++by_user[process.user].processes;
    by_user[process.user].threads += static_cast<std::uint32_t>(process.threads.size());
    ++job_sizes[identity.job];
    audit.Expect(db.jobs.Has(identity.job), "no job for process", pid);
    audit.Expect(!process.threads.empty(), "threads of process", pid);
    audit.Expect(process.subprocesses == db.subprocesses.KeysUnder(pid).size(),
                 "subprocess count of process", pid);
    const Pid* named = db.names.Find({identity.uic.group, identity.name});
    audit.Expect(identity.name.empty() || (named && *named == pid), "name of process", pid);
    if (identity.owner != kNobody) {
      audit.CountUse(identity.job, Quota::kSubprocesses, 1);
      audit.Expect(db.processes.Has(identity.owner) && db.subprocesses.Has({identity.owner, pid}),
                   "owner of process", pid);
    }
    for (const Pid id : process.members) audit.Expect(db.members.Has(id), "lost member", id);
    for (const Pid id : process.threads) audit.Expect(db.threads.Has(id), "lost thread", id);
  }
  for (const auto& [key, pid] : db.names) {
    const Process* process = db.processes.Find(pid);
    audit.Expect(process && process->identity.name == key.second, "stray name for process", pid);
  }
  for (const auto& [id, member] : db.members) {
    const Process* process = db.processes.Find(member.process);
    audit.Expect(process && Contains(process->members, id), "stray member", id);
  }
  for (const auto& [user, usage] : db.users) {
    audit.Expect(usage.processes == by_user[user].processes, "process count of user", user);
    audit.Expect(usage.threads == by_user[user].threads, "thread count of user", user);
  }
  for (const auto& [id, job] : db.jobs) {
    audit.Expect(job.processes == job_sizes[id] && job.processes > 0, "size of job", id);
  }
}

void CheckThreads(const Database& db, Audit& audit) {
  std::map<std::uint32_t, int> slots;
  for (const auto& [slot, row] : db.free_slots) ++slots[slot];
  for (const auto& [id, thread] : db.threads) {
    const Process* process = db.processes.Find(thread.process);
    audit.Expect(process && Contains(process->threads, id), "stray thread", id);
    audit.Expect(++slots[thread.slot] == 1, "shared slot for thread", id);
    audit.Expect(thread.placement == PlacementOf(*db.cpus, thread.scheduling) &&
                     thread.scheduling.blocked == thread.placement.empty(),
                 "placement of thread", id);
  }
  audit.Expect(slots.size() == db.counters->slots, "slots lost below", Pid{db.counters->slots});
}

void CheckImages(const Database& db, Audit& audit) {
  for (const auto& [id, image] : db.images) audit.Expect(db.members.Has(id), "stray image", id);
  for (const auto& [key, event] : db.events) {
    audit.Expect(db.images.Has(key.first), "event for lost image", key.first);
  }
  for (const auto& [key, number] : db.notices) {
    audit.Expect(db.events.Has({key.first, number}), "lost notice for image", key.first);
  }
}

void Check(const Database& db, Audit& audit) {
  CheckProcesses(db, audit);
  CheckThreads(db, audit);
  CheckImages(db, audit);
}

constexpr const Allowance* kAllowances[] = {&kProcessAllowance, &kThreadAllowance, &kByteAllowance};

}  // namespace

extern constexpr Facility kProcessFacility{
    .add_rules = AddProcessRules,
    .allowances = kAllowances,
    .recover = WatchMembersAgain,
    .check = Check,
};

}  // namespace starlet::kernel
