#pragma once

#include "os/descriptor.h"

namespace starlet::os {

// A descriptor that is kept in someone else's program, which may close it, as a daemon does, and
// then use its number for a file of its own. This gives out and closes the number only while it
// stands for the same file.
class KeptFd {
 public:
  constexpr KeptFd() = default;

  // Renumbers it out of the program's way. The program may have the same file open too, unless it
  // is a socket, a pipe or memory of our making: `marked` then tells ours by its F_SETSIG.
  explicit KeptFd(Fd fd, bool marked = false);

  KeptFd(KeptFd&& other) noexcept = default;
  KeptFd& operator=(KeptFd&& other) noexcept;
  ~KeptFd() { Check(); }

  // The number, or -1 if the program has closed it. It costs a system call, and holds until any of
  // the program's code runs.
  int Check();

  // As of the last check.
  int checked() const { return fd_.get(); }
  explicit operator bool() const { return static_cast<bool>(fd_); }

 private:
  Fd fd_;
  FileId file_;
  int mark_ = 0;
};

}  // namespace starlet::os
