#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "runtime/calls/caller.h"
#include "runtime/calls/service_hooks.h"

namespace starlet::testing {

// The calls that a test has asked to see fail.
class Failures {
 public:
  // As starlet$test_fail_call.
  Status Add(Address service, std::uint32_t nth, Status status);

  void Clear() { planned_.clear(); }

  // Counts a call, and gives the status that it is to fail with, if any.
  std::optional<Status> Count(std::string_view service);

 private:
  struct Failure {
    std::string_view service;                 // Empty for any.
    std::optional<std::uint32_t> calls_left;  // Nothing, if every call fails.
    Status status;
  };

  std::vector<Failure> planned_;
};

// An RMS condition also goes where RMS would put it: in the call's FAB or RAB, and to its `err`.
void TellControlBlock(const ServiceCall& call, Status status);

}  // namespace starlet::testing
