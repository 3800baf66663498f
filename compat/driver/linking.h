// What starlet-cc adds to a command that links. Each throws sources::Failure.
#pragma once

#include <optional>
#include <string>

#include "driver/command.h"
#include "driver/host.h"

namespace starlet::driver {

// What goes before the program's own files, and what goes after.
Words LeadingLinkerOptions(const Command& command);
Words Libraries(const Command& command);

// SET COMMAND/OBJECT and MESSAGE write 64-bit objects. If `input` is one and the command is for 32
// bits, gives the path of its twin.
std::optional<std::string> WithOtherPointerSize(const Input& input, const Command& command,
                                                Host& host);

}  // namespace starlet::driver
