// stat. <bits/stat.h> copies these facts into whichever structure a module has.
#include <fabdef.h>
#include <fcntl.h>
#include <starlet_runtime.h>
#include <sys/stat.h>

#include <cerrno>
#include <climits>
#include <cstdio>

#include "crtl/crtl.h"
#include "crtl/files/path.h"

namespace starlet::crtl {
namespace {

// NOLINTNEXTLINE(misc-redundant-expression): that they are the same is the point.
static_assert(__DECC_AT_DEFAULT == AT_FDCWD && __DECC_AT_LINK == AT_SYMLINK_NOFOLLOW &&
              __DECC_AT_DESCRIPTOR == AT_EMPTY_PATH);

// A file that cannot be read, or whose attributes are damaged, still has its other facts.
FAB AttributesOf(int directory, const char* path, const struct stat64& file) {
  FAB fab{};
  if (!S_ISREG(file.st_mode)) return fab;
  char reached[PATH_MAX + 32];
  if (directory != AT_FDCWD && *path != '/') {
    std::snprintf(reached, sizeof reached, "/proc/self/fd/%d%s%s", directory,
                  *path == '\0' ? "" : "/", path);
    path = reached;
  }
  starlet$read_attributes(-1, path, &fab);
  return fab;
}

int Examine(int directory, const char* path, int flags, unsigned size_bytes, __decc_facts& facts) {
  struct stat64 file {};
  if (fstatat64(directory, path, &file, flags) != 0) return -1;
  if (size_bytes < sizeof file.st_size && file.st_size > INT_MAX) {
    errno = EOVERFLOW;
    return -1;
  }
  static char disk[] = "_DKA0";
  const FAB fab = AttributesOf(directory, path, file);
  facts = {
      .__device = file.st_dev,
      .__inode = file.st_ino,
      .__special = file.st_rdev,
      .__size = file.st_size,
      .__blocks = file.st_blocks,
      .__seconds = {file.st_atime, file.st_mtime, file.st_ctime},
      .__nanoseconds = {file.st_atim.tv_nsec, file.st_mtim.tv_nsec, file.st_ctim.tv_nsec},
      .__block_size = file.st_blksize,
      .__device_name = disk,
      .__links = file.st_nlink,
      .__mode = file.st_mode,
      .__user = file.st_uid,
      .__group = file.st_gid,
      .__record_size = fab.fab$w_mrs,
      .__format = static_cast<char>(fab.fab$b_rfm),
      .__attributes = static_cast<char>(fab.fab$b_rat),
      .__control_size = static_cast<char>(fab.fab$b_fsz),
  };
  return 0;
}

}  // namespace

STARLET_CRTL int __decc_examine(int directory, const char* name, int flags, unsigned size_bytes,
                                __decc_facts* facts) {
  if (directory != AT_FDCWD) return Examine(directory, name, flags, size_bytes, *facts);
  const Path path(name, Path::kExisting);
  if (!path.ok()) return Fail(path.status());
  return Examine(directory, path.c_str(), flags, size_bytes, *facts);
}

STARLET_CRTL int isapipe(int descriptor) {
  struct stat64 file {};
  return fstat64(descriptor, &file) != 0 ? -1 : S_ISFIFO(file.st_mode);
}

}  // namespace starlet::crtl
