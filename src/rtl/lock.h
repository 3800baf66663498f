#pragma once

#include "runtime/calls/service_scope.h"

namespace starlet {

// Guards the run-time library's own tables against other threads, ASTs and fork. No code of the
// program's may run while one lives, and they do not nest.
class RtlLock {
 public:
  RtlLock();
  RtlLock(const RtlLock&) = delete;
  RtlLock& operator=(const RtlLock&) = delete;
  ~RtlLock() noexcept(false);

 private:
  ServiceScope hold_asts_;
};

// The one T of the process. It is never destroyed, because exit handlers may still use it.
template <typename T>
T& Guarded(const RtlLock& /*held*/) {
  static T* instance = nullptr;
  if (instance == nullptr) instance = new T();
  return *instance;
}

}  // namespace starlet
