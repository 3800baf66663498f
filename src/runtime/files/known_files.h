// Linux cannot find a file by its number. So an image remembers where the files were whose
// identifications it has been given: at least the last 10,000.
#pragma once

#include <string>

#include "rms/names/file_facts.h"

namespace starlet {

// The identification of the file or directory at `path`, which is remembered.
Result<files::Fid> IdentifyFile(const std::string& path);

// Where it is now, even if it has become an older version. A directory's path has no final slash.
// Fails with RMS$_FNF.
Result<std::string> PathOfFid(const files::Fid& id);

}  // namespace starlet
