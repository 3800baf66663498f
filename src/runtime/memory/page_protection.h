#pragma once

#include <prtdef.h>
#include <sys/mman.h>

#include <cstdint>

#include "base/ids.h"

namespace starlet::memory {

// A PRT$C_ code, which names the outermost modes that may read a page and write it.
enum class PageProtection : std::uint8_t {};

constexpr bool IsProtectionCode(std::uint32_t code) {
  return code != PRT$C_RESERVED && code <= PRT$C_UR;
}

// For `mode`, and those inside it.
constexpr PageProtection ProtectionFor(AccessMode mode, bool writable) {
  constexpr std::uint8_t kRead[] = {PRT$C_KR, PRT$C_ER, PRT$C_SR, PRT$C_UR};
  constexpr std::uint8_t kWrite[] = {PRT$C_KW, PRT$C_EW, PRT$C_SW, PRT$C_UW};
  return PageProtection{(writable ? kWrite : kRead)[Number(mode)]};
}

// Linux has one mode for the whole program, so a page allows what it allows its owner.
constexpr int ForLinux(PageProtection protection, AccessMode owner) {
  // By code, how many modes may, counted from kernel mode outwards.
  constexpr std::uint8_t kReaders[] = {0, 0, 1, 1, 4, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4};
  constexpr std::uint8_t kWriters[] = {0, 0, 1, 0, 4, 2, 1, 0, 3, 2, 1, 0, 3, 2, 1, 0};
  return (Number(owner) < kReaders[Number(protection)] ? PROT_READ : PROT_NONE) |
         (Number(owner) < kWriters[Number(protection)] ? PROT_WRITE : PROT_NONE);
}

// Of a page that belongs to user mode.
constexpr PageProtection FromLinux(int protection) {
  const bool readable = (protection & (PROT_READ | PROT_WRITE)) != 0;
  return ProtectionFor(readable ? AccessMode::kUser : AccessMode::kKernel,
                       (protection & PROT_WRITE) != 0);
}

}  // namespace starlet::memory
