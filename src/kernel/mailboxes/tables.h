// Mailboxes, their messages and requests, and the channels to them.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "kernel/database.h"
#include "kernel/names/tables.h"
#include "model/mailbox.h"

namespace starlet::kernel {

struct Assignment {
  MailboxUnit unit{};
  bool reads = false;
  bool writes = false;
  STARLET_FIELDS(unit, reads, writes)
};

// A request that a mailbox has not yet completed.
struct PendingIo {
  Pid image = kNobody;
  MailboxIo io;
  STARLET_FIELDS(image, io)
};

struct Message {
  std::string data;
  bool end_of_file = false;
  Pid writer = kNobody;
  std::optional<PendingIo> version_1_write;  // Moved to kPendingIo as it is restored.
  Pid borrower = kNobody;
  Payer payer;
  STARLET_FIELDS(data, end_of_file, writer, version_1_write, borrower, payer)
};

struct Mailbox {
  MailboxState state;
  bool permanent = false;
  std::uint32_t readers = 0;
  std::uint32_t writers = 0;
  std::uint32_t room_taken = 0;
  std::vector<PendingIo> version_1_pending;  // These two are moved to tables as they are restored.
  std::vector<Pid> version_1_waiters;
  JobId charged{};
  std::optional<NameKey> logical_name;
  Payer payer;
  STARLET_FIELDS(state, permanent, readers, writers, room_taken, version_1_pending,
                 version_1_waiters, charged, logical_name, payer)
};

inline constexpr TableName<std::pair<Pid, Channel>, Assignment> kChannels{15};  // By image
inline constexpr TableName<MailboxUnit, Mailbox> kMailboxes{16};

// A message's or a request's place in its mailbox. A write that is pending has its message's.
using Place = std::pair<MailboxUnit, Serial>;

inline constexpr TableName<Place, Message> kMessages{17};
inline constexpr TableName<Place, PendingIo> kPendingIo{48};
inline constexpr TableName<Place, std::uint32_t> kStreamed{
    49};  // Bytes gone from a message's front

// The images that wait for room, each with the size of its shortest message.
inline constexpr TableName<std::pair<MailboxUnit, Pid>, std::uint32_t> kRoomWaiters{50};

// What ends a pending request. It may have several.
enum class Cue : std::uint8_t {
  kMessage,
  kNoMessage,
  kReader,
  kNoReader,
  kWriter,
  kNoWriter,
  kUnreadMessage,
  kUnservedRead,
  kRoom,
};

inline constexpr IndexName<std::pair<std::pair<MailboxUnit, Cue>, Serial>, Nothing> kIoByCue{51};
inline constexpr IndexName<std::pair<std::pair<Pid, Channel>, std::pair<MailboxFunction, Serial>>,
                           MailboxUnit>
    kIoByChannel{52};

// A message that is not on loan is under kNobody.
inline constexpr IndexName<std::pair<std::pair<MailboxUnit, Pid>, Serial>, Nothing>
    kMessagesByBorrower{53};

// How far a mailbox has got with waking those who wait for room.
struct Turn {
  Pid last_woken = kNobody;
  std::optional<Ticks> review;
};
inline constexpr IndexName<MailboxUnit, Turn> kTurns{54};
inline constexpr IndexName<std::pair<Ticks, MailboxUnit>, Nothing> kReviews{55};

// What a temporary mailbox takes from its creator's BYTLM.
constexpr std::uint32_t BytesFor(std::uint32_t buffer_quota) { return buffer_quota + 256; }

}  // namespace starlet::kernel
