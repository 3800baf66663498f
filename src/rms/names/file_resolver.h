// From a specification to a Linux path, for what runs or reads a file and needs no VMS name for it.
// It forgives more than RMS does; docs/reference/files.md says what.
#pragma once

#include <string>
#include <string_view>

#include "rms/names/expansion.h"

namespace starlet {

// A file that is to be written in place need not exist, but its directory must.
enum class FileIntent { kExisting, kCreate };

// An absolute Linux path, or else a device that holds no files: "MBA12", "TTA1". NLA0: is the path
// /dev/null.
struct ResolvedFile {
  std::string path;
  std::string device;
};

// `default_spec` supplies the fields that `spec` leaves out. With no file name, the result is the
// directory. A Linux path is taken as it stands, and `translate` is not called for it.
// Fails as files::Expand and files::FindFile do.
Result<ResolvedFile> ResolveFile(std::string_view spec, std::string_view default_spec,
                                 FileIntent intent, const files::Translator& translate);

// The names that ResolveFile tries, for files::CreateFile.
Result<files::Places> ExpandForgivingly(std::string_view spec, std::string_view default_spec,
                                        const files::Translator& translate);

}  // namespace starlet
