// Who holds what, and who is blocking whom, as `starlet status` and SHOW LOCKS print it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/locks/lock_reports.h"

namespace starlet {

// Locks come and go while they are being listed, so any of these may find nothing.
class LockSource {
 public:
  virtual std::optional<LockReport> Describe(LockId id) = 0;
  virtual std::vector<LockSummary> BlockersOf(LockId id, std::uint32_t most) = 0;

  // A PID, as the reader writes them, and a name.
  virtual std::string Identify(Pid process) = 0;

 protected:
  ~LockSource() = default;
};

// A heading, and then the locks by resource, each request followed by what is in its way.
std::vector<std::string> ListLocks(const std::vector<LockReport>& locks, LockSource& source);

}  // namespace starlet
