#include "dcl/commands/cpu/placement.h"

#include <algorithm>
#include <climits>
#include <cstdlib>

#include "dcl/commands/cpu/masks.h"
#include "dcl/session/vms.h"

namespace starlet::dcl {
namespace {

// A process that may run on several CPUs counts towards none.
std::vector<int> CountsByCpu(const std::string& image) {
  std::vector<int> counts(kMaxCpus);
  char path[PATH_MAX];
  const std::string wanted = SpecOfPath(realpath(image.c_str(), path) != nullptr ? path : image);
  for (const ProcessInfo& process : ProcessInfo::All({JPI$_PID, JPI$_IMAGNAME})) {
    if (process[JPI$_IMAGNAME].text() != wanted) continue;
    const CpuSet affinity = AffinityOf(process[JPI$_PID].As<Pid>()).value_or({});
    if (affinity.size() == 1) ++counts[Number(affinity.Members().front())];
  }
  return counts;
}

// Empty if the process has gone.
std::string ImageOf(Pid process) {
  try {
    return ProcessInfo::Of({process}, {JPI$_IMAGNAME})[JPI$_IMAGNAME].text();
  } catch (const Failure&) {
    return "";
  }
}

}  // namespace

std::vector<CpuId> PreferredCpus(const std::vector<std::string>& values, const std::string& image) {
  std::vector<CpuId> cpus;
  if (values != std::vector<std::string>{"ANY"}) {
    for (const std::string& value : values) cpus.push_back(ParseCpu(value));
    return cpus;
  }
  const std::vector<int> counts = CountsByCpu(image);
  cpus = SystemItem(SYI$_ACTIVE_CPU_BITMAP).As<CpuSet>().Members();
  std::stable_sort(cpus.begin(), cpus.end(),
                   [&](CpuId a, CpuId b) { return counts[Number(a)] < counts[Number(b)]; });
  return cpus;
}

void BindToFirst(Pid process, const std::vector<CpuId>& cpus) {
  Status status;
  for (const CpuId cpu : cpus) {
    status = ChangeAffinity({process}, ~CpuSet(), CpuSet{Number(cpu)}, /*permanent=*/true);
    if (status.ok() || status == kNoPriv) break;
  }
  Check(status);
}

// It may never get there: its input could be a pipe that nobody opens.
void WakeIntoImage(Events& events, Pid process) {
  using namespace std::chrono_literals;
  const std::string loader = ImageOf(process);
  const Status woken = StatusOf(sys$wake(&process, nullptr));
  if (woken != kNonExpr) Check(woken);
  const auto given_up = std::chrono::steady_clock::now() + 30s;
  while (!loader.empty() && ImageOf(process) == loader && !events.HasKey()) {
    const auto now = std::chrono::steady_clock::now();
    if (now >= given_up) return;
    events.Wait(-1, now + 1ms);
  }
}

}  // namespace starlet::dcl
