// Walks the files that match a name with wildcards or search lists.
#pragma once

#include <memory>

#include "rms/names/lookup.h"

namespace starlet::files {

// The order is VMS's: place by place, each directory before its subdirectories, by name whatever
// the case, and the highest version first. No wildcard enters a symbolic link. A search holds no
// descriptor, and files may be made and erased while it goes on.
class FileSearch {
 public:
  explicit FileSearch(Places places);
  FileSearch(FileSearch&&) noexcept;
  FileSearch& operator=(FileSearch&&) noexcept;
  ~FileSearch();

  // Ends with RMS$_NMF or, if nothing was found, with why the last place had nothing. A directory
  // that a wildcard matches and that cannot be read is RMS$_PRV, and the search can go on.
  Result<FoundFile> Next();

  bool ended() const;

  // The place that is being searched, or that was last.
  const FileName& place() const;

 private:
  class Walk;
  std::unique_ptr<Walk> walk_;
};

}  // namespace starlet::files
