#include "rms/store/page_io.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include <atomic>

#include "rms/store/checksum.h"
#include "rms/store/disk_io.h"

namespace starlet::rms::store {

Status ReadWhole(int fd, std::uint64_t offset, void* bytes, std::size_t size) {
  return TRY(ReadAt(fd, offset, {static_cast<char*>(bytes), size})) == size ? kNormal : kDamaged;
}

std::optional<os::FileId> IdentityOf(int fd) {
  struct statx about {};
  if (statx(fd, "", AT_EMPTY_PATH | AT_STATX_DONT_SYNC, STATX_INO, &about) != 0) return {};
  return os::FileId{makedev(about.stx_dev_major, about.stx_dev_minor), about.stx_ino};
}

std::uint64_t ThisBoot() {
  static constinit std::atomic<std::uint64_t> boot = 0;
  if (boot == 0) {
    const auto id = os::ReadFile("/proc/sys/kernel/random/boot_id");
    if (id) boot = Checksum(id->data(), id->size());
  }
  return boot;
}

}  // namespace starlet::rms::store
