#include "kernel/process/creation.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_format.h>
#include <prcdef.h>

#include <algorithm>

#include "kernel/process/attributes.h"
#include "kernel/process/creation_quotas.h"
#include "kernel/process/deletion.h"
#include "kernel/process/home_rad.h"
#include "kernel/process/threads.h"
#include "kernel/resources.h"
#include "kernel/rules.h"
#include "protocol/requests/process.h"

namespace starlet::kernel {
namespace {

constexpr Status kNoSlot{SS$_NOSLOT};

struct GuardedFlag {
  std::uint32_t flags;
  Privileges needs;
};

constexpr GuardedFlag kGuardedFlags[] = {
    {PRC$M_PSWAPM, kPSwapM},
    {PRC$M_NOACNT, kAcnt},
    {PRC$M_BATCH | PRC$M_NETWRK | PRC$M_TCB, kImpersonate},
};

Scheduling DefaultScheduling(const Kernel& k, Priority priority) {
  const CpuState& cpus = *k.db.cpus;
  return {.capabilities = {cpus.process_default, cpus.process_default},
          .priority = priority,
          .implicit_affinity = cpus.implicit_default};
}

Properties InitialProperties(std::uint32_t flags, std::uint32_t thread_limit) {
  Properties properties{};
  properties[PPROP$C_PARSE_STYLE_TEMP] = properties[PPROP$C_PARSE_STYLE_PERM] =
      (flags & PRC$M_PARSE_EXTENDED) ? PARSE_STYLE$C_EXTENDED : PARSE_STYLE$C_TRADITIONAL;
  properties[PPROP$C_CASE_LOOKUP_TEMP] = properties[PPROP$C_CASE_LOOKUP_PERM] =
      (flags & PRC$M_CASE_SENSITIVE) ? PPROP$K_CASE_SENSITIVE : PPROP$K_CASE_BLIND;
  properties[PPROP$C_SEARCH_SYMLINK_TEMP] = properties[PPROP$C_SEARCH_SYMLINK_PERM] =
      PPROP$K_SEARCH_SYMLINK_NOELLIPS;
  properties[PPROP$C_KERNEL_THREAD_LIMIT] = (flags & PRC$M_KT_LIMIT) ? thread_limit : 0;
  return properties;
}

// What a login takes from the authorization file.
void ApplyAccount(Process& process, const Account& account) {
  process.identity.uic = account.uic;
  process.identity.username = account.username;
  process.home = account.home;
  Profile& profile = process.profile;
  profile.privileges = {account.enabled, account.enabled};
  profile.authorized = account.authorized;
  profile.limits = account.quotas;
  profile.max_detached = account.max_detached;
  profile.authorized_priority = account.priority;
  profile.account = account.name;
}

bool TakesAccount(const ProcessSpec& spec) {
  return spec.logs_in && (spec.flags & PRC$M_DETACH) && !(spec.flags & PRC$M_NOUAF);
}

// Enters a process in the database, in a job of its own unless it has an owner.
Result<LinuxProcess> Enter(Kernel& k, Pid pid, Process process) {
  Usage& usage = k.db.users.Edit(process.user);
  if (k.db.processes.size() >= k.config.parameters.MAXPROCESSCNT ||
      usage.processes >= k.config.processes_per_user) {
    return kNoSlot;
  }
  ++usage.processes;

  Identity& identity = process.identity;
  identity.pid = identity.image = pid;
  identity.login_time = k.host.UnixNow();
  if (identity.owner == kNobody) {
    identity.master = pid;
    identity.job = JobId{++k.db.counters.Edit().job};
  }
  ++k.db.jobs.Edit(identity.job).processes;
  process.profile.working_set = process.profile.limits[Quota::kWorkingSetDefault];
  const UserId user = process.user;
  k.db.processes.Edit(pid) = std::move(process);
  const LinuxProcess found = TRY(AddMember(k, pid, pid, Role::kMain, user));
  k.TellBeginning(&Facility::begin_process, pid);
  return found;
}

Status CheckMayCreate(const Kernel& k, const Actor& actor, const ProcessSpec& spec) {
  for (const GuardedFlag& guarded : kGuardedFlags) {
    if (spec.flags & guarded.flags) TRY(actor.Require(guarded.needs));
  }
  if (spec.uic != Uic() && spec.uic != actor.identity.uic) {
    TRY(actor.RequireAny(kImpersonate | kCmKrnl));
  }
  if (spec.user && (actor.user != kRoot || !(spec.flags & PRC$M_DETACH))) {
    return kNoPriv;
  }
  if (spec.flags & PRC$M_HOME_RAD) TRY(CheckRad(k, spec.home_rad));
  if ((spec.flags & PRC$M_KT_LIMIT) && spec.thread_limit > k.config.parameters.MULTITHREAD) {
    return Status{SS$_INVKTLIM};
  }
  return kNormal;
}

Identity IdentityFor(const Identity& creator, const ProcessSpec& spec) {
  Identity identity{.creator = creator.pid,
                    .uic = spec.uic == Uic() ? creator.uic : spec.uic,
                    .home_rad = (spec.flags & PRC$M_HOME_RAD) ? spec.home_rad : creator.home_rad,
                    .username = creator.username};
  if (!(spec.flags & PRC$M_DETACH)) {
    identity.owner = creator.pid;
    identity.master = creator.master;
    identity.uic = creator.uic;
    identity.job = creator.job;
    identity.job_type = creator.job_type;
    identity.mode = creator.mode;
  }
  if (spec.flags & PRC$M_INTER) identity.mode = JPI$K_INTERACTIVE;
  if (spec.flags & PRC$M_BATCH) identity.mode = identity.job_type = JPI$K_BATCH;
  if (spec.flags & PRC$M_NETWRK) identity.mode = identity.job_type = JPI$K_NETWORK;
  return identity;
}

// Too many privileges, or too high a priority, is cut down with no error.
Result<Profile> ProfileFor(const Kernel& k, const Actor& actor, const ProcessSpec& spec) {
  const Profile& creator = k.ProcessOf(actor).profile;
  const Privileges held = creator.privileges.current;
  Privileges granted = spec.privileges.value_or(held);
  if (!held.HasAny(kSetPrv)) granted = granted & held;

  std::uint32_t priority = spec.priority;
  if (!held.HasAny(kAltPri)) {
    priority =
        std::min<std::uint32_t>(priority, k.db.threads[actor.process].scheduling.priority.base);
  }
  if (priority > kHighestPriority) return Status{SS$_INVARG};

  return Profile{.privileges = {granted, granted},
                 .authorized = granted,
                 .limits = TRY(SettleQuotas(k.config.parameters, creator, spec)),
                 .properties = InitialProperties(spec.flags, spec.thread_limit),
                 .creation_flags = spec.flags,
                 .max_detached = creator.max_detached,
                 .termination_mailbox = spec.termination_mailbox,
                 .authorized_priority = static_cast<std::uint8_t>(priority),
                 .no_swap = (spec.flags & PRC$M_PSWAPM) != 0,
                 .dump = (spec.flags & PRC$M_IMGDMP) != 0,
                 .auto_unshelve = creator.auto_unshelve,
                 .account = creator.account};
}

Status ChargeForDetached(Kernel& k, const Process& process) {
  const std::uint32_t detached = ++k.db.users.Edit(process.user).detached;
  const std::uint32_t limit = process.profile.max_detached;
  return limit != 0 && detached > limit ? Status{SS$_EXPRCLM} : kNormal;
}

// A subprocess takes one of its job's PRCLM, and its CPU time from its owner.
Status ChargeForSubprocess(Kernel& k, const Actor& actor, Pid pid, Process& process) {
  TRY(Charge(k, actor, Quota::kSubprocesses, 1));
  Process& owner = k.db.processes.Edit(actor.process);
  ++owner.subprocesses;
  k.db.subprocesses.Edit({actor.process, pid});

  std::uint32_t& limit = owner.profile.limits[Quota::kCpuTime];
  if (limit == 0) return kNormal;
  process.borrowed_cpu_time = process.profile.limits[Quota::kCpuTime];
  if (limit - process.borrowed_cpu_time < std::max(k.config.parameters.PQL_MCPULM, 1U)) {
    return kExQuota;
  }
  limit -= process.borrowed_cpu_time;
  return kNormal;
}

std::optional<UserId> FindHolder(Kernel& k, const Actor& actor, Uic uic) {
  return actor.user == kRoot ? k.accounts.HolderOf(uic) : std::nullopt;
}

}  // namespace

Status ClaimPid(Kernel& k, Pid pid) {
  if (k.db.members.Has(pid)) return kNoPriv;
  const Process* lingering = k.db.processes.Find(pid);
  if (lingering == nullptr) return kNormal;
  if (lingering->life != Life::kKilled || lingering->subprocesses > 0) return kNoSlot;
  RemoveProcess(k, pid);
  return kNormal;
}

Result<LinuxProcess> AddMember(Kernel& k, Pid process, Pid child, Role role, UserId user) {
  if (k.db.members.Has(child)) return kNoPriv;
  Member& member = k.db.members.Edit(child);
  const LinuxProcess found = TRY(k.host.Watch(child));
  if (found.user != user) return kNoPriv;
  member = {.process = process, .role = role, .user = user, .birth = found.birth};
  k.db.processes.Edit(process).members.push_back(child);
  return found;
}

Status LogIn(Kernel& k, const Newcomer& newcomer) {
  const Account& account = newcomer.account;
  const bool interactive = !newcomer.terminal.empty();
  const Pid pid = newcomer.pid;
  TRY(ClaimPid(k, pid));
  Process process{.identity = {.mode = std::uint8_t(interactive ? JPI$K_INTERACTIVE : JPI$K_OTHER),
                               .job_type = std::uint8_t(interactive ? JPI$K_LOCAL : JPI$K_DETACHED),
                               .terminal = FixedString<8>(newcomer.terminal)},
                  .profile = {.properties = InitialProperties(0, 0)},
                  .user = newcomer.user};
  ApplyAccount(process, account);
  const LinuxProcess found = TRY(Enter(k, pid, std::move(process)));

  // A process that Linux runs at the ordinary priority has its account's.
  const Scheduling scheduling = AsFound(k, pid, DefaultScheduling(k, found.priority));
  TRY(AddThread(k, pid, pid, pid, scheduling));
  if (found.priority == kOrdinaryPriority && account.priority != found.priority.base) {
    TRY(k.host.SetPriority(pid, pid, {account.priority}));
    k.db.threads.Edit(pid).scheduling.priority = {account.priority};
  }
  k.db.processes.Edit(pid).identity.home_rad =
      k.config.hardware.RadOf(k.db.threads[pid].placement.Members().front());

  const std::string command = absl::AsciiStrToUpper(newcomer.command.substr(0, 8));
  Rename(k, pid, ProcessName(absl::StrFormat("%s_%X", command, Number(pid)))).Ignore();
  return kNormal;
}

Status CreateProcess(Kernel& k, const Actor& actor, const ProcessSpec& spec, Pid child,
                     Pid launcher) {
  TRY(k.host.CheckGift(actor.image, child, {launcher}));
  TRY(CheckMayCreate(k, actor, spec));
  const Process& creator = k.ProcessOf(actor);
  if (creator.life != Life::kAlive && !(spec.flags & PRC$M_DETACH)) return kNonExpr;
  TRY(ClaimPid(k, child));
  Process process{.identity = IdentityFor(creator.identity, spec),
                  .profile = TRY(ProfileFor(k, actor, spec)),
                  .user = spec.user.value_or(creator.user),
                  .no_resource_wait = (spec.flags & PRC$M_SSRWAIT) != 0,
                  .launcher = launcher,
                  .loading = (spec.flags & PRC$M_HIBER) != 0,
                  .streams = spec.streams,
                  .home = (spec.flags & PRC$M_DETACH) ? "" : creator.home};
  if (TakesAccount(spec)) {
    const std::optional<Account> account = k.accounts.Of(actor.user);
    if (!account) return kNoPriv;
    ApplyAccount(process, *account);
  }
  TRY(process.identity.owner == kNobody ? ChargeForDetached(k, process)
                                        : ChargeForSubprocess(k, actor, child, process));
  const Priority priority{process.profile.authorized_priority};
  TRY(Enter(k, child, std::move(process)));
  TRY(Rename(k, child, spec.name));
  TRY(AddThread(k, child, child, child, DefaultScheduling(k, priority)));
  return k.host.SetPriority(child, child, priority);
}

void AddCreationRules(Rules& rules) {
  rules.Add<protocol::CreateProcess, CreateProcess>();
  rules.Add<protocol::FindHolder, FindHolder>();
}

}  // namespace starlet::kernel
