#include "check/tree.h"

#include <algorithm>
#include <filesystem>

#include "base/ascii.h"
#include "sources/files.h"

namespace starlet::check {
namespace {

namespace fs = std::filesystem;

// A file with no version is the newest.
std::uint64_t VersionOf(std::string_view path) {
  return ParseUnsigned(path.substr(path.rfind(';') + 1)).value_or(UINT64_MAX);
}

std::set<std::string> FilesWithin(const std::string& directory) {
  std::map<std::string, std::set<std::string>> newest;
  for (fs::recursive_directory_iterator
           entry(directory, fs::directory_options::skip_permission_denied),
       end;
       entry != end; ++entry) {
    const std::string path = NormalPath(entry->path());
    if (sources::NameOf(path).starts_with('.')) entry.disable_recursion_pending();
    if (!sources::IsFile(path)) continue;
    auto& kept = newest[sources::DirectoryOf(path) + Downcase(sources::NameOf(path))];
    if (!kept.empty() && VersionOf(*kept.begin()) < VersionOf(path)) kept.clear();
    if (kept.empty() || VersionOf(*kept.begin()) == VersionOf(path)) kept.insert(path);
  }
  std::set<std::string> files;
  for (auto& [name, paths] : newest) files.merge(paths);
  return files;
}

}  // namespace

std::string NormalPath(const std::string& path) { return fs::path(path).lexically_normal(); }

Tree::Tree(const std::vector<std::string>& paths) {
  std::set<std::string> around;
  for (const std::string& path : paths) {
    if (fs::is_directory(path)) {
      files_.merge(FilesWithin(path));
    } else if (const std::optional<std::string> file = sources::Find("", path)) {
      files_.insert(*named_.insert(NormalPath(*file)).first);
      // A build reaches the files around it.
      if (sources::TypeOf(*file) == ".com" || sources::TypeOf(*file) == ".mms") {
        around.merge(FilesWithin(sources::DirectoryOf(*file) + '.'));
      }
    } else {
      throw sources::Failure(path + ": no such file or directory");
    }
  }
  around.insert(files_.begin(), files_.end());
  for (const std::string& file : around) by_name_.emplace(Downcase(sources::NameOf(file)), file);
}

std::vector<std::string> Tree::OfType(std::string_view type) const {
  std::vector<std::string> files;
  std::ranges::copy_if(files_, std::back_inserter(files),
                       [&](const std::string& file) { return sources::TypeOf(file) == type; });
  return files;
}

std::vector<std::string> Tree::OfTypeIn(const std::string& directory, std::string_view type) const {
  std::vector<std::string> files;
  for (const auto& [name, file] : by_name_) {
    if (name.ends_with(type) && sources::DirectoryOf(file) == directory) files.push_back(file);
  }
  return files;
}

std::optional<std::string> Tree::Find(const std::string& directory, std::string_view spec) const {
  if (const std::optional<std::string> file = sources::Find(directory, spec))
    return NormalPath(*file);
  const auto distance = [&](const std::string& file) {
    const fs::path way = fs::path(file).lexically_proximate(directory.empty() ? "." : directory);
    return std::distance(way.begin(), way.end());
  };
  const auto [first, end] = by_name_.equal_range(Downcase(sources::NameOf(spec)));
  const auto nearest = std::min_element(first, end, [&](const auto& a, const auto& b) {
    return distance(a.second) < distance(b.second);
  });
  return nearest == end ? std::nullopt : std::optional(nearest->second);
}

}  // namespace starlet::check
