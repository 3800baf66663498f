#include "kernel/process/deletion.h"

#include <delprcsymdef.h>

#include <algorithm>

#include "kernel/events.h"
#include "kernel/process/attributes.h"
#include "kernel/process/images.h"
#include "kernel/process/selection.h"
#include "kernel/process/threads.h"
#include "kernel/resources.h"
#include "kernel/rules.h"
#include "kernel/signals.h"
#include "protocol/requests/process.h"

namespace starlet::kernel {
namespace {

void KillMembers(Kernel& k, Pid pid) {
  Process& process = k.db.processes.Edit(pid);
  for (const Pid member : process.members) SendOnceSaved(k, member, Signal::kKill);
  process.life = Life::kKilled;
}

void KillSubprocesses(Kernel& k, Pid owner) {
  // Owners come before their subprocesses here, so the reverse is deepest first.
  std::vector<Pid> tree = k.db.subprocesses.KeysUnder(owner);
  for (std::size_t next = 0; next < tree.size(); ++next) {
    for (const auto& [key, row] : k.db.subprocesses.Under(tree[next])) tree.push_back(key.second);
  }
  std::reverse(tree.begin(), tree.end());
  for (const Pid pid : tree) {
    if (k.db.processes[pid].life != Life::kKilled) KillMembers(k, pid);
  }
}

// The outermost mode whose exit handlers a deletion is to run, if the image has any of them.
std::optional<AccessMode> HandlersToRun(Kernel& k, const Actor& actor, const Process& process,
                                        std::uint32_t flags) {
  if (flags == 0) flags = k.config.parameters.DELPRC_EXIT;
  if (!(flags & DELPRC$M_EXIT) || (flags & DELPRC$M_NOEXIT) || process.life != Life::kAlive ||
      process.profile.suspension == Suspension::kHard || Listener(k, process) == nullptr ||
      k.db.threads[process.identity.pid].scheduling.blocked) {
    return std::nullopt;
  }
  int outermost = Number(ModeOf(flags));
  if (actor.process == process.identity.pid)
    outermost = std::min(outermost, Number(actor.mode) - 1);
  const Activity activity = k.pages.ActivityOf(process.identity.image).value_or(Activity());
  if ((activity.exit_handlers & ((1 << (outermost + 1)) - 1)) == 0) return std::nullopt;
  return ModeOf(outermost);
}

bool NeedsFigures(const Process& process) {
  return process.launcher != kNobody && !process.ending &&
         (process.profile.termination_mailbox != MailboxUnit{} || process.borrowed_cpu_time > 0);
}

void ReturnQuotas(Kernel& k, const Process& process) {
  const Identity& identity = process.identity;
  Usage& usage = k.db.users.Edit(process.user);
  if (identity.owner == kNobody && identity.creator != kNobody) --usage.detached;
  if (--usage.processes == 0) k.db.users.Erase(process.user);
  if (identity.owner == kNobody) return;

  Refund(k, identity.job, Quota::kSubprocesses, 1);
  k.db.subprocesses.Erase({identity.owner, identity.pid});
  Process& owner = k.db.processes.Edit(identity.owner);
  --owner.subprocesses;
  const std::int64_t used = process.ending.value_or(Ending()).cpu_time.count();
  owner.profile.limits[Quota::kCpuTime] += static_cast<std::uint32_t>(
      std::clamp<std::int64_t>(process.borrowed_cpu_time - used, 0, process.borrowed_cpu_time));
}

}  // namespace

Result<Pid> DeleteProcess(Kernel& k, const Actor& actor, const Selector& selector,
                          std::uint32_t flags) {
  if (flags & ~(DELPRC$M_EXIT | DELPRC$M_NOEXIT | PSL$C_USER)) return kBadParam;
  const Target target = TRY(Select(k, actor, selector));
  const Process& process = k.db.processes[target.process];
  if (const auto mode = HandlersToRun(k, actor, process, flags)) {
    KillSubprocesses(k, target.process);
    Process& exiting = k.db.processes.Edit(target.process);
    exiting.life = Life::kExiting;
    exiting.profile.suspension = Suspension::kNone;
    Post(k, process.identity.image, Deleted{*mode});
  } else {
    for (const Pid member : process.members) {
      if (const Status may = k.host.Send(member, Signal::kProbe); may != kNonExpr) TRY(may);
    }
    KillProcess(k, target.process);
  }
  return target.thread;
}

void KillProcess(Kernel& k, Pid pid) {
  KillSubprocesses(k, pid);
  KillMembers(k, pid);
}

void MemberGone(Kernel& k, Pid id) {
  if (!k.db.members.Has(id)) return;
  const Pid pid = k.db.members[id].process;
  RemoveMember(k, id);
  const Process& process = k.db.processes[pid];
  if (process.life == Life::kExiting) KillProcess(k, pid);
  if (k.db.members.Has(pid)) return;

  // The main program has gone. The process lasts until its output has reached its mailbox.
  KillSubprocesses(k, pid);
  bool draining = false;
  for (const Pid member : process.members) {
    const Role role = k.db.members[member].role;
    draining |= role == Role::kOutputRelay;
    // A relay may have yet to consume what the program has read, or to send what it has written.
    SendOnceSaved(k, member, role == Role::kImage ? Signal::kKill : Signal::kTerminate);
  }
  if (draining) return;
  k.db.processes.Edit(pid).life = Life::kKilled;
  if (process.members.empty() && NeedsFigures(process)) k.TellEnding(&Facility::await_ending, pid);
  FinishDeletion(k, pid);
}

Status ReportEnding(Kernel& k, const Actor& launcher, Pid pid, const Ending& ending) {
  if (ending.cpu_time < CpuTicks::zero()) return kBadParam;
  const Process* process = k.db.processes.Find(pid);
  if (process == nullptr) return kNonExpr;
  // A launcher that was killed may have left its PID to anyone.
  const bool is_its_user = launcher.user == process->user || launcher.user == kRoot;
  if (process->launcher != launcher.identity.pid || !is_its_user) return kNoPriv;
  k.db.processes.Edit(pid).ending = ending;
  FinishDeletion(k, pid);
  return kNormal;
}

void FinishDeletion(Kernel& k, Pid pid) {
  while (const Process* process = k.db.processes.Find(pid)) {
    if (!process->members.empty() || process->subprocesses > 0 || NeedsFigures(*process)) return;
    RemoveProcess(k, std::exchange(pid, process->identity.owner));
  }
}

void RemoveProcess(Kernel& k, Pid pid) {
  const Process& process = k.db.processes[pid];
  while (!process.members.empty()) RemoveMember(k, process.members.back());
  while (!process.threads.empty()) RemoveThread(k, process.threads.back());
  Rename(k, pid, {}).Ignore();
  ReturnQuotas(k, process);
  k.TellEnding(&Facility::end_process, pid);
  const JobId job = process.identity.job;
  if (--k.db.jobs.Edit(job).processes == 0) {
    k.TellEnding(&Facility::end_job, job);
    k.db.jobs.Erase(job);
  }
  k.db.processes.Erase(pid);
}

void ShutDown(Kernel& k) {
  for (const auto& [pid, process] : k.db.processes) {
    if (process.identity.creator != kNobody) KillProcess(k, pid);
  }
  SendDueSignals(k);
  for (const auto& [id, member] : k.db.members) {
    if (member.stopped) k.host.Send(id, Signal::kContinue).Ignore();
  }
}

void AddDeletionRules(Rules& rules) {
  rules.Add<protocol::DeleteProcess, DeleteProcess>();
  rules.Add<protocol::ReportEnding, ReportEnding>();
}

}  // namespace starlet::kernel
