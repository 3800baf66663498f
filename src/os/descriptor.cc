#include "os/descriptor.h"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>

namespace starlet::os {

// The C library's close() is a cancellation point, which a destructor must not be.
Fd::~Fd() {
  const int error = errno;
  if (number_ >= 0) syscall(SYS_close, number_);
  errno = error;
}

Fd Open(const std::string& path, int flags, int mode) {
  return Fd(open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY | O_LARGEFILE, mode));
}

std::array<Fd, 2> MakePipe() {
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) return {};
  return {Fd(ends[0]), Fd(ends[1])};
}

std::array<Fd, 2> MakePacketPair() {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0) return {};
  return {Fd(ends[0]), Fd(ends[1])};
}

Fd SetAside(Fd fd) {
  // Linux's first table has 64 entries, and to enlarge it stalls a threaded program.
  constexpr int kOutOfTheWay = 48;
  if (!fd || fd.get() >= kOutOfTheWay) return fd;
  if (Fd high(fcntl(fd.get(), F_DUPFD_CLOEXEC, kOutOfTheWay)); high) return high;
  if (fd.get() > STDERR_FILENO) return fd;
  return Fd(fcntl(fd.get(), F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
}

std::optional<FileId> IdOf(int fd) {
  struct stat64 about {};
  if (fstat64(fd, &about) != 0) return std::nullopt;
  return FileId{about.st_dev, about.st_ino};
}

std::optional<FileId> IdOf(const std::string& path) {
  struct stat64 about {};
  if (stat64(path.c_str(), &about) != 0) return std::nullopt;
  return FileId{about.st_dev, about.st_ino};
}

bool Exists(const std::string& path) { return access(path.c_str(), F_OK) == 0; }

std::optional<std::string> ReadAll(int fd) {
  std::string text;
  for (char block[4096];;) {
    const ssize_t count = TEMP_FAILURE_RETRY(read(fd, block, sizeof block));
    if (count < 0) return std::nullopt;
    if (count == 0) return text;
    text.append(block, count);
  }
}

std::optional<std::string> ReadFile(const std::string& path) {
  const Fd file = Open(path, O_RDONLY);
  return file ? ReadAll(file.get()) : std::nullopt;
}

bool WriteAll(int fd, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = TEMP_FAILURE_RETRY(write(fd, bytes.data(), bytes.size()));
    if (count < 0) return false;
    bytes.remove_prefix(count);
  }
  return true;
}

bool AwaitByte(int fd) {
  char byte = 0;
  return TEMP_FAILURE_RETRY(read(fd, &byte, 1)) == 1;
}

}  // namespace starlet::os
