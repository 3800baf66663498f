#pragma once

#include <testing.h>

#include <cstddef>
#include <deque>

#include "runtime/calls/caller.h"
#include "runtime/calls/service_hooks.h"

namespace starlet::testing {

// The latest calls that the test has not read.
class CallLog {
 public:
  void Add(const ServiceCall& call, Status status, bool injected);

  // As starlet$test_read_calls.
  Status Take(Address calls, std::size_t capacity, Caller<std::uint32_t> count);

 private:
  std::deque<starlet$test_call> unread_;
  bool overrun_ = false;
};

}  // namespace starlet::testing
