// The last step in starting an image, whether for $CREPRC or for an interpreter.
#pragma once

#include <string>
#include <vector>

#include "base/status.h"

namespace starlet {

void SetVariable(std::vector<std::string>& environment, std::string name, const std::string& value);

// Replaces this program with another, which will know its system and report its final status.
// Returns only if it fails.
Status ExecuteImage(const std::string& path, const std::vector<std::string>& arguments,
                    std::vector<std::string> environment, const std::string& system);

}  // namespace starlet
