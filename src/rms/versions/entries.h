// The entries of a Linux directory, and which file and version each is.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "base/result.h"

namespace starlet::files {

// Entries that start so are files on their way to a name, or left on the way by a crash.
inline constexpr std::string_view kTransientPrefix = ";starlet.";

// "a.b;3" is version 3 of the stem "a.b". Any other entry is a stem alone, and has the number 0.
struct EntryName {
  std::string_view stem;
  int number = 0;

  // A VMS disk writes a file with no type as "A.;3". So the versions of "a." are "a..;n".
  std::string_view file() const;
};

EntryName SplitEntry(std::string_view entry);

// The entry of an older version of `file`.
std::string OlderEntry(std::string_view file, int number);

struct Entry {
  std::string_view text;
  EntryName name;
  bool is_directory = false;  // Not a symbolic link to one.
};

// Visits all but ".", ".." and transient entries, and counts them. Here and in the rest of this
// folder, a directory's path ends in a slash. Fails with RMS$_DNF or RMS$_PRV.
Result<std::size_t> ForEachEntry(const std::string& directory,
                                 const std::function<void(const Entry&)>& visit);

// Removes a directory that has nothing in it but transient entries. Otherwise it is RMS$_MKD.
Status RemoveDirectory(const std::string& path);

// As os::StatusOfErrno, and with the failures that only names have.
Status NameFailure();

}  // namespace starlet::files
