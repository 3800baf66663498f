#include "runtime/conditions/x86.h"

#include <pthread.h>

#include <csignal>
#include <string_view>

namespace starlet {

extern "C" {

[[noreturn, gnu::visibility("hidden")]] void starlet_load_registers(const Registers* registers);

[[gnu::used]] void starlet_resume_unwinding(_Unwind_Exception* exception) {
  _Unwind_Resume(exception);
}
}

namespace {

// Null for the short frame that i386 Linux gives a handler which did not ask for SA_SIGINFO.
ucontext_t* ContextIn(Word signal_frame) {
  if constexpr (sizeof(Word) == 8) return reinterpret_cast<ucontext_t*>(signal_frame);
  struct Arguments {
    int number;
    siginfo_t* info;
    ucontext_t* context;
  };
  auto* arguments = reinterpret_cast<Arguments*>(signal_frame);
  return WordOf(arguments->info) == WordOf(arguments + 1) ? arguments->context : nullptr;
}

void RestoreSignalMask(Word signal_frame) {
  if (const ucontext_t* context = ContextIn(signal_frame)) {
    pthread_sigmask(SIG_SETMASK, &context->uc_sigmask, nullptr);
    return;
  }
#ifdef __i386__
  sigset_t unblocked;
  sigemptyset(&unblocked);
  for (int number = 1; number < 32; ++number) {
    if (!(SavedRegisters(signal_frame).oldmask >> (number - 1) & 1)) sigaddset(&unblocked, number);
  }
  pthread_sigmask(SIG_UNBLOCK, &unblocked, nullptr);
#endif
}

}  // namespace

Registers RegistersAt(_Unwind_Context* frame) {
  Registers registers{.sp = _Unwind_GetCFA(frame)};
  for (std::size_t i = 0; i < registers.preserved.size(); ++i) {
    registers.preserved[i] = _Unwind_GetGR(frame, kPreservedDwarfRegisters[i]);
  }
  return registers;
}

void SetResults(Registers& registers, const CHFDEF2& mechanism) {
  // R0 is a quadword, which i386 returns in two registers.
  const auto second =
      sizeof(Word) == 8 ? mechanism.chf$ih_mch_savr1 : mechanism.chf$il_mch_savr0_high;
  registers.results = {static_cast<Word>(mechanism.chf$ih_mch_savr0), static_cast<Word>(second)};
  registers.floating_results = {mechanism.chf$fh_mch_savf0, mechanism.chf$fh_mch_savf1};
}

void Jump(Word pc, Registers registers) {
  registers.sp -= sizeof(Word);
  *reinterpret_cast<Word*>(registers.sp) = pc;
  starlet_load_registers(&registers);
}

mcontext_t& SavedRegisters(Word signal_frame) {
  ucontext_t* context = ContextIn(signal_frame);
  if (sizeof(Word) == 8 || context) return context->uc_mcontext;
  return *reinterpret_cast<mcontext_t*>(signal_frame + sizeof(int));
}

void AbandonSignalFrame(Word signal_frame) {
  if (const auto* state = reinterpret_cast<const _fpstate*>(SavedRegisters(signal_frame).fpregs)) {
    // In both layouts the x87 control word comes first.
    asm volatile("fldcw %0; ldmxcsr %1" : : "m"(*state), "m"(state->mxcsr));
  }
  RestoreSignalMask(signal_frame);
}

Word DivisionLength(Word pc) {
  constexpr std::string_view kPrefixes = "\x26\x2e\x36\x3e\x64\x65\x66\x67";
  const auto* byte = reinterpret_cast<const std::uint8_t*>(pc);
  while (kPrefixes.find(static_cast<char>(*byte)) != std::string_view::npos) ++byte;
  if (sizeof(Word) == 8 && (*byte & 0xf0) == 0x40) ++byte;  // REX
  if ((*byte++ & 0xfe) != 0xf6) return 0;

  const int mode = *byte >> 6;
  int base = *byte++ & 7;
  if (mode != 3 && base == 4) base = *byte++ & 7;  // A scale-index-base byte.
  if (mode == 1) byte += 1;
  if (mode == 2 || (mode == 0 && base == 5)) byte += 4;
  return WordOf(byte) - pc;
}

}  // namespace starlet
