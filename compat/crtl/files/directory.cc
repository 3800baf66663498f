// The functions that take a file's name and do not open it.
#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <cstring>
#include <string_view>

#include "crtl/crtl.h"
#include "crtl/files/path.h"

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

}  // namespace

STARLET_CRTL int __decc_access(const char* name, int mode) { return OnFile(access, name, mode); }
STARLET_CRTL int __decc_chdir(const char* name) { return OnFile(chdir, name); }
STARLET_CRTL int __decc_chmod(const char* name, unsigned mode) { return OnFile(chmod, name, mode); }
STARLET_CRTL int __decc_remove(const char* name) { return OnFile(::remove, name); }
STARLET_CRTL int __decc_rmdir(const char* name) { return OnFile(rmdir, name); }
STARLET_CRTL int __decc_unlink(const char* name) { return OnFile(unlink, name); }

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

// A new name that is only a directory, or only a type, takes the rest from the old.
STARLET_CRTL int __decc_rename(const char* old_name, const char* new_name) {
  const Path from(old_name, Path::kExisting);
  if (!from.ok()) return Fail(from.status());
  const char* const slash = std::strrchr(from.c_str(), '/');
  const std::string_view wanted = new_name;
  const bool is_partial = wanted.ends_with(']') || wanted.ends_with(':') || wanted.starts_with('.');
  const Path to(new_name, Path::kCreate, is_partial && slash != nullptr ? slash + 1 : "");
  return to.ok() ? std::rename(from.c_str(), to.c_str()) : Fail(to.status());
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
