// Sharing out the local event flags. The pool starts with 32 to 63; 1 to 23 join it when they are
// freed, and the rest belong to the system.
#include <atomic>
#include <bit>

#include "services/entry.h"

namespace starlet {
namespace {

constexpr std::uint64_t kSystemFlags = 0xFF00'0001;

constinit std::atomic<std::uint64_t> free_flags = 0xFFFF'FFFF'0000'0000;

Result<std::uint64_t> ReadMask(Caller<std::uint32_t> event_flag_number) {
  const std::uint32_t number = TRY(event_flag_number.Read());
  if (number >= 64 || (kSystemFlags >> number & 1) != 0) return Status{LIB$_EF_RESSYS};
  return std::uint64_t{1} << number;
}

Status GetFlag(Caller<std::int32_t> event_flag_number) {
  TRY(event_flag_number.Write(-1));
  std::uint64_t flags = free_flags;
  while (flags != 0 && !free_flags.compare_exchange_weak(flags, flags - std::bit_floor(flags))) {
  }
  if (flags == 0) return Status{LIB$_INSEF};
  return event_flag_number.Write(63 - std::countl_zero(flags));
}

Status FreeFlag(Caller<std::uint32_t> event_flag_number) {
  const std::uint64_t mask = TRY(ReadMask(event_flag_number));
  return (free_flags.fetch_or(mask) & mask) == 0 ? kNormal : Status{LIB$_EF_ALRFRE};
}

Status ReserveFlag(Caller<std::uint32_t> event_flag_number) {
  const std::uint64_t mask = TRY(ReadMask(event_flag_number));
  return (free_flags.fetch_and(~mask) & mask) != 0 ? kNormal : Status{LIB$_EF_ALRRES};
}

}  // namespace

STARLET_ROUTINE(lib$get_ef, GetFlag);
STARLET_ROUTINE(lib$free_ef, FreeFlag);
STARLET_ROUTINE(lib$reserve_ef, ReserveFlag);

}  // namespace starlet
