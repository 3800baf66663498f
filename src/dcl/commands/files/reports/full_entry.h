// A file as DIRECTORY/FULL shows it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "dcl/commands/files/file_header.h"

namespace starlet::dcl {

std::vector<std::string> FullEntry(const std::string& shown, const client::FileName& name,
                                   const FileHeader& header);

// `which` is as for FileHeader::date().
std::string DateText(const FileHeader& header, std::string_view which);

}  // namespace starlet::dcl
