// A mailbox's two queues, of messages and of requests, and how they meet.
#pragma once

#include <string_view>

#include "kernel/kernel.h"
#include "kernel/mailboxes/tables.h"

namespace starlet::kernel {

Place AppendMessage(Kernel& k, MailboxUnit unit, Message message);
void DiscardMessages(Kernel& k, MailboxUnit unit);  // Of a mailbox that is being deleted.
void IndexMessage(Database& db, Place place);

// What stream reads have left of a message.
std::string_view UnreadPartOf(const Database& db, Place place);

// Completes whatever the mailbox now can.
void ServeMailbox(Kernel& k, MailboxUnit unit);

// A write takes its message with it.
void AbortIo(Kernel& k, Place place, Status status);

void ConsumeBorrowed(Kernel& k, MailboxUnit unit, Pid borrower);
void ReturnBorrowed(Kernel& k, MailboxUnit unit, Pid borrower);

}  // namespace starlet::kernel
