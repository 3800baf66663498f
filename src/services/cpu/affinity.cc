// $PROCESS_AFFINITY, $PROCESS_CAPABILITIES and $SET_IMPLICIT_AFFINITY.

#include <algorithm>
#include <utility>

#include "protocol/requests/cpu.h"
#include "runtime/link/attachment.h"
#include "runtime/link/lookup.h"
#include "runtime/link/own_affinity.h"
#include "services/cpu/mask_arguments.h"
#include "services/entry.h"
#include "services/selector.h"

namespace starlet {
namespace {

constexpr std::uint64_t kThreadFlags =
    CAP$M_FLAG_CHECK_CPU | CAP$M_FLAG_PERMANENT | CAP$M_ALL_THREADS | CAP$M_PURGE_WS_IF_NEW_RAD;

// These services take no node name, and never write to pidadr.
Result<Selector> ReadThread(Caller<Pid> pidadr, Descriptor prcnam) {
  return ReadSelector(pidadr, prcnam, ProcessName::kLongest);
}

Result<std::size_t> ReadMaskLength(Quadword mask_length) {
  const std::uint64_t length = TRY(mask_length.ReadOr(0));
  if (length % sizeof(std::uint64_t) != 0 || length > UINT16_MAX) return kBadParam;
  return std::max(static_cast<std::size_t>(length), sizeof(std::uint64_t));
}

Result<CpuSet> ReadCpus(Quadword mask, std::size_t length) {
  CpuSet cpus;
  TRY(ProbeRead(mask.address(), length));
  std::memcpy(cpus.bytes().data(), PointerTo(mask.address()), std::min(length, sizeof cpus));
  return cpus;
}

// The mask has been probed.
void WriteCpus(Quadword mask, std::size_t length, const CpuSet& cpus) {
  if (length > sizeof cpus) std::memset(PointerTo(mask.address()), 0, length);
  std::memcpy(PointerTo(mask.address()), cpus.bytes().data(), std::min(length, sizeof cpus));
}

// A select mask of all ones is CAP$K_ALL_ACTIVE_CPUS, which adds only CPUs that are active. It also
// serves to replace a mask, so it still clears the others. A change that would add none but
// inactive CPUs stands as it is, to be refused, since an empty mask would mean every CPU.
Result<MaskChange<CpuSet>> ReadChange(Quadword select_mask, Quadword modify_mask,
                                      std::size_t length) {
  MaskChange<CpuSet> change{TRY(ReadCpus(select_mask, length)), TRY(ReadCpus(modify_mask, length))};
  const auto selected =
      std::as_const(change.select).bytes().first(std::min(length, sizeof(CpuSet)));
  if (std::all_of(selected.begin(), selected.end(),
                  [](std::byte b) { return b == ~std::byte(); })) {
    TRY(Attach());
    const CpuSet active = SharedView().machine.Read([](const Machine& m) { return m.cpus.active; });
    if (!(change.modify & active).empty()) change.modify = change.modify & active;
  }
  return change;
}

Result<CpuSet> ReadAffinity(const Selector& target, CapFlags flags) {
  if (target.is_self()) {
    if (const std::optional<CpuSet> own = ReadLeasedAffinity(flags.permanent)) return *own;
    TRY(Attach());
    if (const std::optional<CpuSet> own = ReadPublishedAffinity(flags.permanent)) return *own;
  }
  return TRY(Summarize(target)).scheduling.affinity.Get(flags.permanent);
}

Result<CpuSet> ChangeAffinity(const Selector& target, const MaskChange<CpuSet>& change,
                              CapFlags flags) {
  if (target.is_self() && !flags.all_threads) {
    if (const std::optional<CpuSet> before = ChangeLeasedAffinity(change, flags)) return *before;
  }
  return Call(protocol::ChangeAffinity{target, change, flags});
}

Status ProcessAffinity(Caller<Pid> pidadr, Descriptor prcnam, Quadword select_mask,
                       Quadword modify_mask, Quadword prev_mask, Quadword flag_bits,
                       Quadword mask_length) {
  TRY(CheckMasksGiven(select_mask, modify_mask, prev_mask));
  const std::size_t length = TRY(ReadMaskLength(mask_length));
  const CapFlags flags = TRY(ReadCapFlags(flag_bits, kThreadFlags | CAP$M_FLAG_CHECK_CPU_ACTIVE));
  const Selector target = TRY(ReadThread(pidadr, prcnam));
  if (prev_mask.given()) TRY(ProbeWrite(prev_mask.address(), length));
  const CpuSet previous =
      modify_mask.given()
          ? TRY(ChangeAffinity(target, TRY(ReadChange(select_mask, modify_mask, length)), flags))
          : TRY(ReadAffinity(target, flags));
  if (prev_mask.given()) WriteCpus(prev_mask, length, previous);
  return kNormal;
}

Status ProcessCapabilities(Caller<Pid> pidadr, Descriptor prcnam, Quadword select_mask,
                           Quadword modify_mask, Quadword prev_mask, Quadword flag_bits) {
  const auto change = TRY(ReadCapabilityChange(select_mask, modify_mask, prev_mask));
  const CapFlags flags = TRY(ReadCapFlags(flag_bits, kThreadFlags | CAP$M_FLAG_DEFAULT_ONLY));
  const Selector target = flags.default_only ? Selector() : TRY(ReadThread(pidadr, prcnam));
  const Capabilities previous =
      change || flags.default_only
          ? TRY(Call(protocol::ChangeCapabilities{target, change, flags}))
          : TRY(Summarize(target)).scheduling.capabilities.Get(flags.permanent);
  return prev_mask.WriteIfGiven(Number(previous));
}

// The CPU is only a suggestion, and Linux makes its own choice.
Status SetImplicitAffinity(Caller<Pid> pidadr, Descriptor prcnam, Quadword state,
                           std::int32_t /*cpu_id*/, Quadword prev_mask) {
  constexpr std::uint64_t kSet = CAP$M_IMPLICIT_AFFINITY_SET;
  constexpr std::uint64_t kClear = CAP$M_IMPLICIT_AFFINITY_CLEAR;
  if (!state.given() && !prev_mask.given()) return kInsfArg;
  const std::uint64_t bits = TRY(state.ReadOr(0));
  TRY(prev_mask.ProbeIfGiven());
  if ((bits & ~(kSet | kClear | CAP$M_IMPLICIT_DEFAULT_ONLY | CAP$M_IMPLICIT_ALL_THREADS)) ||
      ((bits & kSet) && (bits & kClear))) {
    return kBadParam;
  }
  const CapFlags flags{.default_only = (bits & CAP$M_IMPLICIT_DEFAULT_ONLY) != 0,
                       .all_threads = (bits & CAP$M_IMPLICIT_ALL_THREADS) != 0};
  const Selector target = flags.default_only ? Selector() : TRY(ReadThread(pidadr, prcnam));
  const auto implicit = (bits & (kSet | kClear)) ? std::optional((bits & kSet) != 0) : std::nullopt;
  const bool previous = TRY(Call(protocol::ChangeImplicitAffinity{target, implicit, flags}));
  return prev_mask.WriteIfGiven(previous ? kSet : kClear);
}

}  // namespace

STARLET_ROUTINE(sys$process_affinity, ProcessAffinity);
STARLET_ROUTINE(sys$process_capabilities, ProcessCapabilities);
STARLET_ROUTINE(sys$set_implicit_affinity, SetImplicitAffinity);

}  // namespace starlet
