#include "kernel/process/attributes.h"

#include <rmsdef.h>

#include <algorithm>

#include "kernel/events.h"
#include "kernel/process/home_rad.h"
#include "kernel/process/selection.h"
#include "kernel/process/threads.h"
#include "kernel/resources.h"
#include "kernel/rules.h"
#include "protocol/requests/process.h"

namespace starlet::kernel {
namespace {

// The values that a property may have, if it is one that is simply stored.
Result<std::pair<std::uint64_t, std::uint64_t>> RangeOf(const Kernel& k, std::uint32_t property) {
  using Range = std::pair<std::uint64_t, std::uint64_t>;
  switch (property) {
    case PPROP$C_PARSE_STYLE_TEMP:
    case PPROP$C_PARSE_STYLE_PERM:
    case PPROP$C_CASE_LOOKUP_TEMP:
    case PPROP$C_CASE_LOOKUP_PERM:
    case PPROP$C_UNITS:
    case PPROP$C_TOKEN:
      return Range{0, 1};
    case PPROP$C_SEARCH_SYMLINK_TEMP:
    case PPROP$C_SEARCH_SYMLINK_PERM:
      return Range{PPROP$K_SEARCH_SYMLINK_NONE, PPROP$K_SEARCH_SYMLINK_NOELLIPS};
    case PPROP$C_DEADLOCK_WAIT:
      return Range{0, UINT32_MAX};
    case PPROP$C_KERNEL_THREAD_LIMIT:
      return Range{0, k.config.parameters.MULTITHREAD};
    default:
      return kBadParam;
  }
}

Status RenameSelf(Kernel& k, const Actor& actor, const ProcessName& name) {
  return Rename(k, actor.process, name);
}

}  // namespace

Status Rename(Kernel& k, Pid pid, const ProcessName& name) {
  Identity& identity = k.db.processes.Edit(pid).identity;
  if (!identity.name.empty()) k.db.names.Erase({identity.uic.group, identity.name});
  identity.name = {};
  if (name.empty()) return kNormal;
  if (k.db.names.Has({identity.uic.group, name})) return kDuplNam;
  k.db.names.Edit({identity.uic.group, name}) = pid;
  identity.name = name;
  return kNormal;
}

Result<PrivilegesChanged> ChangePrivileges(Kernel& k, const Actor& actor, Privileges which,
                                           bool enable, bool permanent) {
  Profile& profile = k.db.processes.Edit(actor.process).profile;
  const Privileges previous = profile.privileges.Get(permanent);
  const bool anything = !enable || IsPrivileged(actor.mode) || profile.authorized.HasAny(kSetPrv);
  const Privileges permitted = anything ? which : which & profile.authorized;
  profile.privileges.Apply({permitted, enable ? kAllPrivileges : Privileges()}, permanent);
  return PrivilegesChanged{permitted == which ? kNormal : Status{SS$_NOTALLPRIV}, previous};
}

Status EnterMode(Kernel& k, const Actor& actor, AccessMode mode) {
  if (IsPrivileged(mode) && !IsPrivileged(actor.mode)) {
    if (mode == AccessMode::kKernel && !actor.RequireAny(kCmKrnl).ok()) return Status{SS$_NOCMKRNL};
    TRY(actor.RequireAny(kCmExec | kCmKrnl));
  }
  Image& image = k.db.images.Edit(actor.image);
  image.innermost = std::min(image.innermost, mode);
  if (mode == AccessMode::kSupervisor) {
    image.kind = ImageKind::kInterpreter;
    k.db.processes.Edit(actor.process).identity.has_interpreter = true;
  }
  return kNormal;
}

Result<Pid> ChangeSchedulingClass(Kernel& k, const Actor& actor, const Selector& selector,
                                  const ClassName& name) {
  const Target target = TRY(Select(k, actor, selector));
  TRY(actor.Require(kAltPri));
  k.db.processes.Edit(target.process).profile.scheduling_class = name;
  return target.thread;
}

Result<SwitchChanged> ChangeSwitch(Kernel& k, const Actor& actor, const Selector& selector,
                                   Switch which, bool on) {
  const Target target = TRY(Select(k, actor, selector));
  Profile& profile = k.db.processes.Edit(target.process).profile;
  switch (which) {
    case Switch::kNoSwap:
      TRY(actor.Require(kPSwapM));
      return SwitchChanged{target.thread, std::exchange(profile.no_swap, on)};
    case Switch::kDump:
      return SwitchChanged{target.thread, std::exchange(profile.dump, on)};
    case Switch::kAutoUnshelve:
      return SwitchChanged{target.thread, std::exchange(profile.auto_unshelve, on)};
  }
  return kBadParam;
}

Result<std::uint32_t> ChangeProperty(Kernel& k, const Actor& actor, std::uint32_t property,
                                     std::uint64_t value) {
  Process& process = k.db.processes.Edit(actor.process);
  if (property == PPROP$C_HOME_RAD) {
    const RadId rad{static_cast<std::uint32_t>(std::min<std::uint64_t>(value, kMaxRads))};
    TRY(CheckRad(k, rad));
    return Number(std::exchange(process.identity.home_rad, rad));
  }
  const auto [least, greatest] = TRY(RangeOf(k, property));
  if (value < least || value > greatest) return kBadParam;
  return std::exchange(process.profile.properties[property], static_cast<std::uint32_t>(value));
}

std::uint32_t AdjustWorkingSet(Kernel& k, const Actor& actor, std::int32_t pagelets) {
  Profile& profile = k.db.processes.Edit(actor.process).profile;
  const std::int64_t greatest =
      std::min(profile.limits[Quota::kWorkingSetExtent], k.config.parameters.WSMAX);
  const std::int64_t least = std::min<std::int64_t>(k.config.parameters.PQL_MWSDEFAULT, greatest);
  constexpr std::int64_t kPage = kPageSize / kPageletSize;  // The change is a whole number of them.
  const std::int64_t pages =
      (std::int64_t{pagelets} + (pagelets < 0 ? 1 - kPage : kPage - 1)) / kPage;
  const std::int64_t wanted = profile.working_set + pages * kPage;
  return profile.working_set = static_cast<std::uint32_t>(std::clamp(wanted, least, greatest));
}

Result<ProcessReport> Describe(Kernel& k, const Actor& actor, const Selector& selector) {
  const Target target = TRY(Select(k, actor, selector));
  TakeCensus(k, target.process);
  if (!k.db.threads.Has(target.thread)) return kNonExpr;
  const Process& process = k.db.processes[target.process];
  const Image* image = Listener(k, process);

  ProcessReport report{.summary = Summarize(k, target.thread),
                       .profile = process.profile,
                       .activity = {.no_resource_wait = process.no_resource_wait},
                       .used = k.db.jobs[process.identity.job].used,
                       .own_subprocesses = process.subprocesses,
                       .delete_pending = process.life != Life::kAlive,
                       .exit_pending = process.forced_exit.has_value()};
  if (image != nullptr) {
    report.activity = k.pages.ActivityOf(process.identity.image).value_or(report.activity);
    report.used[Quota::kBufferedIo] = image->buffered_io;
    report.activity.wake_pending |= HasUntaken(k, process.identity.image, Woken{});
  }
  report.activity.wake_pending |= process.wake_pending;
  report.activity.buffered_io += process.buffered_io;
  report.used[Quota::kAsts] = report.activity.asts_owed;
  for (const Quota quota : k.db.jobs[process.identity.job].exhausted) {
    // The use of PRCLM is reported as the number of subprocesses, which must stay true.
    if (quota != Quota::kSubprocesses) report.used[quota] = process.profile.limits[quota];
  }
  return report;
}

Result<Account> ReadAccount(Kernel& k, const Actor& actor, const Username& username) {
  const std::optional<Account> account = k.accounts.Named(username);
  if (!account) return Status{RMS$_RNF};
  const Identity& reader = actor.identity;
  const bool same_group = reader.uic.group == account->uic.group;
  if (reader.username == account->username || reader.uic == account->uic ||
      actor.privileges.HasAny(kBypass | kSysPrv | (same_group ? kGrpPrv : Privileges()))) {
    return *account;
  }
  return same_group ? Status{SS$_NOGRPPRV} : Status{SS$_NOSYSPRV};
}

void AddAttributeRules(Rules& rules) {
  rules.Add<protocol::Rename, RenameSelf>();
  rules.Add<protocol::ChangePrivileges, ChangePrivileges>();
  rules.Add<protocol::EnterMode, EnterMode>();
  rules.Add<protocol::ChangeSchedulingClass, ChangeSchedulingClass>();
  rules.Add<protocol::ChangeSwitch, ChangeSwitch>();
  rules.Add<protocol::ChangeProperty, ChangeProperty>();
  rules.Add<protocol::AdjustWorkingSet, AdjustWorkingSet>();
  rules.Add<protocol::ExhaustQuota, SetExhausted>();
  rules.Add<protocol::Describe, Describe>();
  rules.Add<protocol::ReadAccount, ReadAccount>();
}

}  // namespace starlet::kernel
