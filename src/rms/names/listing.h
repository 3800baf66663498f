// The files of one directory that match a name, in VMS's order.
#pragma once

#include <climits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "rms/names/file_name.h"
#include "rms/versions/family.h"

namespace starlet::files {

// Which names match is settled at the start, so a command never meets its own output. Which
// versions they have is asked as each is reached.
class Listing {
 public:
  // `place` has the name of `directory`, and the pattern.
  Listing(std::string directory, FileName place)
      : directory_(std::move(directory)), place_(std::move(place)) {}

  Status Read();
  std::optional<FoundFile> Next();

 private:
  struct Name {
    std::string key;  // NAME.TYPE in upper case, which is VMS's order.
    bool is_directory = false;
    std::string file;
  };

  bool Matches(const FileSpec& named) const;
  Status ReadAll();
  void LoadNextName();

  // Zero when the family has no more.
  int NextVersion(Family& family);

  std::string directory_;
  FileName place_;
  std::optional<FoundFile> only_;
  KinTable kin_;
  std::vector<Name> names_;       // The next is last,
  std::vector<Family> families_;  // here too.
  int last_number_ = INT_MAX;
};

}  // namespace starlet::files
