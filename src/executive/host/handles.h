// Linux's pidfds, each of which means one process for good.
#pragma once

#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <csignal>
#include <cstdint>
#include <optional>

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

// The process's effective user. Linux tells this way from version 6.13, if it has not been reaped.
inline std::optional<UserId> UserThrough(int handle) {
  // The first version of struct pidfd_info.
  struct {
    std::uint64_t mask, cgroup;
    std::uint32_t pid, tgid, ppid, ruid, rgid, euid, egid, others[5];
  } about{};
  constexpr std::uint64_t kHasCredentials = 2;            // PIDFD_INFO_CREDS
  constexpr unsigned long kGet = _IOWR(0xFF, 11, about);  // PIDFD_GET_INFO
  if (ioctl(handle, kGet, &about) != 0 || !(about.mask & kHasCredentials)) return std::nullopt;
  return UserId{about.euid};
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
