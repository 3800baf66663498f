// $CPU_CAPABILITIES, $GET_USER_CAPABILITY, $FREE_USER_CAPABILITY and $CPU_TRANSITION.

#include <cstdef.h>

#include "protocol/requests/cpu.h"
#include "runtime/link/attachment.h"
#include "services/cpu/mask_arguments.h"
#include "services/entry.h"
#include "services/notification.h"

namespace starlet {
namespace {

Status CpuCapabilities(std::int32_t cpu_id, Quadword select_mask, Quadword modify_mask,
                       Quadword prev_mask, Quadword flag_bits) {
  const auto change = TRY(ReadCapabilityChange(select_mask, modify_mask, prev_mask));
  const CapFlags flags =
      TRY(ReadCapFlags(flag_bits, CAP$M_FLAG_CHECK_CPU | CAP$M_FLAG_DEFAULT_ONLY));
  const Capabilities previous = TRY(Call(protocol::ChangeCpuCapabilities{cpu_id, change, flags}));
  return prev_mask.WriteIfGiven(Number(previous));
}

// With no number, it only reads the reservations.
Result<Reservation> Reserve(Caller<std::int32_t> cap_num, Quadword prev_mask, Quadword flags,
                            bool reserve) {
  if (!cap_num.given() && !prev_mask.given()) return kInsfArg;
  TRY(prev_mask.ProbeIfGiven());
  if (TRY(flags.ReadOr(0)) != 0) return kBadParam;
  TRY(Attach());
  const auto reserved = [](const Machine& machine) { return machine.cpus.reserved; };
  const Reservation reservation =
      cap_num.given() ? TRY(Call(protocol::ReserveCapability{TRY(cap_num.Read()), reserve}))
                      : Reservation{0, SharedView().machine.Read(reserved)};
  TRY(prev_mask.WriteIfGiven(Number(reservation.previous)));
  return reservation;
}

Status GetUserCapability(Caller<std::int32_t> cap_num, Caller<std::int32_t> select_num,
                         Quadword select_mask, Quadword prev_mask, Quadword flags) {
  TRY(select_num.ProbeIfGiven());
  TRY(select_mask.ProbeIfGiven());
  const std::int32_t number = TRY(Reserve(cap_num, prev_mask, flags, true)).number;
  if (number == 0) return kNormal;
  TRY(select_num.WriteIfGiven(number));
  return select_mask.WriteIfGiven(Number(UserCapability(number)));
}

Status FreeUserCapability(Caller<std::int32_t> cap_num, Quadword prev_mask, Quadword flags) {
  return Reserve(cap_num, prev_mask, flags, false).status();
}

// One step is given by its code in the low byte, and any others by their bits above that.
Result<std::uint32_t> StepsOf(std::uint32_t tran_code) {
  const std::uint32_t code = tran_code & 0xFF;
  if (tran_code == 0 || tran_code > 0xFFFF || code > CST$K_CPU_POWER_ON) return kBadParam;
  return (tran_code - code) | (code == 0 ? 0 : CST$M_CPU_STOP << (code - CST$K_CPU_STOP));
}

// A transition is complete when the call returns. The status block's second word says if it failed.
Status CpuTransitionService(std::uint32_t tran_code, std::int32_t cpu_id, Descriptor nodename,
                            std::int32_t /*node_id*/, std::uint32_t flags, std::uint32_t efn,
                            Caller<StatusBlock> iosb, Address astadr, std::uintptr_t astprm) {
  const Completion completion = TRY(BeginRequest(efn, iosb, astadr, astprm));
  const auto transit = [&]() -> Status {
    if (nodename.given()) TRY(nodename.Read());
    if (flags & ~(CST$M_CPU_DEFAULT_CAPABILITIES | CST$M_CPU_ALLOW_ORPHANS)) return kBadParam;
    return Call(protocol::TransitionCpu{{TRY(StepsOf(tran_code)), cpu_id,
                                         (flags & CST$M_CPU_DEFAULT_CAPABILITIES) != 0,
                                         (flags & CST$M_CPU_ALLOW_ORPHANS) != 0}});
  };
  const Status status = transit();
  return completion.Report(status, status.ok() ? 0 : 1);
}

}  // namespace

STARLET_ROUTINE(sys$cpu_capabilities, CpuCapabilities);
STARLET_ROUTINE(sys$get_user_capability, GetUserCapability);
STARLET_ROUTINE(sys$free_user_capability, FreeUserCapability);
STARLET_ROUTINE(sys$cpu_transition, CpuTransitionService);
STARLET_ROUTINE(sys$cpu_transitionw, CpuTransitionService);

}  // namespace starlet
