#include "kernel/locks/locking.h"

#include <ppropdef.h>

#include <algorithm>
#include <chrono>

#include "kernel/locks/domains.h"
#include "kernel/locks/leases.h"
#include "kernel/locks/local_manager.h"
#include "kernel/resources.h"

namespace starlet::kernel::locks {
namespace {

// A process may have a shorter wait of its own, of 10 ms to 1 s.
Ticks DeadlockWaitOf(const Kernel& k, const Actor& actor) {
  const Ticks own(k.ProcessOf(actor).profile.properties[PPROP$C_DEADLOCK_WAIT]);
  if (own == Ticks::zero()) return std::chrono::seconds(k.config.parameters.DEADLOCK_WAIT);
  return std::clamp<Ticks>(own, std::chrono::milliseconds(10), std::chrono::seconds(1));
}

Requester RequesterOf(Kernel& k, const Actor& actor) {
  const Ticks wait = DeadlockWaitOf(k, actor);
  return {actor.process, actor.image, actor.mode, {k.host.Uptime() + wait, wait}};
}

// Nobody ever waits for ENQLM.
Status CheckQuota(const Kernel& k, const Actor& actor, LockFlags flags) {
  if (flags.HasAny(LCK$M_NOQUOTA | LCK$M_CVTSYS)) return kNormal;
  const Job& job = k.db.jobs[actor.identity.job];
  const bool has_room = job.used[Quota::kLocks] < k.ProcessOf(actor).profile.limits[Quota::kLocks];
  return has_room && !IsExhausted(job, Quota::kLocks) ? kNormal : Status{SS$_EXENQLM};
}

}  // namespace

Result<LockReply> RequestLock(Kernel& k, const Actor& actor, const NewLock& request) {
  const Domain domain = TRY(DomainFor(k, actor, request));
  TRY(CheckQuota(k, actor, request.terms.flags));
  return LocalManager(k)->Request(RequesterOf(k, actor), request, domain);
}

Result<protocol::ConvertLock::Reply> ConvertLock(Kernel& k, const Actor& actor,
                                                 const LockConversion& request,
                                                 std::optional<LockLeaseNumber> lease) {
  protocol::ConvertLock::Reply reply{TRY(LocalManager(k)->Convert(RequesterOf(k, actor), request))};
  if (lease && reply.lock.disposition == LockDisposition::kGranted) {
    reply.lease = GrantLease(k, actor.image, *lease, request.lock);
  }
  return reply;
}

Status ReleaseLock(Kernel& k, const Actor& actor, const LockRelease& request) {
  return LocalManager(k)->Release({actor.process, actor.image, actor.mode}, request);
}

}  // namespace starlet::kernel::locks
