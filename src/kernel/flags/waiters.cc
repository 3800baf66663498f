#include "kernel/flags/waiters.h"

#include "kernel/events.h"

namespace starlet::kernel {
namespace {

template <typename Visit>
void ForEachCue(Serial serial, const FlagWaiting& waiting, Visit visit) {
  for (std::uint32_t rest = waiting.waiter.wait.mask; rest != 0; rest &= rest - 1) {
    visit(std::pair(FlagCue{waiting.cluster, rest & -rest}, serial));
  }
}

void Index(Kernel& k, Serial serial, const FlagWaiting& waiting) {
  const Pid image = waiting.waiter.image;
  ForEachCue(serial, waiting, [&](const auto& cue) { k.db[kFlagWaitersByCue].Edit(cue) = image; });
  ++k.db[kFlagWaiterCounts].Edit(image);
}

void EndWait(Kernel& k, Pid image, Serial serial, Status status) {
  const FlagWaiting waiting = k.db[kFlagWaiters][{image, serial}];
  ForEachCue(serial, waiting, [&](const auto& cue) { k.db[kFlagWaitersByCue].Erase(cue); });
  if (--k.db[kFlagWaiterCounts].Edit(image) == 0) k.db[kFlagWaiterCounts].Erase(image);
  k.db[kFlagWaiters].Erase({image, serial});
  AnswerLater(k, image, waiting.waiter.token, status);
}

}  // namespace

Status AddFlagWaiter(Kernel& k, const FlagClusterKey& cluster, const FlagWaiter& waiter) {
  const std::uint32_t* count = k.db[kFlagWaiterCounts].Find(waiter.image);
  if (count != nullptr && *count >= k.config.parameters.MULTITHREAD) return kInsfMem;
  const Serial serial = k.db.NextSerial();
  Index(k, serial, k.db[kFlagWaiters].Edit({waiter.image, serial}) = {cluster, waiter});
  return kNormal;
}

void ReleaseFlagWaiters(Kernel& k, const FlagClusterKey& cluster, std::uint32_t bit) {
  const FlagCue cue{cluster, bit};
  const std::uint32_t flags = k.db[kFlagClusters][cluster].flags;
  for (const Serial serial : k.db[kFlagWaitersByCue].KeysUnder(cue)) {
    const Pid image = k.db[kFlagWaitersByCue][{cue, serial}];
    if (k.db[kFlagWaiters][{image, serial}].waiter.wait.SatisfiedBy(flags)) {
      EndWait(k, image, serial, kNormal);
    }
  }
}

void DismissFlagWaiters(Kernel& k, const FlagClusterKey& cluster, Pid image, Status status) {
  for (const Serial serial : k.db[kFlagWaiters].KeysUnder(image)) {
    if (k.db[kFlagWaiters][{image, serial}].cluster == cluster) EndWait(k, image, serial, status);
  }
}

void RestoreFlagWaiters(Kernel& k) {
  for (const auto& [key, cluster] : k.db[kFlagClusters]) {
    if (cluster.old_waiters.empty()) continue;
    for (const FlagWaiter& waiter : std::exchange(k.db[kFlagClusters].Edit(key).old_waiters, {})) {
      k.db[kFlagWaiters].Edit({waiter.image, k.db.NextSerial()}) = {key, waiter};
    }
  }
  for (const auto& [key, waiting] : k.db[kFlagWaiters]) Index(k, key.second, waiting);
}

}  // namespace starlet::kernel
