// The state that the library keeps for the running image, and for each of its threads.
#pragma once

#include <cstdint>
#include <utility>

#include "base/ids.h"
#include "runtime/calls/service_scope.h"

namespace starlet {

// Guards every ImageLocal and the connection against other threads and ASTs. It is recursive. No
// thread holds it while it waits for anything but the executive's answer, or runs the program's
// code.
class ImageLock {
 public:
  ImageLock();
  ImageLock(const ImageLock&) = delete;
  ImageLock& operator=(const ImageLock&) = delete;
  ~ImageLock() noexcept(false);

 private:
  ServiceScope hold_asts_;
};

extern constinit std::uint32_t image_generation;

// Makes every ImageLocal start afresh.
void ForgetImageLocals();

// Follows that in the child of a fork, which is a new process to VMS.
void DisownEarlierGenerations();

// False for a generation from before a fork.
bool IsOwnGeneration(std::uint32_t generation);

// A global that is made when first used. It is not destroyed as the program exits, or after a fork,
// since other threads may have been using it.
template <typename T>
class ImageLocal {
 public:
  T& operator*() {
    if (generation_ != image_generation) {
      T* const stale = std::exchange(value_, new T());
      if (stale != nullptr && IsOwnGeneration(generation_)) delete stale;
      generation_ = image_generation;
    }
    return *value_;
  }
  T* operator->() { return &**this; }

 private:
  T* value_ = nullptr;
  std::uint32_t generation_ = 0;
};

struct ThreadState {
  Pid id = kNobody;
  AccessMode mode = AccessMode::kUser;
  std::uint8_t asts_active = 0;  // A bit for each mode.
  bool initial = false;
  bool parked = false;
  int waits = 0;  // More than one if an AST waits too.
};

[[gnu::tls_model("initial-exec")]] extern constinit thread_local ThreadState this_thread;

void IdentifyThread();

inline Pid ThisThread() {
  if (this_thread.id == kNobody) [[unlikely]]
    IdentifyThread();
  return this_thread.id;
}

inline bool IsInitialThread() {
  ThisThread();
  return this_thread.initial;
}

AccessMode CurrentMode();

// Makes supervisor mode the outermost, for every thread.
void BecomeInterpreter();

// Puts this thread in a mode until the end of a block.
class InMode {
 public:
  explicit InMode(AccessMode mode) { this_thread.mode = mode; }
  InMode(const InMode&) = delete;
  InMode& operator=(const InMode&) = delete;
  ~InMode();

 private:
  const AccessMode before_ = this_thread.mode;
};

constexpr std::uint8_t BitOf(AccessMode mode) {
  return static_cast<std::uint8_t>(1 << Number(mode));
}

inline constexpr AccessMode kInsideOut[] = {AccessMode::kKernel, AccessMode::kExecutive,
                                            AccessMode::kSupervisor, AccessMode::kUser};

}  // namespace starlet
