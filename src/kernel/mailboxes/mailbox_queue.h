// A mailbox's two queues, of messages and of requests, and how they meet.
#pragma once

#include <absl/functional/function_ref.h>

#include <algorithm>

#include "kernel/kernel.h"
#include "kernel/mailboxes/tables.h"

namespace starlet::kernel {

// Even an empty message takes room, or a mailbox could hold any number.
constexpr std::uint32_t RoomFor(std::size_t size) {
  return std::max(static_cast<std::uint32_t>(size), 1U);
}

// Charges an image for a request until it completes.
PendingIo BeginIo(Kernel& k, Pid image, MailboxIo io);

void AppendMessage(Kernel& k, MailboxUnit unit, Message message);

// Completes whatever the mailbox now can.
void ServeMailbox(Kernel& k, MailboxUnit unit);

using IoFilter = absl::FunctionRef<bool(const PendingIo&)>;
void FinishPending(Kernel& k, MailboxUnit unit, Status status, IoFilter which);
void AbortWrites(Kernel& k, MailboxUnit unit, Status status, IoFilter which);  // And their messages

void ConsumeBorrowed(Kernel& k, MailboxUnit unit, Pid borrower);
void ReturnBorrowed(Kernel& k, MailboxUnit unit, Pid borrower);

}  // namespace starlet::kernel
