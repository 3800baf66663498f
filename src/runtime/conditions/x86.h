// What condition handling knows about the processor and about Linux's signal frames.
#pragma once

#define STARLET_HANDLER_STUBS 8192
#define STARLET_TRAP_STUBS 4096
#define STARLET_STUB_COUNT (STARLET_HANDLER_STUBS + STARLET_TRAP_STUBS)
#define STARLET_STUB_SIZE 16

#ifndef __ASSEMBLER__

#include <chfdef.h>
#include <ucontext.h>
#include <unwind.h>

#include <array>
#include <cstdint>

#include "runtime/conditions/conditions.h"

namespace starlet {

using Word = std::uintptr_t;

// The two ways into a stub. The first springs this thread's trap, and falls into the second.
inline constexpr Word kTrapEntry = 4;
inline constexpr Word kStubEntry = 9;

// Where starlet_call_handler keeps its `tag`, from the stack pointer at the handler's return.
inline constexpr Word kHandlerTagOffset = sizeof(Word) == 8 ? 0 : 8;

#ifdef __x86_64__
inline constexpr int kPc = REG_RIP, kSp = REG_RSP, kR0 = REG_RAX, kR1 = REG_RDX;
inline constexpr std::array kPreservedDwarfRegisters{3, 6, 12, 13, 14, 15};
#else
inline constexpr int kPc = REG_EIP, kSp = REG_ESP, kR0 = REG_EAX, kR1 = REG_EDX;
inline constexpr std::array kPreservedDwarfRegisters{3, 5, 6, 7};
#endif

// What a routine finds in the registers when a call returns, in the order that x86.S loads them.
struct Registers {
  std::array<Word, kPreservedDwarfRegisters.size()> preserved;
  std::array<std::uint64_t, 2> floating_results;
  std::array<Word, 2> results;
  Word sp;
};

// The registers of the frame that libgcc's unwinder has reached, without results.
Registers RegistersAt(_Unwind_Context* frame);
void SetResults(Registers& registers, const CHFDEF2& mechanism);
[[noreturn]] void Jump(Word pc, Registers registers);

// The registers that Linux saved in a signal frame, given the stack pointer at the signal
// handler's return.
mcontext_t& SavedRegisters(Word signal_frame);

// Does what returning from the signal handler would have done to the signal mask and the
// floating-point modes.
void AbandonSignalFrame(Word signal_frame);

// The length of the DIV or IDIV instruction at `pc`, or 0 if there is something else.
Word DivisionLength(Word pc);

#pragma GCC visibility push(hidden)
extern "C" {

extern const char starlet_return_stubs[];

// Calls handler(signal, mechanism) from a frame that a stack walk can recognize, by a PC of
// starlet_handler_return, and in which it can find `tag`.
std::uint32_t starlet_call_handler(void* signal, void* mechanism, ConditionHandler handler,
                                   void* tag);
extern const char starlet_handler_return[];

// Goes on with the exception in the first result register, as if it had been thrown by the call
// that returns to the address in the second.
extern const char starlet_landing_pad[];

// The same, after springing this thread's trap.
extern const char starlet_trapped_landing_pad[];

// Follows the system call with which a trap is sprung.
extern const char starlet_trap_sprung[];

// A PC at which the stack holds only a return address.
extern const char starlet_empty_routine[];
}
#pragma GCC visibility pop

inline Word WordOf(const void* address) { return reinterpret_cast<Word>(address); }

}  // namespace starlet

#endif
