// LIB$WAIT.
#include <absl/cleanup/cleanup.h>
#include <efndef.h>
#include <jpidef.h>
#include <lib$routines.h>
#include <libwaitdef.h>
#include <psldef.h>
#include <starlet.h>
#include <unistd.h>

#include <ctime>

#include "base/time.h"
#include "rtl/string_argument.h"
#include "runtime/asts/delivery.h"
#include "services/entry.h"

namespace starlet {
namespace {

constexpr double kLongestWait = 100'000;

// A C program's `float` and `double` are IEEE's here, whichever VAX type it believes them to be.
Result<double> ReadSeconds(Address seconds, std::uint32_t float_type) {
  switch (float_type) {
    case LIB$K_VAX_F:
    case LIB$K_IEEE_S:
      return TRY(Caller<float>(seconds).Read());
    case LIB$K_VAX_D:
    case LIB$K_VAX_G:
    case LIB$K_IEEE_T:
      return Caller<double>(seconds).Read();
    default:
      return kInvalidArgument;
  }
}

// Whether an AST could end a hibernation of this thread. Other threads would take each other's
// wakes.
bool CanBeWoken() {
  const int item = JPI$_ASTEN;
  std::uint32_t enabled_modes = 0;
  return gettid() == getpid() && lib$ast_in_prog() == 0 &&
         Status(lib$getjpi(&item, 0, 0, &enabled_modes)).ok() &&
         (enabled_modes >> PSL$C_USER & 1) != 0;
}

void WakeSelf() { sys$wake(0, 0); }

// A timer, unlike a scheduled wake, can be cancelled without cancelling the program's own.
Status Hibernate(const Time& delta) {
  TRY(Status(sys$setimr(EFN$C_ENF, &delta, &WakeSelf, &delta)));
  const absl::Cleanup cancel = [&delta] { sys$cantim(&delta); };
  return Status(sys$hiber());
}

// ASTs interrupt it, but do not shorten it. It needs no event flag, of which threads could run out.
Status Sleep(Ticks length) {
  const Ticks end = Uptime() + length;
  const Receptive to_asts;
  const auto whole = std::chrono::floor<std::chrono::seconds>(end);
  const timespec deadline{static_cast<std::time_t>(whole.count()),
                          static_cast<long>(std::chrono::nanoseconds(end - whole).count())};
  while (clock_nanosleep(CLOCK_BOOTTIME, TIMER_ABSTIME, &deadline, nullptr) == EINTR) {
  }
  return kNormal;
}

Status Wait(Address seconds_argument, Caller<std::uint32_t> flags,
            Caller<std::uint32_t> float_type) {
  const double seconds = TRY(ReadSeconds(seconds_argument, TRY(float_type.ReadOr(LIB$K_VAX_F))));
  const bool ignore_wakes = (TRY(flags.ReadOr(0)) & LIB$K_NOWAKE) != 0;
  if (!(seconds >= 0 && seconds <= kLongestWait)) return kInvalidArgument;
  const Ticks length = std::chrono::round<CpuTicks>(std::chrono::duration<double>(seconds));
  if (length == Ticks::zero()) return kNormal;
  return !ignore_wakes && CanBeWoken() ? Hibernate(Time{-length.count()}) : Sleep(length);
}

}  // namespace

STARLET_ROUTINE(lib$wait, Wait);

}  // namespace starlet
