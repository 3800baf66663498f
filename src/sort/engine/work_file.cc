#include "sort/engine/work_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

#include "os/file_error.h"

namespace starlet::sort {
namespace {

os::Fd MakeNameless(const std::string& directory) {
  os::Fd fd = os::Open(directory, O_TMPFILE | O_EXCL | O_RDWR | O_LARGEFILE, 0600);
  if (fd || (errno != EOPNOTSUPP && errno != EISDIR)) return fd;
  // On such a file system it must have a name for a moment.
  std::string path = directory + "/sortwork.XXXXXX";
  fd = os::Fd(mkostemp64(path.data(), O_CLOEXEC));
  if (fd) unlink(path.c_str());
  return fd;
}

}  // namespace

Status WorkFile::Fail() {
  has_failed_ = true;
  if (errno == ENOENT) return Status{RMS$_DNF};
  return errno == EFBIG ? Status{RMS$_FUL} : os::StatusOfErrno();
}

Status WorkFile::Append(std::string_view bytes) {
  if (size_ == 0 && !fd_) {
    os::Fd fd = MakeNameless(directory_);
    if (!fd) return Fail();
    fd_ = os::KeptFd(std::move(fd));
  }
  while (!bytes.empty()) {
    const ssize_t done =
        pwrite64(fd_.Check(), bytes.data(), bytes.size(), static_cast<off64_t>(size_));
    if (done < 0 && errno == EINTR) continue;
    if (done < 0) return Fail();
    bytes.remove_prefix(done);
    size_ += done;
  }
  return kNormal;
}

Status WorkFile::Read(std::uint64_t offset, char* to, std::size_t size) {
  while (size > 0) {
    errno = EIO;
    const ssize_t done = pread64(fd_.Check(), to, size, static_cast<off64_t>(offset));
    if (done < 0 && errno == EINTR) continue;
    if (done <= 0) return Fail();
    to += done;
    offset += done;
    size -= done;
  }
  return kNormal;
}

void WorkFile::Discard(std::uint64_t offset, std::uint64_t size) {
  fallocate64(fd_.Check(), FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, static_cast<off64_t>(offset),
              static_cast<off64_t>(size));
}

}  // namespace starlet::sort
