// Finding a system whose directory has been removed, as $XDG_RUNTIME_DIR is at the last logout.
//
// The directory's path is still the system's name. Its executive makes the directory again or, if
// it cannot, moves into a refuge in /tmp. Meanwhile its beacon, a socket in Linux's abstract
// namespace, tells clients to wait, and not to start a second executive.
#pragma once

#include <sys/types.h>

#include <optional>

#include "protocol/transport/directory.h"

namespace starlet::protocol {

SystemDirectory RefugeOf(const SystemDirectory& name);

// Where the system's files are, or are to be made.
SystemDirectory Locate(const SystemDirectory& name);

// It serves no requests. None if someone else has its address.
os::Fd LightBeacon(const SystemDirectory& name);

// Asks the executive to see to its files at once. Returns its user, if there is such an executive
// and it is the caller's or root's.
std::optional<uid_t> Knock(const SystemDirectory& name);

// True if no executive is running, or expected back.
bool HasEnded(const SystemDirectory& name);

}  // namespace starlet::protocol
