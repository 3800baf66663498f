// A relay lets any program have a mailbox as a standard stream. It is a further Linux process in
// the same VMS process, at the far end of a pipe. A message is a line.
#pragma once

#include "base/result.h"
#include "model/process.h"
#include "os/descriptor.h"

namespace starlet::launcher {

inline constexpr char kInputRelayOption[] = "--relay-input";
inline constexpr char kOutputRelayOption[] = "--relay-output";

// Returns the image's end of the pipe, once the relay has a channel to the mailbox.
Result<os::Fd> StartRelay(Role role, MailboxUnit unit);

// The relay's own work. The pipe is its standard input or output.
Status RunRelay(Role role, MailboxUnit unit);

}  // namespace starlet::launcher
