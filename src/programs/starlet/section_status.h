#pragma once

#include "protocol/transport/connection.h"

namespace starlet::command {

// The part of `starlet status` that lists global sections. It is empty if the user has none.
void PrintSections(protocol::Observer& executive);

}  // namespace starlet::command
