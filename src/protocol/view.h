// The part of the database that every user of a system may read: a sparse file, which clients map
// and only the executive writes.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "model/machine.h"
#include "model/process.h"
#include "model/section.h"
#include "protocol/published.h"

namespace starlet::protocol {

struct alignas(8) Slot {
  ThreadSummary summary;  // Its thread is nobody if the slot is free.
  bool leased = false;    // The thread has its true affinity in its own page.
};

// The system parameters that a Machine has no room for.
struct alignas(8) LaterParameters {
  std::uint32_t count = 0;  // An older executive knows fewer than its client.
  std::array<std::uint32_t, 127> values{};
};

struct View {
  static constexpr std::size_t kNameBuckets = 1 << 16;
  static constexpr std::size_t kPidsInBlock = 2048;
  static constexpr std::size_t kPidBlocks = kPidLimit / kPidsInBlock;

  static std::size_t BucketOf(std::uint16_t group, std::string_view name) {
    std::uint32_t hash = 2166136261U ^ group;  // FNV-1a
    for (const char c : name) hash = (hash ^ static_cast<std::uint8_t>(c)) * 16777619U;
    return (hash ^ hash >> 16) % kNameBuckets;
  }

  // One that the executive does not know has its default.
  Parameters parameters() const;

  // Only a hint: the slot may be another thread's.
  const Published<Slot>& SlotOf(Pid thread) const {
    const std::size_t id = Number(thread) % kPidLimit;
    const std::size_t block = id / kPidsInBlock;
    return slots[(holes_by_pid[block / 8] >> block % 8 & 1) != 0 ? 0 : by_pid[id].load()];
  }

  Published<Machine> machine;
  std::atomic<std::uint32_t> slots_used;

  // Hints: a reader checks the slot that one leads to, and otherwise asks the executive.
  std::array<std::atomic<std::uint16_t>, kNameBuckets> by_name;
  std::array<std::atomic<std::uint16_t>, kPidLimit> by_pid;

  std::array<Published<Slot>, 1 << 16> slots;

  // The first release's file ends here. What follows reads as zeros in it, to the end of that page.
  Published<LaterParameters> later_parameters;

  // A bit for each block of by_pid that must not be read, since that may take room in the file.
  std::array<std::atomic<std::uint8_t>, kPidBlocks / 8> holes_by_pid;
  Published<SectionTotals> sections;
};

// The two parts in which a view holds the parameters.
decltype(Machine::first_parameters) FirstPartOf(const Parameters& parameters);
LaterParameters LaterPartOf(const Parameters& parameters);

// 32-bit and 64-bit programs must agree.
static_assert(sizeof(Machine) == 4128 && sizeof(Slot) == 376);
static_assert(offsetof(View, later_parameters) / 4096 == (sizeof(View) - 1) / 4096 &&
              offsetof(View, later_parameters) % 4096 != 0);

}  // namespace starlet::protocol
