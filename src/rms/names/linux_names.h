// Between a VMS name and type, and the entry that Linux has for them.
#pragma once

#include <optional>
#include <string>

#include "rms/names/file_name.h"
#include "rms/versions/family.h"

namespace starlet::files {

inline constexpr std::string_view kDirectoryType = "DIR";

// "a.b", or "a" if the type is empty.
std::string EntryOf(const FileSpec& spec);

// On Linux "libm.so.6" is a name of its own, and writing "log.2024.1" must spare "log.2024". If the
// version follows a period, this is the specification in which it is the type instead.
std::optional<FileSpec> AsLinuxReadsIt(const FileSpec& spec);

Match MatchOf(const FileName& name);

// Gives `spec` the name and type of an entry. A directory's type is DIR.
void NameAfterEntry(FileSpec& spec, std::string_view entry, bool is_directory);

// `place` has the directory that the family is in.
FoundFile VersionOf(const Family& family, int number, FileName place);

// The path of a directory in `parent`, without a final slash. A symbolic link to one will do.
std::optional<std::string> FindSubdirectory(const std::string& parent, const std::string& name,
                                            Match match);

// Why something is not to be found in `directory`: RMS$_PRV, or else `not_found`.
Status Missing(const std::string& directory, Status not_found);

inline std::string DirectoryOfPath(const std::string& path) {
  return path.substr(0, path.rfind('/') + 1);
}
inline std::string EntryOfPath(const std::string& path) { return path.substr(path.rfind('/') + 1); }

}  // namespace starlet::files
