#include "runtime/image/image_local.h"

#include <pthread.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>

#include "os/proc.h"

namespace starlet {
namespace {

pthread_mutex_t image_mutex = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
constinit std::atomic<AccessMode> outermost_mode = AccessMode::kUser;
constinit std::uint32_t first_own_generation = 0;

}  // namespace

constinit std::uint32_t image_generation = 1;
constinit thread_local ThreadState this_thread;
constinit thread_local InterruptState interrupt_state{};

ImageLock::ImageLock() { pthread_mutex_lock(&image_mutex); }
ImageLock::~ImageLock() noexcept(false) { pthread_mutex_unlock(&image_mutex); }

void ForgetImageLocals() {
  image_mutex = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
  ++image_generation;
  outermost_mode = AccessMode::kUser;
  this_thread = {.waits = this_thread.waits};
}

void DisownEarlierGenerations() { first_own_generation = image_generation; }
bool IsOwnGeneration(std::uint32_t generation) { return generation >= first_own_generation; }

void IdentifyThread() {
  this_thread.id = os::PidOf(gettid());
  this_thread.initial = this_thread.id == os::PidOf(getpid());
}

AccessMode CurrentMode() { return std::min(this_thread.mode, outermost_mode.load()); }

void BecomeInterpreter() { outermost_mode = AccessMode::kSupervisor; }

// ASTs of the outer mode may have been waiting.
InMode::~InMode() {
  if (std::exchange(this_thread.mode, before_) != before_) interrupt_state.deferred = true;
}

}  // namespace starlet
