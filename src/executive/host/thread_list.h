#pragma once

#include <string>
#include <vector>

#include "base/ids.h"

namespace starlet::host {

// One process's threads, oldest first. To list many is slow, and is not done again while they are
// as many as they were and Linux has given out no PID.
class ThreadList {
 public:
  const std::vector<Pid>& Read(Pid process);

  // This thread is known to be there. It may have had its PID before it could be listed.
  void Expect(Pid thread);

 private:
  std::vector<Pid> threads_;
  std::string last_pid_;  // Empty if they must be listed again.
};

}  // namespace starlet::host
