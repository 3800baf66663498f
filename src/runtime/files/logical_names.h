// The logical names that files and devices go by.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "model/logical.h"

namespace starlet {

// A name's values in LNM$FILE_DEV, without the header that marks a process-permanent file. Names
// of a mode outside `mode` are passed over.
std::vector<Equivalence> TranslateInFileTables(std::string_view name,
                                               std::optional<AccessMode> mode = std::nullopt);

// A files::Translator. A program that is not yet a VMS process has the SYS$DISK that every process
// starts with, so merely to open a file does not make it one.
std::vector<Equivalence> TranslateForFiles(std::string_view name);

}  // namespace starlet
