// The extensions of starlet_runtime.h.
#include <starlet_runtime.h>

#include "runtime/asts/delivery.h"
#include "runtime/asts/interrupts.h"
#include "runtime/image/image_exit.h"
#include "services/extension.h"

STARLET_EXTENSION starlet$report_failure_at_exit() {
  starlet::ReportFailureAtExit();
  return SS$_NORMAL;
}

STARLET_EXTENSION starlet$confine_asts(unsigned confine) {
  return starlet::AsService([=] { return starlet::WasSetIf(starlet::ConfineAsts(confine & 1)); });
}

extern "C" [[gnu::visibility("default")]] unsigned starlet$interrupt_count() {
  return starlet::InterruptCount();
}
