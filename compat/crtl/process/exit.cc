// To DEC C, the argument of exit and the result of main are condition values.
#include <starlet.h>
#include <unistd.h>

#include <cstdlib>

#include "base/exit_status.h"
#include "crtl/crtl.h"

namespace starlet::crtl {

STARLET_CRTL void __decc_exit(int code) {
  sys$exit(StatusOfExit(code).value());
  std::abort();
}

STARLET_CRTL void __decc__exit(int code) { _exit(ExitCodeFor(StatusOfExit(code))); }

STARLET_CRTL void __decc_posix_exit(int code) {
  __decc_exit(static_cast<int>(StatusOfPosixExit(code).value()));
}

}  // namespace starlet::crtl
