#include "runtime/link/own_affinity.h"

#include "os/proc.h"
#include "protocol/requests/cpu.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"

namespace starlet {
namespace {

using protocol::Lease;

bool IsMine(std::uint32_t state) { return Pid{state >> Lease::kThreadShift} == ThisThread(); }

}  // namespace

std::optional<CpuSet> ReadLeasedAffinity(bool permanent) {
  const Lease& lease = Page().lease;
  const std::uint32_t state = lease.state;
  if (!IsMine(state)) return std::nullopt;
  const CpuSet mask = lease.masks[state & Lease::kSecondMasks].Get(permanent);
  std::atomic_thread_fence(std::memory_order_acquire);
  return lease.state == state ? std::optional(mask) : std::nullopt;
}

std::optional<CpuSet> ChangeLeasedAffinity(const MaskChange<CpuSet>& change, CapFlags flags) {
  Lease& lease = Page().lease;
  // The lease can pass to another thread only through a request, and the lock keeps those out.
  const ImageLock lock;
  std::uint32_t state = lease.state;
  if (!IsMine(state)) return std::nullopt;
  const PerImage<CpuSet>& before = lease.masks[state & Lease::kSecondMasks];
  PerImage<CpuSet>& after = lease.masks[~state & Lease::kSecondMasks];
  after = before;
  after.Apply(change, flags.permanent);
  const CpuSet placement = Narrow(lease.eligible, after.current);
  if ((placement & lease.home).empty() ||
      (flags.check_cpu_active && !lease.eligible.Includes(change.added())) ||
      !os::SetAffinity(kNobody, placement)) {
    return std::nullopt;
  }
  if (lease.state.compare_exchange_strong(state, state ^ Lease::kSecondMasks)) {
    return before.Get(flags.permanent);
  }
  Call(protocol::RestorePlacement{}).Ignore();
  return std::nullopt;
}

}  // namespace starlet
