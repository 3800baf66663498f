// What goes into a library, and what is shown of it.
#pragma once

#include <string>
#include <vector>

#include "cld/command.h"
#include "modules/library.h"
#include "rms/client/file_names.h"

namespace starlet::librarian {

// The modules that a file holds, without their times. `name`, if given, is for a text module.
// Throws verbs::Refusal and client::FileError.
std::vector<modules::Module> ModulesIn(const client::FileName& file, modules::LibraryType type,
                                       const std::string& name);

// Whether a name fits any of the patterns, which may have wildcards.
bool IsAmong(const std::string& name, const std::vector<std::string>& patterns);

// What /LIST writes.
std::string Listing(const modules::Library& library, const std::string& file,
                    const cld::Command& command);

}  // namespace starlet::librarian
