// A process's name, priority, privileges, modes and working set.

#include <nsadef.h>

#include <bit>

#include "protocol/requests/cpu.h"
#include "protocol/requests/process.h"
#include "services/entry.h"
#include "services/notification.h"
#include "services/selector.h"

namespace starlet {
namespace {

// Nothing but the caller's own requests depends on this, so it is kept in the caller's page.
Status SetResourceWaitMode(bool disable) {
  TRY(Attach());
  std::atomic<std::uint32_t>& disabled = Page().no_resource_wait;
  const bool was_disabled = disabled != 0;
  return WasSetIf(was_disabled == disable ? was_disabled : disabled.exchange(disable) != 0);
}

Status SetName(Descriptor prcnam) {
  return Call(protocol::Rename{
      ProcessName(prcnam.given() ? TRY(prcnam.ReadName(ProcessName::kLongest)) : "")});
}

Status SetPriority(Caller<Pid> pidadr, Descriptor prcnam, std::uint32_t pri,
                   Caller<std::uint32_t> prvpri, Caller<std::uint32_t> policy,
                   Caller<std::uint32_t> prvpol) {
  protocol::ChangePriority request{TRY(ReadTarget(pidadr, prcnam)), pri};
  if (policy.given()) {
    request.policy = static_cast<Policy>(std::min<std::uint32_t>(TRY(policy.Read()), UINT8_MAX));
  }
  TRY(prvpri.ProbeIfGiven());
  TRY(prvpol.ProbeIfGiven());
  const PriorityChanged changed = TRY(Call(request));
  TRY(prvpri.WriteIfGiven(changed.previous.base));
  TRY(prvpol.WriteIfGiven(Number(changed.previous.policy)));
  return pidadr.WriteIfGiven(changed.thread);
}

Status SetPrivileges(std::uint8_t enbflg, Caller<Privileges> prvadr, std::uint8_t prmflg,
                     Caller<Privileges> prvprv) {
  if (enbflg > 1 || prmflg > 1) return kIvStsFlg;
  const Privileges which = TRY(prvadr.ReadOr({}));
  TRY(prvprv.ProbeIfGiven());
  const PrivilegesChanged changed =
      TRY(Call(protocol::ChangePrivileges{which, enbflg != 0, prmflg != 0}));
  TRY(prvprv.WriteIfGiven(changed.previous));
  return changed.status;
}

// Nothing is audited here, which is what SS$_EVTNOTENAB says. Each privilege has its own refusal.
Status CheckPrivileges(std::uint32_t efn, Caller<Privileges> prvadr, Caller<Privileges> altprv,
                       std::uint32_t flags) {
  constexpr std::uint32_t kSources = NSA$M_AUTHPRIV | NSA$M_PROCPRIV;
  const Completion completion = TRY(BeginRequest(efn, {}, {}, 0));
  const auto check = [&]() -> Status {
    if (flags & (NSA$M_IDENTIFIER | NSA$M_MANDATORY)) return kUnsupported;
    if (flags & ~(kSources | NSA$M_FLUSH | NSA$M_SERVER)) return kIvStsFlg;
    if (std::popcount(flags & kSources) + altprv.given() > 1) return kIvStsFlg;
    const Profile profile = Page().self.Read().profile;
    if (!profile.privileges.current.HasAny({PRV$M_AUDIT})) return Status{SS$_NOAUDIT};
    const Privileges held =
        (flags & NSA$M_AUTHPRIV)
            ? profile.authorized
            : TRY(altprv.ReadOr(profile.privileges.Get(flags & NSA$M_PROCPRIV)));
    const auto missing =
        static_cast<std::uint32_t>(std::countr_zero((TRY(prvadr.Read()) & ~held).bits));
    if (missing == 64) return Status{SS$_EVTNOTENAB};
    return missing < kPrivilegeNames.size() ? Status{SS$_NOCMKRNL + 8 * missing} : kNoPriv;
  };
  return completion.Report(check());
}

Status SetSwapMode(bool forbid) {
  return WasSetIf(TRY(Call(protocol::ChangeSwitch{{}, Switch::kNoSwap, forbid})).previous);
}

Status SetUnshelving(Caller<Pid> pidadr, Descriptor prcnam, std::uint32_t disable) {
  if (disable > 1) return kBadParam;
  const SwitchChanged changed = TRY(Call(protocol::ChangeSwitch{
      TRY(ReadTarget(pidadr, prcnam)), Switch::kAutoUnshelve, disable == 0}));
  TRY(pidadr.WriteIfGiven(changed.process));
  return WasSetIf(!changed.previous);
}

Status SetProperty(std::uint32_t mbz1, std::uint32_t mbz2, std::uint32_t mbz3,
                   std::uint32_t property, std::uintptr_t value, Caller<std::uint64_t> prev_value) {
  if (mbz1 != 0 || mbz2 != 0 || mbz3 != 0) return kBadParam;
  TRY(prev_value.ProbeIfGiven());
  return prev_value.WriteIfGiven(TRY(Call(protocol::ChangeProperty{property, value})));
}

Status AdjustWorkingSet(std::int32_t pagcnt, Caller<std::uint32_t> wsetlm) {
  TRY(wsetlm.ProbeIfGiven());
  return wsetlm.WriteIfGiven(TRY(Call(protocol::AdjustWorkingSet{pagcnt})));
}

}  // namespace

STARLET_ROUTINE(sys$setrwm, SetResourceWaitMode);
STARLET_ROUTINE(sys$setprn, SetName);
STARLET_ROUTINE(sys$setpri, SetPriority);
STARLET_ROUTINE(sys$setprv, SetPrivileges);
STARLET_ROUTINE(sys$check_privilege, CheckPrivileges);
STARLET_ROUTINE(sys$check_privilegew, CheckPrivileges);
STARLET_ROUTINE(sys$setswm, SetSwapMode);
STARLET_ROUTINE(sys$setshlv, SetUnshelving);
STARLET_ROUTINE(sys$set_process_propertiesw, SetProperty);
STARLET_ROUTINE(sys$adjwsl, AdjustWorkingSet);

}  // namespace starlet
