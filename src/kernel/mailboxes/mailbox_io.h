// Reading and writing mailboxes: $QIO and $CANCEL.
#pragma once

#include <string>

#include "kernel/kernel.h"
#include "kernel/mailboxes/tables.h"

namespace starlet::kernel {

// A request that is accepted completes through its ticket, at once or later. A mask that denies
// logical I/O refuses it with SS$_NOLOG_IO.
Status QueueIo(Kernel& k, const Actor& actor, MailboxIo io);

Status CancelIo(Kernel& k, Pid image, Channel channel);

// Writes a message that nobody waits for, or drops it.
void WriteOnBehalfOf(Kernel& k, const Actor& writer, MailboxUnit unit, std::string data);

void AddMailboxIoRules(Rules& rules);

}  // namespace starlet::kernel
