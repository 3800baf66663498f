#include "executive/pipeline/leases.h"

#include "kernel/cpu/scheduling.h"

namespace starlet::executive {

bool Leases::Grant(const kernel::Kernel& k, const kernel::Actor& actor, protocol::Lease& lease) {
  const std::optional<LeaseTerms> terms = OfferLease(k, actor);
  if (!terms || !threads_.try_emplace(actor.thread, actor.image).second) return false;
  images_[actor.image] = {actor.thread, &lease};
  lease.eligible = terms->eligible;
  lease.home = terms->home;
  lease.masks[0] = terms->affinity;
  lease.state = Number(actor.thread) << protocol::Lease::kThreadShift;
  return true;
}

void Leases::Inherit(const kernel::Kernel& k, Pid image, protocol::Lease& lease) {
  const Pid thread{lease.state >> protocol::Lease::kThreadShift};
  kernel::Actor holder = ActorOf(k.db.processes[k.db.images[image].process]);
  holder.thread = thread;
  if (OfferLease(k, holder) && threads_.try_emplace(thread, image).second) {
    images_[image] = {thread, &lease};
  } else {
    lease.state = 0;
  }
}

void Leases::Recall(kernel::Kernel& k, Pid image) {
  const auto held = images_.extract(image);
  if (!held) return;
  const auto [thread, lease] = held.mapped();
  threads_.erase(thread);
  const std::uint32_t state = lease->state.exchange(0);
  const PerImage<CpuSet> masks = lease->masks[state & protocol::Lease::kSecondMasks];
  // The thread may have exited, and its number gone to another process's.
  const kernel::Thread* row = k.db.threads.Find(thread);
  if (row != nullptr && row->member == image) EndLease(k, thread, masks);
}

void Leases::RecallAll(kernel::Kernel& k) {
  while (!images_.empty()) Recall(k, images_.begin()->first);
}

}  // namespace starlet::executive
