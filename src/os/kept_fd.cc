#include "os/kept_fd.h"

#include <fcntl.h>

#include <cerrno>

namespace starlet::os {

KeptFd::KeptFd(Fd fd, bool marked) : fd_(SetAside(std::move(fd))) {
  if (!fd_) return;
  file_ = IdOf(fd_.get()).value_or(FileId());
  if (marked) mark_ = fcntl(fd_.get(), F_GETSIG);
}

KeptFd& KeptFd::operator=(KeptFd&& other) noexcept {
  // Linux may have given the other this very number, after the program had closed it.
  if (fd_.get() == other.fd_.get()) fd_.Release();
  Check();
  fd_ = std::move(other.fd_);
  file_ = other.file_;
  mark_ = other.mark_;
  return *this;
}

int KeptFd::Check() {
  if (!fd_) return -1;
  const int error = errno;
  if (IdOf(fd_.get()) != file_ || (mark_ != 0 && fcntl(fd_.get(), F_GETSIG) != mark_)) {
    fd_.Release();
  }
  errno = error;
  return fd_.get();
}

}  // namespace starlet::os
