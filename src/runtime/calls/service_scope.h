// What happens on the way into and out of every system service.
#pragma once

#include <atomic>
#include <cerrno>

namespace starlet {

// The part of a thread's state that its signal handler reads.
struct InterruptState {
  volatile int service_depth;
  volatile bool deferred;  // An interrupt came during a service.
};

[[gnu::tls_model("initial-exec")]] extern constinit thread_local InterruptState interrupt_state;

// Does what the interrupt would have done: takes the executive's events and runs ASTs.
void ServeDeferredInterrupt();

// While one lives, no AST interrupts this thread; those that fall due run when the outermost scope
// ends, or when the service waits. It also preserves errno.
class ServiceScope {
 public:
  ServiceScope() {
    interrupt_state.service_depth = interrupt_state.service_depth + 1;
    std::atomic_signal_fence(std::memory_order_seq_cst);
  }
  ServiceScope(const ServiceScope&) = delete;
  ServiceScope& operator=(const ServiceScope&) = delete;

  // An AST may throw, or end its thread.
  ~ServiceScope() noexcept(false) {  // NOLINT(bugprone-exception-escape)
    std::atomic_signal_fence(std::memory_order_seq_cst);
    interrupt_state.service_depth = interrupt_state.service_depth - 1;
    if (interrupt_state.deferred && interrupt_state.service_depth == 0) [[unlikely]] {
      ServeDeferredInterrupt();
    }
    errno = errno_;
  }

 private:
  const int errno_ = errno;
};

// Sets the depth until the end of a block. At zero, the library is running the program's code.
class AtDepth {
 public:
  explicit AtDepth(int depth) { Set(depth); }
  AtDepth(const AtDepth&) = delete;
  AtDepth& operator=(const AtDepth&) = delete;
  ~AtDepth() { Set(before_); }

 private:
  static void Set(int depth) {
    std::atomic_signal_fence(std::memory_order_seq_cst);
    interrupt_state.service_depth = depth;
    std::atomic_signal_fence(std::memory_order_seq_cst);
  }

  const int before_ = interrupt_state.service_depth;
};

}  // namespace starlet
