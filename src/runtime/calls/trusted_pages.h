// Pages that have passed a probe, for a caller that passes the same buffers over and over and
// cannot pay for a system call each time. Only munmap or mprotect behind the library's back leaves
// a page trusted that should not be.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>

#include "runtime/calls/caller.h"
#include "runtime/calls/touch.h"

namespace starlet {

class TrustedPages {
 public:
  [[gnu::always_inline]] bool Allow(Address address, std::size_t size, Touch access) const {
    const auto begin = static_cast<std::uintptr_t>(address);
    if (size <= kSmallestPage - begin % kSmallestPage) [[likely]] {
      return Allows(begin / kSmallestPage, access) || size == 0;
    }
    if (begin + size < begin) return false;
    const std::uintptr_t last = (begin + size - 1) / kSmallestPage;
    for (std::uintptr_t page = begin / kSmallestPage; Allows(page, access); ++page) {
      if (page == last) return true;
    }
    return false;
  }

  // The range has just passed a probe.
  void Add(Address address, std::size_t size, Touch access) {
    const auto begin = static_cast<std::uintptr_t>(address);
    if (size == 0 || size > kCount * kSmallestPage) return;
    for (auto page = begin / kSmallestPage; page <= (begin + size - 1) / kSmallestPage; ++page) {
      if (Allows(page, access)) continue;
      entries_[page % kCount].store(EntryFor(page) - (access == Touch::kRead), kRelaxed);
    }
  }

  void Forget() {
    for (std::atomic<std::uintptr_t>& entry : entries_) {
      if (entry.load(kRelaxed) != 0) entry.store(0, kRelaxed);
    }
  }

 private:
  static constexpr std::size_t kCount = 128;
  static constexpr std::memory_order kRelaxed = std::memory_order_relaxed;

  // Its low bit is for a page that may be written.
  static constexpr std::uintptr_t EntryFor(std::uintptr_t page) { return (page + 1) << 1 | 1; }

  bool Allows(std::uintptr_t page, Touch access) const {
    return (entries_[page % kCount].load(kRelaxed) | (access == Touch::kRead)) == EntryFor(page);
  }

  std::array<std::atomic<std::uintptr_t>, kCount> entries_{};
};

[[gnu::visibility("hidden")]] inline constinit TrustedPages trusted_pages;

}  // namespace starlet
