// The files that are to be checked.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace starlet::check {

class Tree {
 public:
  // Takes the files that are named, and those within the directories. Of several versions of a file
  // it takes the highest. Throws sources::Failure.
  explicit Tree(const std::vector<std::string>& paths);

  const std::set<std::string>& files() const { return files_; }
  // `type` is in lower case, with its dot.
  std::vector<std::string> OfType(std::string_view type) const;
  // The same of one directory, even if only a procedure there was named.
  std::vector<std::string> OfTypeIn(const std::string& directory, std::string_view type) const;
  bool WasNamed(const std::string& file) const { return named_.contains(file); }

  // The file that `spec` names, from `directory`. Its logical names cannot be known, so if it is
  // not there, any file that has its name will do, and the nearest is taken.
  std::optional<std::string> Find(const std::string& directory, std::string_view spec) const;

 private:
  std::set<std::string> files_;
  std::set<std::string> named_;
  std::multimap<std::string, std::string> by_name_;  // In lower case, less directory and version.
};

// One spelling for each file, with no "." or "..".
std::string NormalPath(const std::string& path);

}  // namespace starlet::check
