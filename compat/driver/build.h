// Carries out a command: preprocesses each C file, rewrites it, and then has the host's compiler do
// what was asked, with the rewritten files in place of the originals.
#pragma once

#include <string>

#include "driver/command.h"
#include "driver/host.h"

namespace starlet::driver {

// These throw sources::Failure and CompilerFailed.
void Build(const Command& command);

// Leaves the last C or C++ file in `preprocessed`, even if it then fails to compile.
void Build(const Command& command, Host& host, std::string& preprocessed);

}  // namespace starlet::driver
