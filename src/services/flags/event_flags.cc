// The event flag services, and $SYNCH.

#include "runtime/asts/event_flags.h"

#include <lnmdef.h>
#include <statedef.h>

#include "protocol/requests/flags.h"
#include "runtime/asts/completion.h"
#include "services/entry.h"

namespace starlet {
namespace {

Result<Flag> ReadFlag(std::uint32_t efn) {
  TRY(Attach());
  return FlagNumbered(efn);
}

template <bool kValue>
Status StoreFlag(std::uint32_t efn) {
  const Flag flag = TRY(ReadFlag(efn));
  return WasSetIf(TRY(ChangeFlag(flag, kValue)) & BitOf(flag));
}

Status ReadCluster(std::uint32_t efn, Caller<std::uint32_t> state) {
  const Flag flag = TRY(ReadFlag(efn));
  const std::uint32_t cluster = TRY(ChangeFlag(flag, std::nullopt));
  TRY(state.WriteIfGiven(cluster));
  return WasSetIf(cluster & BitOf(flag));
}

Status WaitForOne(std::uint32_t efn) {
  const Flag flag = TRY(ReadFlag(efn));
  return WaitForFlags(flag, {BitOf(flag)});
}

template <bool kAll>
Status WaitForSeveral(std::uint32_t efn, std::uint32_t mask) {
  const Flag flag = TRY(ReadFlag(efn));
  return flag == Flag::kNone ? Status{SS$_ILLEFC} : WaitForFlags(flag, {mask, kAll});
}

// The flag may have been set for some other request. If so it is cleared, and set again at the end.
Status Synchronize(std::uint32_t efn, Caller<std::uint16_t> iosb) {
  const Flag flag = TRY(ReadFlag(efn));
  TRY(iosb.ReadOr(0));
  const auto done = [iosb] { return iosb.ReadOr(SS$_NORMAL).value_or(SS$_ACCVIO) != 0; };
  if (flag == Flag::kNone) WaitUntil(SCH$C_LEF, 0, done);
  for (;;) {
    TRY(WaitForFlags(flag, {BitOf(flag)}));
    if (done()) return kNormal;
    TRY(ChangeFlag(flag, false));
    if (done()) return ChangeFlag(flag, true).status();
  }
}

Result<std::string> ReadClusterName(Descriptor name) { return name.ReadName(LNM$C_NAMLENGTH); }

Status Associate(std::uint32_t efn, Descriptor name, bool prot, bool perm) {
  return Call(protocol::Associate{TRY(ReadFlag(efn)), TRY(ReadClusterName(name)), prot, perm});
}

Status Dissociate(std::uint32_t efn) { return Call(protocol::Dissociate{TRY(ReadFlag(efn))}); }

Status DeleteFlagCluster(Descriptor name) {
  return Call(protocol::DeleteFlagCluster{TRY(ReadClusterName(name))});
}

}  // namespace

STARLET_ROUTINE(sys$setef, StoreFlag<true>);
STARLET_ROUTINE(sys$clref, StoreFlag<false>);
STARLET_ROUTINE(sys$readef, ReadCluster);
STARLET_ROUTINE(sys$waitfr, WaitForOne);
STARLET_ROUTINE(sys$wflor, WaitForSeveral<false>);
STARLET_ROUTINE(sys$wfland, WaitForSeveral<true>);
STARLET_ROUTINE(sys$synch, Synchronize);
STARLET_ROUTINE(sys$ascefc, Associate);
STARLET_ROUTINE(sys$dacefc, Dissociate);
STARLET_ROUTINE(sys$dlcefc, DeleteFlagCluster);

}  // namespace starlet
