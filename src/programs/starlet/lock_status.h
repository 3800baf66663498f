#pragma once

#include <map>
#include <string>

#include "base/ids.h"
#include "protocol/transport/connection.h"

namespace starlet::command {

// The part of `starlet status` about locks. It prints nothing if there is none to be seen.
void PrintLocks(protocol::Observer& executive, const std::map<Pid, std::string>& process_names);

}  // namespace starlet::command
