// Mailboxes, their messages and requests, and the channels to them.
#pragma once

#include <optional>
#include <string>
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
  std::optional<PendingIo> write;  // Completes when the message is read.
  Pid borrower = kNobody;
  Payer payer;
  STARLET_FIELDS(data, end_of_file, writer, write, borrower, payer)
};

struct Mailbox {
  MailboxState state;
  bool permanent = false;
  std::uint32_t readers = 0;
  std::uint32_t writers = 0;
  std::uint32_t room_taken = 0;
  std::vector<PendingIo> pending;  // All but writes, oldest first.
  std::vector<Pid> waiters;        // Images that wait for room.
  JobId charged{};
  std::optional<NameKey> logical_name;
  Payer payer;
  STARLET_FIELDS(state, permanent, readers, writers, room_taken, pending, waiters, charged,
                 logical_name, payer)
};

inline constexpr TableName<std::pair<Pid, Channel>, Assignment> kChannels{15};  // By image
inline constexpr TableName<MailboxUnit, Mailbox> kMailboxes{16};
inline constexpr TableName<std::pair<MailboxUnit, Serial>, Message> kMessages{17};

// What a temporary mailbox takes from its creator's BYTLM.
constexpr std::uint32_t BytesFor(std::uint32_t buffer_quota) { return buffer_quota + 256; }

}  // namespace starlet::kernel
