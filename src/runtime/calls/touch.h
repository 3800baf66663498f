// Whether memory is there, found without a fault or a lock.
#pragma once

#include <linux/futex.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <cstdint>

namespace starlet {

enum class Touch { kRead, kWrite };

inline constexpr std::uintptr_t kSmallestPage = 4096;

// Has Linux touch the longword that holds an address: a futex call reports a fault as EFAULT, and
// no sandbox forbids it.
inline bool LinuxCanTouch(std::uintptr_t address, Touch access) {
  const std::uintptr_t word = address & ~std::uintptr_t{3};
  int idle = 0;
  const long result =
      access == Touch::kRead
          ? syscall(SYS_futex, word, FUTEX_CMP_REQUEUE_PRIVATE, 0, nullptr, &idle, 0)
          : syscall(SYS_futex, &idle, FUTEX_WAKE_OP_PRIVATE, 0, nullptr, word,
                    FUTEX_OP(FUTEX_OP_ADD, 0, FUTEX_OP_CMP_EQ, 0x7ff));
  return result >= 0 || errno != EFAULT;
}

}  // namespace starlet
