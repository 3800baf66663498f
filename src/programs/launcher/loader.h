#pragma once

#include <string>
#include <vector>

#include "os/descriptor.h"
#include "protocol/transport/launch.h"

namespace starlet::launcher {

// The life of a new process until its image starts. What goes wrong here becomes its final status.
// `descriptors` are protocol::LaunchDescriptors.
[[noreturn]] void Load(const protocol::Launch& launch, std::vector<os::Fd> descriptors,
                       const std::string& system);

}  // namespace starlet::launcher
