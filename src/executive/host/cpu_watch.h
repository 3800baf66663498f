#pragma once

#include "os/descriptor.h"

namespace starlet::host {

// Linux's announcements that devices have come and gone.
os::Fd ListenToUevents();

// Learns, with no polling, when UsableCpus() may have changed: a CPU has gone on or off line, or
// someone has written to this process's cpuset or to one above it.
class CpuWatch {
 public:
  explicit CpuWatch(os::Fd uevents = ListenToUevents());

  // Is readable while there is news to take.
  int notice() const { return poller_.get(); }

  // True if any of it concerned the CPUs.
  bool TakeNews();

  // Finds the process's cpuset again. Nothing tells a process that it has been moved to another.
  void WatchCpuset();

 private:
  void Listen(const os::Fd& source);

  os::Fd poller_;
  os::Fd uevents_;
  os::Fd writes_;
};

}  // namespace starlet::host
