// The most versions that a file keeps, and the default for a directory's new files. Zero is no
// limit.
#pragma once

#include <string>

#include "base/status.h"

namespace starlet::files {

// Fails with RMS$_SUPPORT where there are no extended attributes.
Status SetFamilyLimit(const std::string& directory, const std::string& name, int limit);
Status SetDirectoryLimit(const std::string& directory, int limit);
int DirectoryLimit(const std::string& directory);

}  // namespace starlet::files
