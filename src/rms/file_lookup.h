// Finds VMS names in Linux directories, whatever their case.
#pragma once

#include <span>
#include <string>

#include "base/result.h"
#include "rms/file_resolver.h"
#include "text/file_spec.h"

namespace starlet {

bool IsDirectory(const std::string& path);

// Descends from the Linux root through `names`. The result ends in a slash.
Result<std::string> FindDirectory(std::span<const std::string> names);

// Finds the name, type and version of `spec` in `directory`, which ends in a slash.
Result<std::string> FindFile(const std::string& directory, const FileSpec& spec, FileIntent intent);

// Checks an absolute Linux path, spelled exactly.
Status CheckPath(const std::string& path, FileIntent intent);

}  // namespace starlet
