#include "runtime/safe_points/safe_points.h"

#include <dlfcn.h>
#include <linux/futex.h>
#include <pthread.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <threads.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

#include "runtime/safe_points/delicate_code.h"
#include "runtime/safe_points/library_call.h"

namespace starlet {
namespace {

template <typename... Routine>
bool IsOneOf(std::uintptr_t routine, Routine*... routines) {
  return (... || (routine == reinterpret_cast<std::uintptr_t>(routines)));
}

bool IsSystemCallAt(std::uintptr_t address, const DelicateCode& code) {
  return code.Holds(address) && code.Holds(address + kSystemCall.size() - 1) &&
         std::string_view(reinterpret_cast<const char*>(address), kSystemCall.size()) ==
             kSystemCall;
}

// The calls in which the C library may sleep with its own state half changed: as it empties a
// stream's buffer, sends to the system log, or waits for one of its locks with another held.
bool MayBeHalfWay(const Snapshot& call) {
#ifdef SYS_sendto
  if (call.call_number == SYS_sendto) return true;
#endif
  return call.call_number == SYS_write || call.call_number == SYS_writev ||
         (call.call_number == SYS_futex && call.operation == FUTEX_WAIT_PRIVATE);
}

// Whether the program asked for just such a call.
bool IsProgramsOwnCall(const Snapshot& interrupted) {
  const std::optional<LibraryCall> call = FindLibraryCall(interrupted);
  return call && IsOneOf(call->routine, syscall, write, writev, send, sendto, flockfile, mtx_lock,
                         pthread_mutex_lock, pthread_cond_wait, pthread_cond_timedwait,
                         pthread_cond_clockwait, pthread_barrier_wait, pthread_once);
}

// Threads wait for one another in this way, and so do services. It is never a quick call.
bool IsWaitForThread(const Snapshot& call) {
  return call.call_number == SYS_futex && (call.operation & FUTEX_CMD_MASK) == FUTEX_WAIT_BITSET;
}

// The dynamic linker's routines learn from their return address which object is asking. They have
// read it by the time that they are three frames deep; on i386 the first call only fetches the PC.
bool NeedsTrueReturnAddress(const LibraryCall& call) {
  return DelicateCodeAt(call.routine)->handles_return_addresses ||
         (call.frames < 3 && IsOneOf(call.routine, dlopen, dlmopen, dlsym, dlvsym));
}

}  // namespace

Safety SafetyOf(const Snapshot& interrupted) {
  const std::uintptr_t pc = interrupted.position.instruction;
  const DelicateCode* const code = DelicateCodeAt(pc);
  if (code == nullptr || IsSprungTrap(pc)) return Safety::kSafe;
  if (!IsSystemCallAt(pc, *code)) {
    const bool woken =
        interrupted.result == -EINTR && IsSystemCallAt(pc - kSystemCall.size(), *code);
    return woken ? Safety::kSafe : Safety::kUnsafe;
  }
  if (IsWaitForThread(interrupted)) return Safety::kSafe;
  if (!MayBeHalfWay(interrupted)) return Safety::kSafeIfAsleep;
  return IsProgramsOwnCall(interrupted) ? Safety::kSafeIfAsleep : Safety::kUnsafe;
}

Trap TrapLibraryReturn(const Snapshot& interrupted) {
  const std::optional<LibraryCall> call = FindLibraryCall(interrupted);
  if (!call || NeedsTrueReturnAddress(*call)) return Trap::kNone;
  return SetTrap(*call->return_address);
}

}  // namespace starlet
