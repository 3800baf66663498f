#include "testing/test_system.h"

#include <poll.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

#include "os/proc.h"
#include "protocol/transport/connection.h"
#include "runtime/link/attachment.h"

namespace starlet::testing {
namespace {

// One that a debugger holds may never end.
constexpr int kMillisecondsToEnd = 10'000;

// A pidfd for each process in the system but this one.
std::vector<os::Fd> OtherProcesses() {
  std::vector<os::Fd> handles;
  for (const auto& slot : std::span(SharedView().slots).first(SharedView().slots_used)) {
    const ThreadSummary summary = slot.Read().summary;
    const int pid = os::Native(summary.process.pid);
    if (summary.thread == kNobody || summary.thread != summary.process.pid || pid == getpid()) {
      continue;
    }
    os::Fd handle(static_cast<int>(syscall(SYS_pidfd_open, pid, 0)));
    if (handle) handles.push_back(std::move(handle));
  }
  return handles;
}

}  // namespace

Status TestSystem::Boot() {
  if (const std::optional<std::string> failure = system_.Boot(settings_)) {
    os::WriteAll(STDERR_FILENO, *failure);
    return protocol::kUnreachable;
  }
  SaveScheduling();
  if (const char* earlier = std::getenv(protocol::kSystemVariable)) earlier_system_ = earlier;
  if (setenv(protocol::kSystemVariable, system_.path().c_str(), /*overwrite=*/1) != 0)
    return kInsfMem;
  Detach();
  const Status attached = Attach();
  if (!attached.ok()) Discard();
  return attached;
}

// It stops before this process leaves, or it would run down the image and might find it no CPU.
void TestSystem::Discard() {
  const std::vector<os::Fd> others = HoldsThisProcess() ? OtherProcesses() : std::vector<os::Fd>();
  system_.Stop();
  Detach();
  earlier_system_ ? setenv(protocol::kSystemVariable, earlier_system_->c_str(), /*overwrite=*/1)
                  : unsetenv(protocol::kSystemVariable);
  RestoreScheduling();
  for (const os::Fd& other : others) {
    pollfd ended{other.get(), POLLIN};
    TEMP_FAILURE_RETRY(poll(&ended, 1, kMillisecondsToEnd));
  }
}

bool TestSystem::HoldsThisProcess() const {
  return IsAttached() && SystemPath() == protocol::SystemDirectory(system_.path()).path();
}

void TestSystem::SaveScheduling() {
  booter_ = os::PidOf(gettid());
  for (const Pid thread : os::ThreadsOf(os::PidOf(getpid()))) {
    const int id = os::Native(thread);
    Scheduling& saved = threads_[thread];
    saved = {os::AffinityOf(thread), sched_getscheduler(id), {}, getpriority(PRIO_PROCESS, id)};
    sched_getparam(id, &saved.parameters);
  }
}

// A thread that is newer than the system gets what it would have inherited from the booter. Linux
// may refuse to raise a priority again.
void TestSystem::RestoreScheduling() const {
  for (const Pid thread : os::ThreadsOf(os::PidOf(getpid()))) {
    const auto saved = threads_.find(threads_.contains(thread) ? thread : booter_);
    if (saved == threads_.end()) continue;
    const Scheduling& scheduling = saved->second;
    os::SetAffinity(thread, scheduling.affinity);
    sched_setscheduler(os::Native(thread), scheduling.policy, &scheduling.parameters);
    setpriority(PRIO_PROCESS, os::Native(thread), scheduling.nice);
  }
}

}  // namespace starlet::testing
