#include "executive/host/priority.h"

#include <linux/capability.h>
#include <sched.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>

namespace starlet::host {
namespace {

constexpr int kHighestOrdinary = kLowestRealTimePriority - 1;

std::uint8_t PriorityOfNice(int nice) {
  return static_cast<std::uint8_t>(std::clamp(kOrdinaryPriority.base - nice, 0, kHighestOrdinary));
}

int LimitOf(Pid thread, __rlimit_resource resource) {
  rlimit limit{};
  prlimit(os::Native(thread), resource, nullptr, &limit);
  return static_cast<int>(std::min<rlim_t>(limit.rlim_cur, 99));
}

int LowestNice(Pid thread) { return 20 - LimitOf(thread, RLIMIT_NICE); }

bool SetPolicy(Pid thread, int policy, int level) {
  const sched_param parameters{level};
  return sched_setscheduler(os::Native(thread), policy, &parameters) == 0;
}

bool MayRaiseAnyPriority() {
  __user_cap_header_struct header{_LINUX_CAPABILITY_VERSION_3, 0};
  __user_cap_data_struct held[2]{};
  return syscall(SYS_capget, &header, held) == 0 && (held[0].effective & 1U << CAP_SYS_NICE) != 0;
}

}  // namespace

Priority PriorityOf(const os::Stat& stat) {
  if (stat.policy != SCHED_FIFO && stat.policy != SCHED_RR) return {PriorityOfNice(stat.nice)};
  const int base = std::min<int>(kHighestOrdinary + stat.real_time_priority, kHighestPriority);
  return {static_cast<std::uint8_t>(base),
          stat.policy == SCHED_FIFO ? Policy::kFifo : Policy::kRoundRobin};
}

void ApplyPriority(Pid thread, Priority priority) {
  if (priority.base > kHighestOrdinary) {
    const int policy = priority.policy == Policy::kFifo ? SCHED_FIFO : SCHED_RR;
    const int level = priority.base - kHighestOrdinary;
    if (SetPolicy(thread, policy, level) ||
        SetPolicy(thread, policy, std::min(level, LimitOf(thread, RLIMIT_RTPRIO)))) {
      return;
    }
  }
  const int policy = sched_getscheduler(os::Native(thread)) & ~SCHED_RESET_ON_FORK;
  if (policy == SCHED_FIFO || policy == SCHED_RR) SetPolicy(thread, SCHED_OTHER, 0);

  const int nice = kOrdinaryPriority.base - std::min<int>(priority.base, kHighestOrdinary);
  if (setpriority(PRIO_PROCESS, Number(thread), nice) == 0) return;
  const int lowest = LowestNice(thread);
  if (lowest > nice && lowest < getpriority(PRIO_PROCESS, Number(thread))) {
    setpriority(PRIO_PROCESS, Number(thread), lowest);
  }
}

std::uint8_t HighestPriority() {
  if (MayRaiseAnyPriority()) return kHighestPriority;
  if (const int level = LimitOf(kNobody, RLIMIT_RTPRIO); level > 0) {
    return static_cast<std::uint8_t>(std::min<int>(kHighestOrdinary + level, kHighestPriority));
  }
  return PriorityOfNice(std::min(LowestNice(kNobody), getpriority(PRIO_PROCESS, 0)));
}

}  // namespace starlet::host
