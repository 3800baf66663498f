#pragma once

#include "kernel/kernel.h"

namespace starlet::kernel {

// Tells a process's termination mailbox how it ended. The message is dropped if the mailbox is
// gone, full, too small, or closed to the process.
void SendTerminationMessage(Kernel& k, Pid pid);

}  // namespace starlet::kernel
