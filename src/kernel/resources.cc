#include "kernel/resources.h"

#include <algorithm>

#include "kernel/events.h"

namespace starlet::kernel {

Status WaitOrRefuse(const Actor& actor, std::vector<Pid>& waiters, Resource resource,
                    Status refusal) {
  if (!actor.may_wait) return refusal;
  if (std::find(waiters.begin(), waiters.end(), actor.image) == waiters.end()) {
    waiters.push_back(actor.image);
  }
  return MustWaitFor(resource);
}

void ReleaseWaiters(Kernel& k, std::vector<Pid>& waiters) {
  for (const Pid image : std::exchange(waiters, {})) Post(k, image, ResourceFreed{});
}

Status Charge(Kernel& k, const Actor& actor, Quota quota, std::uint32_t amount) {
  const Process& process = k.ProcessOf(actor);
  const std::uint32_t limit = process.profile.limits[quota];
  const Status refusal = quota == Quota::kBufferBytes ? Status{SS$_EXBYTLM} : kExQuota;
  if (amount > limit) return refusal;  // No wait would be long enough.
  Job& job = k.db.jobs.Edit(process.identity.job);
  if (job.used[quota] > limit - amount || IsExhausted(job, quota)) {
    if (quota == Quota::kSubprocesses) return kExQuota;
    return WaitOrRefuse(actor, job.waiters, Resource::kJobQuota, refusal);
  }
  job.used[quota] += amount;
  return kNormal;
}

void Refund(Kernel& k, JobId id, Quota quota, std::uint32_t amount) {
  if (!k.db.jobs.Has(id)) return;
  Job& job = k.db.jobs.Edit(id);
  job.used[quota] -= amount;
  ReleaseWaiters(k, job.waiters);
}

Status SetExhausted(Kernel& k, const Actor& actor, Quota quota, bool exhausted) {
  if (quota != Quota::kBufferedIo && quota != Quota::kBufferBytes && quota != Quota::kTimers &&
      quota != Quota::kSubprocesses && quota != Quota::kLocks) {
    return kBadParam;
  }
  Job& job = k.db.jobs.Edit(actor.identity.job);
  std::erase(job.exhausted, quota);
  exhausted ? job.exhausted.push_back(quota) : ReleaseWaiters(k, job.waiters);
  return kNormal;
}

bool IsExhausted(const Job& job, Quota quota) {
  return std::find(job.exhausted.begin(), job.exhausted.end(), quota) != job.exhausted.end();
}

}  // namespace starlet::kernel
