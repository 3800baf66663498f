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
    last_pid_.clear();
    return threads_ = {process};
  }
  const std::string last_pid = os::ReadFile("/proc/sys/kernel/ns_last_pid").value_or("");
  const bool is_same = tasks.st_nlink == threads_.size() + 2 && last_pid == last_pid_;
  if (!is_same || last_pid.empty()) threads_ = os::ThreadsOf(process);
  last_pid_ = last_pid;
  return threads_;
}

void ThreadList::Expect(Pid thread) {
  if (std::find(threads_.begin(), threads_.end(), thread) == threads_.end()) last_pid_.clear();
}

}  // namespace starlet::host
