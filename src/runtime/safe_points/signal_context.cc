#include "runtime/safe_points/signal_context.h"

#include <algorithm>

namespace starlet {

#ifdef __aarch64__

Snapshot SnapshotOf(const ucontext_t& context) {
  const mcontext_t& saved = context.uc_mcontext;
  return {{saved.pc, saved.sp}, long(saved.regs[8]), long(saved.regs[1]), long(saved.regs[0])};
}

#else

namespace {

#ifdef __x86_64__
constexpr int kInDwarfOrder[] = {REG_RAX, REG_RDX, REG_RCX, REG_RBX, REG_RSI, REG_RDI,
                                 REG_RBP, REG_RSP, REG_R8,  REG_R9,  REG_R10, REG_R11,
                                 REG_R12, REG_R13, REG_R14, REG_R15, REG_RIP};
constexpr int kCallRegister = REG_RAX, kSecondArgument = REG_RSI;
#else
constexpr int kInDwarfOrder[] = {REG_EAX, REG_ECX, REG_EDX, REG_EBX, REG_ESP,
                                 REG_EBP, REG_ESI, REG_EDI, REG_EIP};
constexpr int kCallRegister = REG_EAX, kSecondArgument = REG_ECX;
#endif

// Linux puts the context between the handler's frame and the interrupted one. ThreadSanitizer calls
// a handler later, with a copy that describes frames which have gone.
bool IsCurrent(const ucontext_t& context, std::uintptr_t interrupted_stack) {
  const auto address = reinterpret_cast<std::uintptr_t>(&context);
  return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) < address &&
         address < interrupted_stack;
}

}  // namespace

Snapshot SnapshotOf(const ucontext_t& context) {
  const auto& saved = context.uc_mcontext.gregs;
  RegisterValues values{};
  std::ranges::transform(kInDwarfOrder, values.begin(),
                         [&](int name) { return static_cast<std::uintptr_t>(saved[name]); });
  return {.position = {values[kDwarfPc], values[kDwarfSp]},
          .call_number = saved[kCallRegister],
          .operation = saved[kSecondArgument],
          .result = saved[kCallRegister],
          .registers = IsCurrent(context, values[kDwarfSp]) ? std::optional(values) : std::nullopt};
}

#endif

}  // namespace starlet
