#include "rms/store/disk_io.h"

#include <fcntl.h>
#include <rmsdef.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

namespace starlet::rms {
namespace {

Status WriteFailure() {
  if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG) return Status{RMS$_FUL};
  return errno == EROFS ? Status{RMS$_WLK} : Status{RMS$_WER};
}

// Linux would end the process for going past its limit.
Status CheckSizeLimit(std::uint64_t end) {
  rlimit64 limit{};
  return getrlimit64(RLIMIT_FSIZE, &limit) != 0 || end <= limit.rlim_cur ? kNormal
                                                                         : Status{RMS$_FUL};
}

bool SetLatch(int fd, short type) {
  constexpr off64_t kLatchByte = (off64_t{1} << 62) + 64;
  flock64 range{.l_type = type, .l_whence = SEEK_SET, .l_start = kLatchByte, .l_len = 1};
  return TEMP_FAILURE_RETRY(fcntl64(fd, type == F_UNLCK ? F_OFD_SETLK : F_OFD_SETLKW, &range)) == 0;
}

}  // namespace

Result<std::size_t> ReadAt(int fd, std::uint64_t offset, std::span<char> into) {
  std::size_t done = 0;
  while (done < into.size()) {
    const ssize_t count =
        TEMP_FAILURE_RETRY(pread64(fd, into.data() + done, into.size() - done, offset + done));
    if (count < 0) return Status{RMS$_RER};
    if (count == 0) break;
    done += count;
  }
  return done;
}

Result<std::string> BytesAt(int fd, std::uint64_t offset, std::size_t most) {
  std::string bytes(most, '\0');
  bytes.resize(TRY(ReadAt(fd, offset, bytes)));
  return bytes;
}

Status WriteAt(int fd, std::uint64_t offset, std::string_view bytes) {
  TRY(CheckSizeLimit(offset + bytes.size()));
  while (!bytes.empty()) {
    const ssize_t count = TEMP_FAILURE_RETRY(pwrite64(fd, bytes.data(), bytes.size(), offset));
    if (count <= 0) return WriteFailure();
    bytes.remove_prefix(count);
    offset += count;
  }
  return kNormal;
}

Result<std::uint64_t> SizeOf(int fd) {
  struct stat64 about {};
  if (fstat64(fd, &about) != 0) return Status{RMS$_RER};
  return static_cast<std::uint64_t>(about.st_size);
}

Status Resize(int fd, std::uint64_t size) {
  if (size > TRY(SizeOf(fd))) TRY(CheckSizeLimit(size));
  return TEMP_FAILURE_RETRY(ftruncate64(fd, size)) == 0 ? kNormal : WriteFailure();
}

Status Reserve(int fd, std::uint64_t offset, std::uint64_t size) {
  TRY(CheckSizeLimit(offset + size));
  if (size == 0 || TEMP_FAILURE_RETRY(fallocate64(fd, FALLOC_FL_KEEP_SIZE, offset, size)) == 0) {
    return kNormal;
  }
  return errno == EOPNOTSUPP || errno == ENOSYS ? kNormal : WriteFailure();
}

// EINVAL is from what has no disk.
Status SyncFile(int fd) { return fsync(fd) == 0 || errno == EINVAL ? kNormal : WriteFailure(); }

Status SyncData(int fd) { return fdatasync(fd) == 0 || errno == EINVAL ? kNormal : WriteFailure(); }

std::string DirectoryPart(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

Status Latch::Take(int fd, For purpose) {
  if (!SetLatch(fd, purpose == For::kWriting ? F_WRLCK : F_RDLCK)) return Status{RMS$_ENQ};
  fd_ = fd;
  return kNormal;
}

void Latch::Release() const { SetLatch(fd_, F_UNLCK); }

}  // namespace starlet::rms
