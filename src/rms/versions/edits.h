// Adds, removes and moves versions.
//
// Each takes the name's lock, and then makes steps that Linux does atomically, in an order in which
// the plain name is never missing and no version is without a name. A new version is made under a
// transient name; the plain file is linked as NAME;n; and the new one is renamed over the plain
// name. To remove the newest, the next is renamed over it.
#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>

#include "os/descriptor.h"
#include "rms/versions/family.h"

namespace starlet::files {

// A version that exists, as it was when it was found.
struct VersionAt {
  std::string directory;
  std::string name;  // As Linux spells it.
  int number = 0;
  std::uint64_t inode = 0;  // Zero if it is not known.
  bool literal = false;
};

// A version that is to be.
struct NewVersion {
  std::string directory;
  std::string name;
  std::string version;  // As a specification has it. None is one above the highest.
  Match match = Match::kCaseBlind;
  bool only_first = false;  // Any version that exists makes it RMS$_FEX.
  bool supersede = false;
  bool maximize = false;
  std::optional<int> limit;
};

struct PlacedVersion {
  std::string name;
  std::string path;
  int number = 0;
  bool has_twin = false;
  bool superseded = false;
  bool purged = false;
  bool lower_exists = false;
  bool higher_exists = false;
};

// How a new file is opened and made ready. `previous` is the newest version's path, or empty.
struct FileMaker {
  int flags = 0;
  mode_t mode = 0;  // Of a first version. A later one starts as its owner's alone.
  std::function<Status(int fd, const std::string& previous)> prepare;
};

// Fails with RMS$_FEX also if the name is that of something that is not a regular file.
Result<PlacedVersion> CreateVersion(const NewVersion& wanted, const FileMaker& maker, os::Fd& fd);

Status EraseVersion(const VersionAt& version);
Result<PlacedVersion> MoveVersion(const VersionAt& version, const NewVersion& wanted);
Result<PlacedVersion> LinkVersion(const std::string& path, const NewVersion& wanted);

}  // namespace starlet::files
