// vaxc$errno, and the texts of errors.
#include <rmsdef.h>
#include <starlet.h>

#include <cerrno>
#include <cstdio>
#include <cstring>

#include "base/describe.h"
#include "crtl/crtl.h"
#include "text/messages.h"

[[gnu::visibility("default")]] __thread int __decc_vms_errno;

namespace starlet::crtl {
namespace {

int ErrnoFor(Status status) {
  switch (status.value()) {
    case RMS$_FNF:
    case RMS$_DNF:
    case RMS$_DEV:
      return ENOENT;
    case RMS$_FEX:
      return EEXIST;
    case RMS$_FUL:
      return ENOSPC;
    case RMS$_PRV:
      return EACCES;
    case SS$_BADPARAM:
      return EINVAL;
    case SS$_INSFMEM:
      return ENOMEM;
    default:
      return __DECC_EVMSERR;
  }
}

// The text lasts until this thread asks for another.
char* MessageText(Status status) {
  static thread_local char text[257];
  std::uint16_t length = 0;
  const dsc$descriptor_s buffer = Describe({text, sizeof text - 1});
  sys$getmsg(status.value(), &length, &buffer, kMessageText);
  text[length] = '\0';
  return text;
}

}  // namespace

int Fail(Status status) {
  __decc_vms_errno = static_cast<int>(status.value());
  errno = ErrnoFor(status);
  return -1;
}

STARLET_CRTL char* __decc_strerror_extended(int error, unsigned status, ...) {
  return error == __DECC_EVMSERR ? MessageText(Status{status}) : std::strerror(error);
}

STARLET_CRTL char* __decc_strerror(int error) {
  return __decc_strerror_extended(error, __decc_vms_errno);
}

STARLET_CRTL void __decc_perror(const char* subject) {
  const int error = errno;
  const bool has_subject = subject != nullptr && *subject != '\0';
  std::fprintf(stderr, "%s%s%s\n", has_subject ? subject : "", has_subject ? ": " : "",
               __decc_strerror(error));
  errno = error;
}

}  // namespace starlet::crtl
