// The starlet command's subcommands. Each returns an exit code.
#pragma once

#include <string>
#include <vector>

namespace starlet::command {

// Runs a program in a private system. `options` are for its executive.
int Run(const std::vector<std::string>& options, const std::vector<std::string>& program);

int ShowStatus();
int Stop();

}  // namespace starlet::command
