// What the library would never ask, and so the kernel's rules do not expect.
#pragma once

#include "kernel/kernel.h"
#include "protocol/requests.h"

namespace starlet::executive {

// Checks a request's values, and that its sender is in a position to make it.
Status Screen(const kernel::Kernel& k, const kernel::Actor& actor,
              const protocol::Request& request);

// Checks with Linux that any process which a request hands over is its sender's to give.
Status CheckGift(const kernel::Kernel& k, Pid sender, const protocol::Request& request);

}  // namespace starlet::executive
