// The state of the process's command interpreter, as its image sees it.
#pragma once

#include "base/result.h"
#include "protocol/transport/dcl_context.h"

namespace starlet {

// A program that a shell started has a context of its own, which lasts as long as it does. An image
// that $CREPRC started has none: LIB$_NOCLI.
Result<protocol::DclContext> ReadCliContext();

// Both are empty for a program that no DCL started.
Result<protocol::ImageCommand> ReadImageCommand();
Result<protocol::DclDefinitions> ReadCliDefinitions();

}  // namespace starlet
