// The state of the process's command interpreter, as its image sees it.
#pragma once

#include <functional>

#include "base/result.h"
#include "protocol/transport/dcl_context.h"

namespace starlet {

// A program that a shell started has a context of its own, which lasts as long as it does. An image
// that $CREPRC started has none: LIB$_NOCLI.
Result<protocol::DclContext> ReadCliContext();

// Keeps what `change` does to the context, unless it fails. It may call no code of the program's.
Status ChangeCliContext(const std::function<Status(protocol::DclContext&)>& change);

}  // namespace starlet
