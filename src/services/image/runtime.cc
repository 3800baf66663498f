// The extensions of starlet_runtime.h.
#include <starlet_runtime.h>

#include "runtime/asts/interrupts.h"
#include "runtime/image/image_exit.h"

extern "C" [[gnu::visibility("default")]] int starlet$report_failure_at_exit() {
  starlet::ReportFailureAtExit();
  return SS$_NORMAL;
}

extern "C" [[gnu::visibility("default")]] unsigned starlet$interrupt_count() {
  return starlet::InterruptCount();
}
