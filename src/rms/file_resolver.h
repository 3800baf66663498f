// From a VMS file specification, or a Linux path, to the file that it names.
// docs/reference/files.md has the rules.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/result.h"

namespace starlet {

// A file that is to be created need not exist, but its directory must.
enum class FileIntent { kExisting, kCreate };

// Gives a logical name's equivalences, or none if it is undefined.
using Translator = std::function<std::vector<std::string>(std::string_view logical_name)>;

// An absolute Linux path, or else a device that holds no files: "MBA12", "TTA1". NLA0: is the path
// /dev/null.
struct ResolvedFile {
  std::string path;
  std::string device;
};

// `default_spec` supplies the fields that `spec` leaves out. With no file name, the result is the
// directory. A Linux path is taken as it stands, and `translate` is not called for it.
// Fails with RMS$_FNF, DNF, DEV, NOD, PRV, LNE, or as ParseFileSpec does.
Result<ResolvedFile> ResolveFile(std::string_view spec, std::string_view default_spec,
                                 FileIntent intent, const Translator& translate);

// The Linux working directory, which is VMS's default directory. It ends in a slash.
Result<std::string> WorkingDirectory();

}  // namespace starlet
