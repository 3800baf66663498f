#pragma once

#include "executive/accounts.h"
#include "kernel/kernel.h"
#include "protocol/messages.h"

namespace starlet::executive {

// Gives an attached image's request to the kernel's rule for it, and leaves the transaction open.
protocol::Answer Dispatch(kernel::Kernel& k, const Accounts& accounts, const kernel::Actor& actor,
                          protocol::Request request);

}  // namespace starlet::executive
