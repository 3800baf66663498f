#include "crtl/files/versions.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string_view>

#include "base/ascii.h"

namespace starlet::crtl {
namespace {

template <typename Visit>
void ForEachEntry(const char* directory, Visit visit) {
  DIR* const stream = opendir(directory);
  if (stream == nullptr) return;
  while (const dirent64* const entry = readdir64(stream)) visit(std::string_view(entry->d_name));
  closedir(stream);
}

bool IsOpen(const struct stat64& file) {
  bool found = false;
  ForEachEntry("/proc/self/fd", [&](std::string_view name) {
    const auto descriptor = ParseUnsigned(name);
    struct stat64 other {};
    found |= descriptor && fstat64(static_cast<int>(*descriptor), &other) == 0 &&
             other.st_dev == file.st_dev && other.st_ino == file.st_ino;
  });
  return found;
}

// `path` is absolute.
unsigned long long HighestVersion(const char* path) {
  const char* const name = std::strrchr(path, '/') + 1;
  char directory[PATH_MAX];
  std::snprintf(directory, sizeof directory, "%.*s", static_cast<int>(name - path), path);
  std::uint64_t highest = 0;
  ForEachEntry(directory, [&](std::string_view entry) {
    const size_t length = std::strlen(name);
    if (entry.size() <= length || !EqualsCaseBlind({entry.data(), length}, name)) return;
    entry.remove_prefix(length);
    if (TakePrefix(entry, ";")) highest = std::max(highest, ParseUnsigned(entry).value_or(0));
  });
  return highest;
}

}  // namespace

bool SpareOpenVersion(const char* path) {
  struct stat64 file {};
  if (stat64(path, &file) != 0 || !S_ISREG(file.st_mode) || !IsOpen(file)) return true;
  // These name a descriptor and not a file.
  const std::string_view name = path;
  if (name.starts_with("/dev/std") || name.starts_with("/dev/fd/") || name.starts_with("/proc/")) {
    return true;
  }
  char current[PATH_MAX];
  if (access(path, W_OK) != 0 || realpath(path, current) == nullptr) return false;
  char older[PATH_MAX + 24];
  std::snprintf(older, sizeof older, "%s;%llu", current, HighestVersion(current) + 1);
  if (std::rename(current, older) != 0) return false;
  const int fresh = open64(current, O_WRONLY | O_CREAT | O_CLOEXEC, file.st_mode & ACCESSPERMS);
  return fresh >= 0 && close(fresh) == 0;
}

}  // namespace starlet::crtl
