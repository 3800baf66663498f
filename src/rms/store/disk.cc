#include "rms/store/disk.h"

#include <pthread.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>

#include "os/descriptor.h"
#include "rms/store/checksum.h"

namespace starlet::rms::store {
namespace {

class Uncancellable {
 public:
  Uncancellable() { pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &before_); }
  ~Uncancellable() { pthread_setcancelstate(before_, nullptr); }

 private:
  int before_ = 0;
};

Status WriteFailure() {
  if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG) return kDiskFull;
  return Status{errno == EROFS ? std::uint32_t{RMS$_WLK} : RMS$_WER};
}

}  // namespace

Status ReadAt(int fd, std::uint64_t offset, void* bytes, std::size_t size) {
  const Uncancellable scope;
  for (std::size_t done = 0; done < size;) {
    const ssize_t count = TEMP_FAILURE_RETRY(
        pread64(fd, static_cast<char*>(bytes) + done, size - done, offset + done));
    if (count <= 0) return count == 0 ? kDamaged : Status{RMS$_RER};
    done += count;
  }
  return kNormal;
}

Status WriteAt(int fd, std::uint64_t offset, const void* bytes, std::size_t size) {
  const Uncancellable scope;
  for (std::size_t done = 0; done < size;) {
    const ssize_t count = TEMP_FAILURE_RETRY(
        pwrite64(fd, static_cast<const char*>(bytes) + done, size - done, offset + done));
    if (count <= 0) return WriteFailure();
    done += count;
  }
  return kNormal;
}

Status SyncData(int fd) {
  const Uncancellable scope;
  return TEMP_FAILURE_RETRY(fdatasync(fd)) == 0 ? kNormal : WriteFailure();
}

std::uint64_t ThisBoot() {
  static constinit std::atomic<std::uint64_t> boot = 0;
  if (boot == 0) {
    const Uncancellable scope;
    const auto id = os::ReadFile("/proc/sys/kernel/random/boot_id");
    if (id) boot = Checksum(id->data(), id->size());
  }
  return boot;
}

}  // namespace starlet::rms::store
