#pragma once

#include <sched.h>

#include <map>
#include <optional>
#include <string>

#include "base/cpu_set.h"
#include "protocol/transport/private_system.h"
#include "testing/options.h"

namespace starlet::testing {

// A private system with this process in it, and what must be put back when it goes.
class TestSystem {
 public:
  explicit TestSystem(BootOptions options)
      : system_(std::move(options.arguments)), settings_(std::move(options.settings)) {}

  // If it fails, the process has no system to discard.
  Status Boot();
  void Discard();

  // False once it has been stopped, and the process may have joined another.
  bool HoldsThisProcess() const;

  // In the child of a fork, which must neither stop the system nor keep it going.
  void Disown() { system_.Disown(); }

 private:
  struct Scheduling {
    CpuSet affinity;
    int policy = SCHED_OTHER;
    sched_param parameters{};
    int nice = 0;
  };

  void SaveScheduling();
  void RestoreScheduling() const;

  protocol::PrivateSystem system_;
  const std::string settings_;
  std::optional<std::string> earlier_system_;
  std::map<Pid, Scheduling> threads_;
  Pid booter_ = kNobody;
};

}  // namespace starlet::testing
