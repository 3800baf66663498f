// Visits the directories that match a pattern, each before those below it.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/result.h"
#include "base/time.h"

namespace starlet::files {

// Whether a name matches a pattern of kAnyRun and kAnyOne.
bool MatchesName(std::string_view name, std::string_view pattern, bool case_sensitive);

class DirectoryWalk {
 public:
  struct Stop {
    std::string path;
    std::vector<std::string> names;  // Those below the top.
  };

  // `pattern` is what follows `top`. With none, the walk has that one stop.
  DirectoryWalk(std::string top, std::vector<std::string> pattern, bool case_sensitive);

  // Nothing at the end. A directory that cannot be read is a failure, and the walk can go on.
  Result<std::optional<Stop>> Next();

 private:
  // For each place in the pattern, and its end, whether the names so far can have led to it. So a
  // directory is visited once, however many ways it matches.
  using Progress = std::vector<bool>;

  struct Level {
    Stop stop;
    Progress progress;
    bool visited = false;

    // The subdirectories that are still to come, with the next one last.
    std::vector<std::pair<std::string, std::string>> below;  // In upper case, and as spelled.
    std::pair<std::string, std::string> last;
    std::size_t entries = 0;
    std::size_t taken = 0;         // Since the directory was read.
    std::optional<Ticks> changed;  // Its time of change then, unless that was too recent to trust.
    bool read = false;
  };

  Progress Closed(Progress progress) const;
  Progress After(const Progress& progress, const std::string& name) const;
  Status Refresh(Level& level) const;

  std::vector<std::string> pattern_;
  bool case_sensitive_;
  std::vector<Level> levels_;
};

}  // namespace starlet::files
