#include "rms/file_lookup.h"

#include <dirent.h>
#include <rmsdef.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <functional>
#include <map>
#include <memory>
#include <optional>

#include "base/ascii.h"

namespace starlet {
namespace {

constexpr Status kFileNotFound{RMS$_FNF};
constexpr Status kDirectoryNotFound{RMS$_DNF};
constexpr Status kProtected{RMS$_PRV};

enum class Kind { kMissing, kFile, kDirectory };

Kind KindOf(const std::string& path) {
  struct stat64 facts {};
  if (stat64(path.c_str(), &facts) != 0) return Kind::kMissing;
  return S_ISDIR(facts.st_mode) ? Kind::kDirectory : Kind::kFile;
}

// Why something is not to be found in `directory`.
Status Missing(const std::string& directory, Status not_found) {
  return access(directory.c_str(), X_OK) != 0 && errno == EACCES ? kProtected : not_found;
}

void ForEachEntry(const std::string& directory,
                  const std::function<void(std::string_view)>& visit) {
  struct Closer {
    void operator()(DIR* stream) const { closedir(stream); }
  };
  const std::unique_ptr<DIR, Closer> stream(opendir(directory.c_str()));
  if (!stream) return;
  while (const dirent64* entry = readdir64(stream.get())) visit(entry->d_name);
}

// The exact spelling wins. Among the others lower case does, so that the answer does not depend on
// the order of the directory.
std::optional<std::string> FindEntry(const std::string& directory, const std::string& name,
                                     Kind kind) {
  if (KindOf(directory + name) == kind) return directory + name;
  std::optional<std::string> best;
  ForEachEntry(directory, [&](std::string_view entry) {
    if (!EqualsCaseBlind(entry, name)) return;
    std::string path = directory + std::string(entry);
    if (path > best && KindOf(path) == kind) best = std::move(path);
  });
  return best;
}

// Linux keeps one version of a file, but those copied from a VMS disk may still be called NAME;3.
// A file with no such suffix is the newest, and answers to any number that no other file has.
std::optional<std::string> FindVersion(const std::string& directory, const std::string& name,
                                       std::string_view version) {
  const bool counts_back = TakePrefix(version, "-");
  const std::uint64_t number = ParseUnsigned(version).value_or(0);
  std::optional<std::string> plain = FindEntry(directory, name, Kind::kFile);
  if (plain && number == 0) return plain;

  std::map<std::uint64_t, std::string, std::greater<>> versions;
  if (plain) versions[UINT64_MAX] = *plain;
  ForEachEntry(directory, [&](std::string_view entry) {
    const std::size_t mark = entry.rfind(';');
    if (mark == entry.npos) return;
    const std::string_view stem = entry.substr(0, mark);
    if (!EqualsCaseBlind(stem, name) && !EqualsCaseBlind(stem, name + '.')) return;
    if (const auto found = ParseUnsigned(entry.substr(mark + 1))) {
      versions[*found] = std::max(versions[*found], directory + std::string(entry));
    }
  });
  if (counts_back || number == 0) {
    if (number >= versions.size()) return std::nullopt;
    return std::next(versions.begin(), static_cast<int>(number))->second;
  }
  return versions.contains(number) ? versions[number] : plain;
}

}  // namespace

bool IsDirectory(const std::string& path) { return KindOf(path) == Kind::kDirectory; }

Result<std::string> FindDirectory(std::span<const std::string> names) {
  std::string path = "/";
  for (const std::string& name : names) {
    if (name != DirectorySpec::kParent) {
      const std::optional<std::string> found = FindEntry(path, name, Kind::kDirectory);
      if (!found) return Missing(path, kDirectoryNotFound);
      path = *found + '/';
    } else if (path == "/") {
      return Status{RMS$_DIR};
    } else {
      path.erase(path.rfind('/', path.size() - 2) + 1);
    }
  }
  return path;
}

Result<std::string> FindFile(const std::string& directory, const FileSpec& spec,
                             FileIntent intent) {
  const std::string type = spec.type.value_or("");
  const std::string name = type.empty() ? spec.name : spec.name + '.' + type;
  // On Linux "libm.so.6" is a name of its own, and writing "log.2024.1" must spare "log.2024".
  const std::string as_typed = spec.dotted_version ? name + '.' + spec.version : name;

  if (intent == FileIntent::kCreate) {
    return FindEntry(directory, as_typed, Kind::kFile).value_or(directory + as_typed);
  }
  std::optional<std::string> found;
  if (spec.dotted_version) found = FindEntry(directory, as_typed, Kind::kFile);
  if (!found) found = FindVersion(directory, name, spec.version);
  // Linux gives no type to programs and directories.
  if (!found && EqualsCaseBlind(type, "EXE")) found = FindEntry(directory, spec.name, Kind::kFile);
  if (!found && (type.empty() || EqualsCaseBlind(type, "DIR")) && !spec.name.empty()) {
    found = FindEntry(directory, spec.name, Kind::kDirectory);
  }
  if (!found) return Missing(directory, kFileNotFound);
  return *found;
}

Status CheckPath(const std::string& path, FileIntent intent) {
  if (KindOf(path) != Kind::kMissing) return kNormal;
  if (errno == EACCES) return kProtected;
  if (!IsDirectory(path.substr(0, path.rfind('/') + 1))) return kDirectoryNotFound;
  return intent == FileIntent::kCreate ? kNormal : kFileNotFound;
}

}  // namespace starlet
