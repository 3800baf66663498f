// Linux's pidfds, each of which means one process for good.
#pragma once

#include <sys/syscall.h>
#include <unistd.h>

#include <csignal>

#include "os/descriptor.h"
#include "os/proc.h"
#include "protocol/image_page.h"

namespace starlet::host {

inline os::Fd HandleFor(Pid process) {
  return os::Fd(static_cast<int>(syscall(SYS_pidfd_open, os::Native(process), 0)));
}

inline bool SendThrough(int handle, int signal, siginfo_t* information = nullptr) {
  return syscall(SYS_pidfd_send_signal, handle, signal, information, 0) == 0;
}

// Tells an image to look at its page.
inline bool InterruptThrough(int handle) {
  siginfo_t information{};
  information.si_signo = protocol::kInterruptSignal;
  information.si_code = SI_QUEUE;
  information.si_int = protocol::kInterruptValue;
  return SendThrough(handle, protocol::kInterruptSignal, &information);
}

}  // namespace starlet::host
