#include "runtime/conditions/return_traps.h"

#include <unistd.h>

#include "runtime/calls/touch.h"
#include "runtime/conditions/return_stubs.h"

namespace starlet {

// The arguments of rt_tgsigqueueinfo. The child of a vfork, which shares them, must not run ASTs,
// so they name the thread.
struct TrapOrder {
  Word process;
  Word thread;
  Word signal;
  const siginfo_t* information;
};

extern "C" {
[[gnu::used, gnu::tls_model("initial-exec")]] constinit thread_local TrapOrder starlet_trap_order{};
}

namespace {

bool FollowsCall(Word address) {
  constexpr Word kLongestCall = 7;
  if (!LinuxCanTouch(address - kLongestCall, Touch::kRead) ||
      !LinuxCanTouch(address - 1, Touch::kRead)) {
    return false;
  }
  const auto* const end = reinterpret_cast<const std::uint8_t*>(address);
  for (const std::uint8_t* start = end - kLongestCall; start < end - 1; ++start) {
    const bool indirect = start[0] == 0xff && (start[1] >> 3 & 7) == 2;
    if (indirect) return true;
  }
  return end[-5] == 0xe8;
}

}  // namespace

Trap SetTrap(Word& return_address) {
  if (IsTrapEntry(return_address)) return Trap::kAlreadySet;
  if (!IsReturnStub(return_address) && !FollowsCall(return_address)) return Trap::kNone;
  const Word entry = TrapEntryFor(return_address);
  if (entry == 0) return Trap::kNone;
  return_address = entry;
  return Trap::kNew;
}

void ArmTraps(const siginfo_t* signal) {
  starlet_trap_order =
      signal == nullptr ? TrapOrder{}
                        : TrapOrder{Word(getpid()), Word(gettid()), Word(signal->si_signo), signal};
}

bool IsSprungTrap(Word pc) { return pc == WordOf(starlet_trap_sprung); }

}  // namespace starlet
