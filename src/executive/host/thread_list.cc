#include "executive/host/thread_list.h"

#include <sys/stat.h>

#include <algorithm>

#include "os/descriptor.h"
#include "os/proc.h"

namespace starlet::host {

const std::vector<Pid>& ThreadList::Read(Pid process) {
  // The directory has two links, and one more for each thread.
  struct stat tasks {};
  const bool counted = stat(os::ProcPath(process, "task").c_str(), &tasks) == 0;
  if (counted && tasks.st_nlink == 3) {
    last_pid_ = kNobody;
    return threads_ = {process};
  }
  const std::string digits = os::ReadFile("/proc/sys/kernel/ns_last_pid").value_or("");
  const Pid last_pid = static_cast<Pid>(os::NumberAfter(digits, ""));
  if (!counted || !AddNewcomers(process, last_pid, tasks.st_nlink - 2)) {
    threads_ = os::ThreadsOf(process);
  }
  last_pid_ = last_pid;
  return threads_;
}

void ThreadList::Expect(Pid thread) {
  if (thread <= last_pid_ &&
      std::find(threads_.begin(), threads_.end(), thread) == threads_.end()) {
    last_pid_ = kNobody;
  }
}

// False if that does not bring them to `count`, as when one has exited, or is no quicker.
bool ThreadList::AddNewcomers(Pid process, Pid last_pid, std::size_t count) {
  const std::uint32_t given_out = Number(last_pid) - Number(last_pid_);
  if (last_pid_ == kNobody || given_out > count) return false;
  for (std::uint32_t number = Number(last_pid_) + 1; number <= Number(last_pid); ++number) {
    const Pid id{number};
    if (os::IsThreadOf(process, id) &&
        std::find(threads_.begin(), threads_.end(), id) == threads_.end()) {
      threads_.push_back(id);
    }
  }
  return threads_.size() == count;
}

}  // namespace starlet::host
