#pragma once

#include <vector>

#include "base/ids.h"

namespace starlet::host {

// One process's threads, oldest first. To list many is slow, and is not done again while the
// PIDs that Linux has since given out account for the change in their number.
class ThreadList {
 public:
  const std::vector<Pid>& Read(Pid process);

  // This thread is known to be there. It may have had its PID before it could be listed.
  void Expect(Pid thread);

 private:
  bool AddNewcomers(Pid process, Pid last_pid, std::size_t count);

  std::vector<Pid> threads_;
  Pid last_pid_ = kNobody;  // Nobody if they must be listed again.
};

}  // namespace starlet::host
