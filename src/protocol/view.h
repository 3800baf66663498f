// The part of the database that every user of a system may read: a sparse file, which clients map
// and only the executive writes.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <string_view>

#include "model/machine.h"
#include "model/process.h"
#include "protocol/published.h"

namespace starlet::protocol {

struct alignas(8) Slot {
  ThreadSummary summary;  // Its thread is nobody if the slot is free.
  bool leased = false;    // The thread has its true affinity in its own page.
};

struct View {
  static constexpr std::size_t kNameBuckets = 1 << 16;

  static std::size_t BucketOf(std::uint16_t group, std::string_view name) {
    std::uint32_t hash = 2166136261U ^ group;  // FNV-1a
    for (const char c : name) hash = (hash ^ static_cast<std::uint8_t>(c)) * 16777619U;
    return (hash ^ hash >> 16) % kNameBuckets;
  }

  Published<Machine> machine;
  std::atomic<std::uint32_t> slots_used;

  // Hints: a reader checks the slot that one leads to, and otherwise asks the executive.
  std::array<std::atomic<std::uint16_t>, kNameBuckets> by_name;
  std::array<std::atomic<std::uint16_t>, kPidLimit> by_pid;

  std::array<Published<Slot>, 1 << 16> slots;
};

// 32-bit and 64-bit programs must agree.
static_assert(sizeof(Machine) == 4128 && sizeof(Slot) == 376);

}  // namespace starlet::protocol
