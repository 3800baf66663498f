// Creates, erases and renames files. Each change is safe against a crash and against others that
// are making one; rms/versions/ says how. None asks whether RMS has the file open.
#pragma once

#include <fcntl.h>

#include <cstdint>
#include <functional>
#include <optional>

#include "rms/names/lookup.h"

namespace starlet::files {

struct CreateOptions {
  int flags = O_RDWR;      // For open(2): the access, and such as O_APPEND.
  bool if_absent = false;  // FAB$V_CIF: a file that exists, in any place, is opened instead.
  bool exclusive = false;  // Or else it is RMS$_FEX, whatever its version.
  bool supersede = false;  // FAB$V_SUP: the version that is named may be replaced.
  bool maximize = false;   // FAB$V_MXV: the version that is named is only a lower bound.

  // By default these are the previous version's, or else the umask's and the directory's.
  std::optional<std::uint16_t> protection;
  std::optional<int> version_limit;  // Zero is none.
  mode_t mode = 0666;                // What the umask is applied to.

  // Is given a file that is to be overwritten, and may forbid that.
  std::function<Status(int fd)> claim;

  // Is given a new regular file before it has its name, or one at a Linux path once it is emptied.
  std::function<Status(int fd)> prepare;
};

struct CreatedFile {
  FoundFile file;
  os::Fd fd;             // None for a device that has no path.
  bool existed = false;  // It was opened as it is: by `if_absent`, or since it is a device or FIFO.
  bool superseded = false;
  bool purged = false;  // The oldest version was deleted, to keep to the limit.
  bool lower_version = false;
  bool higher_version = false;
};

// Makes a version in the first place. A Linux path or a symbolic link is overwritten instead.
// Fails as Locate does, or with RMS$_FEX, RMS$_WLD, RMS$_FUL, or RMS$_CRE past version 32767.
Result<CreatedFile> CreateFile(const Places& places, const CreateOptions& options = {});

// If it was the newest version, the next takes the plain name. A directory must be empty, or the
// failure is RMS$_MKD. A symbolic link is erased, and not what it points to.
Status EraseFile(const FoundFile& file);

struct EnteredFile {
  FoundFile file;
  bool lower_version = false;
  bool higher_version = false;
};

// With no version, `to` is one above the highest. One that exists is RMS$_ENT, and another Linux
// file system is RMS$_DEV.
Result<EnteredFile> RenameFile(const FoundFile& file, FileName to);

// Gives the file a further name, as a hard link.
Result<EnteredFile> EnterFile(const FoundFile& file, FileName to);

struct DirectoryOptions {
  std::optional<std::uint16_t> protection;
  std::optional<int> version_limit;  // By default, the parent's.
};

// Makes the directory of `name` and any above it that are missing. False if it was there already.
Result<bool> MakeDirectory(FileName& name, const DirectoryOptions& options = {});

// A file's limit covers all its versions. A directory's is the default for new files. Zero is none.
int VersionLimitOf(const FoundFile& file);
Status SetVersionLimit(const FoundFile& file, int limit);

}  // namespace starlet::files
