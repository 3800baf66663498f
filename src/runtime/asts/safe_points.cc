#include "runtime/asts/safe_points.h"

#include <link.h>
#include <linux/futex.h>
#include <sys/syscall.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <span>
#include <string_view>

namespace starlet {
namespace {

constexpr std::string_view kDelicateLibraries[] = {
    "ld-linux", "linux-vdso", "linux-gate", "libc.so",   "libpthread",
    "libgcc_s", "libstdc++",  "libc++",     "libunwind", "libstarlet"};

// System calls in which the C library sleeps holding no lock but perhaps that of an input stream.
constexpr long kSleepingCalls[] = {
    SYS_read,    SYS_readv,    SYS_wait4,   SYS_waitid, SYS_accept4,
    SYS_connect, SYS_recvfrom, SYS_recvmsg, SYS_flock,
#ifdef SYS_accept
    SYS_accept,
#endif
#ifdef SYS_waitpid
    SYS_waitpid,
#endif
};

struct CodeRange {
  std::uintptr_t begin = 0;
  std::uintptr_t end = 0;

  bool Holds(std::uintptr_t address) const { return address >= begin && address < end; }
};

constinit std::array<CodeRange, 32> delicate_code;
constinit std::size_t delicate_count = 0;
constinit CodeRange program_code;

// What is needed of each architecture's registers.
struct Snapshot {
  Position position;
  long call_number;  // If the thread is about to make a system call,
  long operation;    // with its second argument.
  long result;       // If it has just made one.
};

#if defined __x86_64__
constexpr std::string_view kSystemCall = "\x0F\x05";
Snapshot SnapshotOf(const mcontext_t& saved) {
  const auto& r = saved.gregs;
  return {
      {std::uintptr_t(r[REG_RIP]), std::uintptr_t(r[REG_RSP])}, r[REG_RAX], r[REG_RSI], r[REG_RAX]};
}
#elif defined __i386__
constexpr std::string_view kSystemCall = "\xCD\x80";
Snapshot SnapshotOf(const mcontext_t& saved) {
  const auto& r = saved.gregs;
  return {
      {std::uintptr_t(r[REG_EIP]), std::uintptr_t(r[REG_ESP])}, r[REG_EAX], r[REG_ECX], r[REG_EAX]};
}
#elif defined __aarch64__
constexpr std::string_view kSystemCall{"\x01\x00\x00\xD4", 4};
Snapshot SnapshotOf(const mcontext_t& saved) {
  return {{saved.pc, saved.sp}, long(saved.regs[8]), long(saved.regs[1]), long(saved.regs[0])};
}
#else
#error "Starlet does not know this architecture's signal context"
#endif

int NoteObject(dl_phdr_info* object, std::size_t /*size*/, void* /*unused*/) {
  const std::string_view path = object->dlpi_name;
  const std::string_view name = path.substr(path.rfind('/') + 1);
  const bool listed = std::any_of(std::begin(kDelicateLibraries), std::end(kDelicateLibraries),
                                  [name](std::string_view one) { return name.starts_with(one); });
  for (const auto& segment : std::span(object->dlpi_phdr, object->dlpi_phnum)) {
    if (segment.p_type != PT_LOAD || !(segment.p_flags & PF_X)) continue;
    const std::uintptr_t begin = object->dlpi_addr + segment.p_vaddr;
    const CodeRange code{begin, begin + segment.p_memsz};
    const bool allocates = code.Holds(reinterpret_cast<std::uintptr_t>(&std::malloc));
    if (name.empty() && program_code.end == 0) {
      program_code = code;
    } else if ((listed || allocates) && delicate_count < delicate_code.size()) {
      delicate_code[delicate_count++] = code;
    }
  }
  return 0;
}

bool IsSystemCallAt(std::uintptr_t address, CodeRange code) {
  return code.Holds(address) && code.Holds(address + kSystemCall.size() - 1) &&
         std::string_view(reinterpret_cast<const char*>(address), kSystemCall.size()) ==
             kSystemCall;
}

// Threads wait for one another with FUTEX_WAIT_BITSET. The C library waits for its own locks with
// plain FUTEX_WAIT.
bool IsSleep(const Snapshot& call) {
  if (call.call_number == SYS_futex) return (call.operation & FUTEX_CMD_MASK) == FUTEX_WAIT_BITSET;
  return std::count(std::begin(kSleepingCalls), std::end(kSleepingCalls), call.call_number) > 0;
}

// A system call's wrapper has no frame, so on x86-64 its caller is on top of the stack.
bool IsCalledByProgram([[maybe_unused]] Position position) {
#ifdef __x86_64__
  return program_code.Holds(*reinterpret_cast<const std::uintptr_t*>(position.stack));
#else
  return false;
#endif
}

}  // namespace

void FindDelicateCode() { dl_iterate_phdr(NoteObject, nullptr); }

Position PositionOf(const ucontext_t& registers) {
  return SnapshotOf(registers.uc_mcontext).position;
}

bool IsSafePoint(const ucontext_t& registers) {
  const Snapshot now = SnapshotOf(registers.uc_mcontext);
  const std::uintptr_t here = now.position.instruction;
  const std::span known(delicate_code.data(), delicate_count);
  const auto code =
      std::find_if(known.begin(), known.end(), [here](CodeRange one) { return one.Holds(here); });
  if (code == known.end()) return true;

  // Linux either winds an interrupted call back to its instruction, or ends it with EINTR.
  if (IsSystemCallAt(here, *code)) return IsSleep(now) || IsCalledByProgram(now.position);
  return IsSystemCallAt(here - kSystemCall.size(), *code) &&
         (now.result == -EINTR || IsCalledByProgram(now.position));
}

}  // namespace starlet
