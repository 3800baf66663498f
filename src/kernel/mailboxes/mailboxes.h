// Mailboxes and the channels to them: $CREMBX, $DELMBX, $ASSIGN and $DASSGN. An image numbers its
// own channels.
#pragma once

#include "kernel/kernel.h"
#include "kernel/mailboxes/tables.h"

namespace starlet::kernel {

// Assigns the channel to a new mailbox, or to the one that already has the logical name.
Result<MailboxUnit> CreateMailbox(Kernel& k, const Actor& actor, const MailboxSpec& spec,
                                  ChannelSpec channel);

Status MarkMailboxForDeletion(Kernel& k, const Actor& actor, Channel channel);

Status Assign(Kernel& k, const Actor& actor, MailboxUnit unit, ChannelSpec channel);
Status Deassign(Kernel& k, Pid image, Channel channel);
void DeassignAll(Kernel& k, Pid image);

Result<Assignment> AssignmentOf(const Kernel& k, Pid image, Channel channel);
Result<MailboxState> DescribeMailbox(const Kernel& k, const Actor& actor, MailboxUnit unit);

void AddMailboxRules(Rules& rules);

}  // namespace starlet::kernel
