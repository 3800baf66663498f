// Finds the directory or the one file that a name without wildcards stands for.
#pragma once

#include <string>

#include "base/result.h"
#include "os/descriptor.h"
#include "rms/names/expansion.h"

namespace starlet::files {

// As $PARSE does, checks the node, the device and the directories before the first wild one, and
// gives `name` Linux's spelling of those. The result is their path, which ends in a slash, or is
// empty for a device that holds no files. Fails with RMS$_NOD, DEV, DNF or PRV.
Result<std::string> Locate(FileName& name);

// As Locate, for the first place that there is, or else the last. The name is also made ready to be
// written out and read back as the same file, for which it may have to keep its case.
struct ParsedName {
  FileName name;
  Result<std::string> directory;
};
ParsedName LocateFirst(const Places& places);

// Whether a search list goes on to its next place after this failure.
bool IsAbsence(Status status);

// The file in the first place that has it. Fails as the last place does: as Locate, or with
// RMS$_FNF, RMS$_VER or RMS$_WLD.
Result<FoundFile> FindFile(const Places& places);

// The same in one directory, which `place` names.
Result<FoundFile> FindIn(const std::string& directory, const FileName& place);

struct OpenedFile {
  FoundFile file;
  os::Fd fd;  // None for a device that has no path.
};

// `flags` are open(2)'s. The descriptor is of the version that is named, whoever is making others.
Result<OpenedFile> OpenFile(const Places& places, int flags);

// The VMS name of an absolute Linux path, with its version: "/a/b.c;3" is DKA0:[a]b.c;3.
Result<FoundFile> FileAt(const std::string& path);

// Where a file that was found is now, since making or erasing another version can move it.
Result<FoundFile> FindAgain(const FoundFile& file);

// The system's status behind one of this layer's failures, for FAB$L_STV, or zero.
std::uint32_t DetailOf(Status failure);

}  // namespace starlet::files
