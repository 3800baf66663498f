// A second thread, for one piece of work at a time. It blocks all signals.
#pragma once

#include <pthread.h>

#include <functional>
#include <optional>

#include "base/status.h"

namespace starlet::sort {

class Helper {
 public:
  Helper() = default;
  Helper(const Helper&) = delete;
  Helper& operator=(const Helper&) = delete;
  ~Helper() { Await().Ignore(); }

  // Any earlier work has been awaited. False if Linux has no thread to give.
  bool Start(std::function<Status()> work);

  // The work's result, once.
  Status Await();

 private:
  static void* Run(void* helper);

  std::function<Status()> work_;
  Status result_;
  std::optional<pthread_t> thread_;
};

}  // namespace starlet::sort
