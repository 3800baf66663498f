// Starting a process. Its Linux parent is a launcher, a small program that this image starts when
// it first needs one. So the program has no child to reap and gets no SIGCHLD, a large or threaded
// one need not fork, and the figures of a process that outlives its creator are still reported.
#pragma once

#include "base/result.h"
#include "model/process.h"
#include "protocol/transport/launch.h"

namespace starlet {

// Fills in the order's environment and umask.
Result<Pid> Launch(const ProcessSpec& spec, protocol::Order order);

// The launcher exits when its last child has.
void DismissLauncher();

}  // namespace starlet
