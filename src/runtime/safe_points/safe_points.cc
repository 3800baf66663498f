#include "runtime/safe_points/safe_points.h"

#include <dlfcn.h>
#include <linux/futex.h>
#include <pthread.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <threads.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <span>

#include "runtime/safe_points/delicate_code.h"
#include "runtime/safe_points/library_call.h"

namespace starlet {
namespace {

// The routines whose whole purpose is a call that MayBeHalfWay.
constinit std::array<std::uintptr_t, 13> plain_routines{};

// Those that learn from their return address which object is asking.
constinit std::array<std::uintptr_t, 4> inquiring_routines{};

// A sanitizer or the program may have put a routine of the same name in front of the C library's.
std::uintptr_t FindInCLibrary(const char* name, std::uintptr_t linked) {
  const DelicateCode* const code = DelicateCodeAt(linked);
  if (code != nullptr && code->kind != DelicateCode::Kind::kSanitizer) return linked;
  return reinterpret_cast<std::uintptr_t>(dlsym(RTLD_NEXT, name));
}

bool IsOneOf(std::span<const std::uintptr_t> routines, const LibraryCall& call) {
  return call.routine != 0 && std::ranges::count(routines, call.routine) > 0;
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
  return call && IsOneOf(plain_routines, *call);
}

// Threads wait for one another in this way, and so do services. It is never a quick call.
bool IsWaitForThread(const Snapshot& call) {
  return call.call_number == SYS_futex && (call.operation & FUTEX_CMD_MASK) == FUTEX_WAIT_BITSET;
}

// dlsym and its like have read it by the time that they are three frames deep; on i386 the second
// may only be fetching the PC.
bool NeedsTrueReturnAddress(const LibraryCall& call) {
  const DelicateCode* const code = DelicateCodeAt(call.routine);
  return (code != nullptr && code->kind == DelicateCode::Kind::kLinkerOrUnwinder) ||
         (call.frames < 3 && IsOneOf(inquiring_routines, call));
}

}  // namespace

void PrepareSafePoints() {
  FindDelicateCode();
#define FIND(name) FindInCLibrary(#name, reinterpret_cast<std::uintptr_t>(&(name)))
  plain_routines = {FIND(syscall),
                    FIND(write),
                    FIND(writev),
                    FIND(send),
                    FIND(sendto),
                    FIND(flockfile),
                    FIND(mtx_lock),
                    FIND(pthread_mutex_lock),
                    FIND(pthread_cond_wait),
                    FIND(pthread_cond_timedwait),
                    FIND(pthread_cond_clockwait),
                    FIND(pthread_barrier_wait),
                    FIND(pthread_once)};
  inquiring_routines = {FIND(dlopen), FIND(dlmopen), FIND(dlsym), FIND(dlvsym)};
#undef FIND
}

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
