// From a test's options to the executive's.
#pragma once

#include <string>
#include <vector>

#include "runtime/calls/caller.h"

namespace starlet::testing {

struct BootOptions {
  std::vector<std::string> arguments;  // For starletd.
  std::string settings;                // The text of its configuration file.
};

// `address` is that of a starlet$test_options of any release, or null.
Result<BootOptions> ReadBootOptions(Address address);

}  // namespace starlet::testing
