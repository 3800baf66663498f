// For a process that root creates under another user's UIC.
#pragma once

#include <string>
#include <vector>

#include "base/ids.h"

namespace starlet::launcher {

// Takes the user's id and groups for good. False if Linux refuses.
bool BecomeUser(UserId user);

// Root's environment may hold secrets, so only its locale, time zone and search paths carry over.
std::vector<std::string> EnvironmentFor(UserId user, const std::vector<std::string>& roots);

}  // namespace starlet::launcher
