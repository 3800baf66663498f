#pragma once

#include <array>
#include <atomic>
#include <cstdint>

namespace starlet::protocol {

// A value in shared memory, with one writer. It is kept twice, so a reader never waits for the
// writer, even one that was killed half way.
template <typename T>
class alignas(8) Published {
 public:
  void Write(const T& value) {
    const std::uint32_t next = version_.load(std::memory_order_relaxed) + 1;
    std::atomic_thread_fence(std::memory_order_release);
    copies_[next % 2] = value;
    version_.store(next, std::memory_order_release);
  }

  // Returns what `pick` copies out of the value. It may be shown a torn one first.
  template <typename Pick>
  auto Read(Pick pick) const {
    for (;;) {
      const std::uint32_t version = version_.load(std::memory_order_acquire);
      auto picked = pick(copies_[version % 2]);
      std::atomic_thread_fence(std::memory_order_acquire);
      if (version_.load(std::memory_order_relaxed) == version) return picked;
    }
  }

  T Read() const {
    return Read([](const T& whole) { return whole; });
  }

 private:
  std::atomic<std::uint32_t> version_;
  alignas(8) std::array<T, 2> copies_;
};

}  // namespace starlet::protocol
