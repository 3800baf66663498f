// The linker's --wrap=main puts this between the C library and the program's main.
#include <starlet_faults.h>
#include <starlet_runtime.h>

#include <utility>

#include "crtl/crtl.h"
#include "crtl/features.h"

extern "C" int __real_main(int argc, char** argv, char** envp);

namespace {

struct Start {
  __decc_initializer* first = nullptr;
  __decc_initializer* last = nullptr;
  int argc = 0;
  char** argv = nullptr;
  char** envp = nullptr;
  bool reached_main = false;
  int status = 0;
};

constinit Start start;

// An initializer may call this, its first argument, so that all the rest runs within its frame and
// under its condition handler.
int Proceed() {
  while (const __decc_initializer* const initializer = start.first) {
    start.first = initializer->__next;
    starlet::crtl::CallInitializer(*initializer, Proceed);
  }
  if (!std::exchange(start.reached_main, true)) {
    starlet::crtl::RestoreCaseIfAsked(start.argc, start.argv);
    start.status = __real_main(start.argc, start.argv, start.envp);
  }
  return start.status;
}

}  // namespace

// This takes the place of the one that a shareable image has.
extern "C" void __decc_add_initializer(__decc_initializer* initializer) {
  (start.last == nullptr ? start.first : start.last->__next) = initializer;
  start.last = initializer;
}

extern "C" int __wrap_main(int argc, char** argv, char** envp) {
  starlet$report_failure_at_exit();
  starlet$catch_faults();
  start.argc = argc;
  start.argv = argv;
  start.envp = envp;
  __decc_exit(Proceed());
}
