// The page that an image shares with the executive. The image makes it, so it outlasts a restart of
// the executive, which believes nothing in it that could hurt anyone else.
#pragma once

#include <array>
#include <atomic>
#include <csignal>
#include <cstddef>
#include <cstdint>

#include "model/process.h"
#include "protocol/published.h"

namespace starlet::protocol {

// Tells an image that is not listening to look at its page. Linux ignores it by default.
inline constexpr int kInterruptSignal = SIGURG;
inline constexpr int kInterruptValue = 0x564D53;  // Tells ours from anyone else's.

struct alignas(8) Self {
  Identity identity;
  Profile profile;
};

// Lets one thread change its own affinity with no request. It writes the spare masks, tells Linux,
// and then flips kSecondMasks with a compare-and-swap. The executive recalls the lease by clearing
// the state, which makes that last step fail; the thread then asks instead.
struct Lease {
  static constexpr std::uint32_t kSecondMasks = 1;
  static constexpr int kThreadShift = 1;

  std::atomic<std::uint32_t> state;  // The holder's TID above that bit, or zero.
  CpuSet eligible;
  CpuSet home;
  std::array<PerImage<CpuSet>, 2> masks;
};

struct ImagePage {
  using Word = std::atomic<std::uint32_t>;

  // Written by the executive.
  Published<Self> self;
  Word events_posted;
  Word released;  // The system has been stopped.

  // A futex, on which every wait sleeps. Whoever changes what may be waited for rings it.
  Word bell;
  Word attentive;  // Threads that will look for events before they leave the library.

  Lease lease;

  // The image's Activity.
  std::array<Word, 2> event_flags;
  Word events_taken;
  Word wait_state;
  Word wait_mask;
  Word asts_owed;
  Word asts_disabled;
  Word asts_active;
  Word exit_handlers;
  Word buffered_io;
  Word no_resource_wait;
  Word wake_pending;

  Activity activity() const {
    const auto byte = [](const Word& word) { return static_cast<std::uint8_t>(word); };
    return {.event_flags = std::uint64_t{event_flags[1]} << 32 | event_flags[0],
            .events_taken = events_taken,
            .wait_mask = wait_mask,
            .asts_owed = asts_owed,
            .buffered_io = buffered_io,
            .wait_state = byte(wait_state),
            .asts_disabled = byte(asts_disabled),
            .asts_active = byte(asts_active),
            .exit_handlers = byte(exit_handlers),
            .no_resource_wait = no_resource_wait != 0,
            .wake_pending = wake_pending != 0};
  }
};

// The page of protocol 1. What a later one has added is not shared with an image that lacks it.
inline constexpr std::size_t kShortestImagePage = 1440;

// 32-bit and 64-bit programs must agree.
static_assert(sizeof(ImagePage) == 1440);

}  // namespace starlet::protocol
