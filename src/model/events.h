// What the executive tells an image unasked.
#pragma once

#include <efndef.h>

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "base/ids.h"
#include "base/status.h"
#include "base/time.h"
#include "model/locks/lock.h"

namespace starlet {

// An image's own number for something that it has started.
enum class Token : std::uint64_t {};

// An event flag's number, once checked.
enum class Flag : std::uint8_t { kNone = EFN$C_ENF };
inline constexpr int kFlagsPerCluster = 32;

constexpr int FlagClusterOf(Flag flag) { return Number(flag) / kFlagsPerCluster; }
constexpr std::uint32_t BitOf(Flag flag) { return 1U << Number(flag) % kFlagsPerCluster; }
constexpr bool IsLocal(Flag flag) { return FlagClusterOf(flag) < 2; }
constexpr bool IsCommon(Flag flag) { return FlagClusterOf(flag) == 2 || FlagClusterOf(flag) == 3; }

// Goes with a request that completes later. The executive sets the flag if it is a common one, so
// that others see it even while the requester is suspended.
struct Ticket {
  Token token{};
  Flag flag = Flag::kNone;
  STARLET_FIELDS(token, flag)

  constexpr bool IsSound() const { return flag == Flag::kNone || IsLocal(flag) || IsCommon(flag); }
};

// Laid out as an I/O status block is filled.
struct Outcome {
  Status status;
  std::uint16_t count = 0;
  std::uint32_t information = 0;
  std::string data;
  STARLET_FIELDS(status, count, information, data)
};

struct Completed {
  Token token{};
  Outcome outcome;
  STARLET_FIELDS(token, outcome)
};

// The request is forgotten: no flag, no AST.
struct Withdrawn {
  Token token{};
  STARLET_FIELDS(token)
};

struct Woken {};
struct ResourceFreed {};
struct SchedulingChanged {};  // A suspension or a hold has begun or ended.
struct PurgeWorkingSet {};
struct DumpNow {};

struct ForcedExit {
  Status status;
  STARLET_FIELDS(status)
};

// Run the exit handlers from this mode inward, and go.
struct Deleted {
  AccessMode handlers_from{};
  STARLET_FIELDS(handlers_from)
};

struct Signalled {
  Status condition;
  std::vector<std::uint64_t> arguments;
  STARLET_FIELDS(condition, arguments)
};

// A lock's blocking AST is due. With no routine, the one that was due no longer is.
struct LockBlocks {
  LockId lock = kNoLock;
  BlockingAst ast;
  STARLET_FIELDS(lock, ast)
};

// Events are saved, so a new kind goes last.
using Event = std::variant<Completed, Withdrawn, Woken, ResourceFreed, SchedulingChanged,
                           PurgeWorkingSet, DumpNow, ForcedExit, Deleted, Signalled, LockBlocks>;

// Events are numbered for each image, and the numbers wrap.
constexpr bool IsAfter(std::uint32_t number, std::uint32_t other) {
  return static_cast<std::int32_t>(number - other) > 0;
}

// The arguments of $SETIMR.
struct TimerSpec {
  Ticket ticket;
  Ticks interval{};
  std::uint64_t request_id = 0;
  bool cpu_time = false;
  STARLET_FIELDS(ticket, interval, request_id, cpu_time)
};

// The arguments of $WFLOR and $WFLAND.
struct FlagWait {
  std::uint32_t mask = 0;
  bool all = false;
  STARLET_FIELDS(mask, all)

  constexpr bool SatisfiedBy(std::uint32_t flags) const {
    return all ? (flags & mask) == mask : (flags & mask) != 0;
  }
};

}  // namespace starlet
