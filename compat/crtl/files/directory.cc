// The functions that take a file's name and do not open it.
#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <cstring>
#include <string_view>

#include "crtl/crtl.h"
#include "crtl/features.h"
#include "crtl/files/opening.h"
#include "crtl/files/path.h"
#include "crtl/files/rms_name.h"

namespace starlet::crtl {
namespace {

template <typename Function, typename... Rest>
int OnFile(Function function, const char* name, Rest... rest) {
  const Path path(name, Path::kExisting);
  return path.ok() ? function(path.c_str(), rest...) : Fail(path.status());
}

// Makes DEVICE:[A.B], after DEVICE:[A] if need be. `open` is where its bracket is.
int MakeDirectory(std::string_view spec, size_t open, unsigned mode) {
  const size_t dot = spec.rfind('.');
  const size_t cut = dot != spec.npos && dot > open ? dot : open;
  char parent[PATH_MAX];
  std::snprintf(parent, sizeof parent, "%.*s%s]", static_cast<int>(cut), spec.data(),
                cut == open ? "[000000" : "");
  if (cut > open + 1 && !Path(parent, Path::kExisting).ok() &&
      MakeDirectory(parent, open, mode) != 0) {
    return -1;
  }
  char child[PATH_MAX + NAME_MAX + 1];
  std::snprintf(child, sizeof child, "%s%.*s", parent, static_cast<int>(spec.size() - cut - 2),
                spec.data() + cut + 1);
  const Path path(child, Path::kCreate);
  return path.ok() ? mkdir(path.c_str(), mode) : Fail(path.status());
}

// Whether the file layer, and not Linux, is to change this name.
bool HasVersions(const Path& path) {
  struct stat64 file {};
  return path.is_on_disk() && lstat64(path.c_str(), &file) == 0 && S_ISREG(file.st_mode);
}

int Remove(int (*linux_remove)(const char*), const char* name) {
  const Path path(name, Path::kExisting);
  if (!path.ok()) return Fail(path.status());
  if (!HasVersions(path)) return linux_remove(path.c_str());
  const Status status = EraseVersion(path.c_str());
  return status.ok() ? 0 : Fail(status);
}

// Unless `to` has a version, it gets the next.
Status RenameVersion(const char* path, const char* to, const char* defaults) {
  RmsName by_path(path);
  RmsName old_name(TRY(by_path.Next()));
  RmsName new_name(to, defaults);
  return Status(sys$rename(&old_name.fab, 0, 0, &new_name.fab));
}

// On VMS the new name takes what it lacks from the old. Otherwise it does so only if it is just a
// directory or a type, and it replaces a file that has the name.
int Rename(const char* old_name, const char* new_name, Versioning versioning) {
  const Path from(old_name, Path::kExisting);
  if (!from.ok()) return Fail(from.status());
  const std::string_view wanted = new_name;
  const bool is_like_vms = versioning == Versioning::kAlways;
  const bool inherits = wanted.ends_with(']') || wanted.ends_with(':') || wanted.starts_with('.') ||
                        (is_like_vms && HasVersions(from) && !IsEnabled("DECC$RENAME_NO_INHERIT"));
  char defaults[PATH_MAX] = "";
  if (const char* const slash = std::strrchr(from.c_str(), '/'); inherits && slash != nullptr) {
    Respell({slash + 1, std::strcspn(slash + 1, ";")}, 0, defaults).Ignore();
  }
  const Path to(new_name, Path::kCreate, defaults);
  if (!to.ok()) return Fail(to.status());
  if (!HasVersions(from) || !to.is_on_disk() || (!is_like_vms && HasVersions(to))) {
    return std::rename(from.c_str(), to.c_str());
  }
  const Status status = RenameVersion(from.c_str(), new_name, defaults);
  return status.ok() ? 0 : Fail(status);
}

}  // namespace

STARLET_CRTL int __decc_access(const char* name, int mode) { return OnFile(access, name, mode); }
STARLET_CRTL int __decc_chdir(const char* name) { return OnFile(chdir, name); }
STARLET_CRTL int __decc_chmod(const char* name, unsigned mode) { return OnFile(chmod, name, mode); }
STARLET_CRTL int __decc_remove(const char* name) { return Remove(::remove, name); }
STARLET_CRTL int __decc_rmdir(const char* name) { return OnFile(rmdir, name); }
STARLET_CRTL int __decc_unlink(const char* name) { return Remove(unlink, name); }

// DEC C's other name for remove is a keyword of C++.
STARLET_CRTL int Delete(const char* name) __asm__("delete");
STARLET_CRTL int Delete(const char* name) { return __decc_remove(name); }

STARLET_CRTL int __decc_stat(const char* name, void* facts) {
  return OnFile(stat, name, static_cast<struct stat*>(facts));
}

STARLET_CRTL int __decc_stat64(const char* name, void* facts) {
  return OnFile(stat64, name, static_cast<struct stat64*>(facts));
}

STARLET_CRTL DIR* __decc_opendir(const char* name) {
  const Path path(name, Path::kExisting);
  if (path.ok()) return opendir(path.c_str());
  Fail(path.status());
  return nullptr;
}

STARLET_CRTL int __decc_rename(const char* old_name, const char* new_name) {
  return Rename(old_name, new_name, Versioning::kIfOpen);
}

STARLET_CRTL int __decc_vms_rename(const char* old_name, const char* new_name) {
  return Rename(old_name, new_name, Versioning::kAlways);
}

STARLET_CRTL int __decc_mkdir(const char* name, unsigned mode, ...) {
  if (mode == 0) mode = ACCESSPERMS;
  const std::string_view spec = name;
  const size_t open = spec.rfind('[');
  const bool is_new_directory = open != spec.npos && spec.ends_with(']') &&
                                spec.size() < PATH_MAX && !Path(name, Path::kExisting).ok();
  if (is_new_directory) return MakeDirectory(spec, open, mode);
  const Path path(name, Path::kCreate);
  return path.ok() ? mkdir(path.c_str(), mode) : Fail(path.status());
}

}  // namespace starlet::crtl
