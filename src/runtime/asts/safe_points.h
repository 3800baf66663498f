// Where an AST may interrupt a thread. On VMS that is anywhere, because its run-time libraries
// expect it. Linux's do not, so here it is anywhere outside them, and wherever they have put the
// thread to sleep.
#pragma once

#include <ucontext.h>

#include <cstdint>

// qemu-i386 enters a signal handler with a stack that is not aligned as SSE needs.
#ifdef __i386__
#define STARLET_SIGNAL_HANDLER [[gnu::force_align_arg_pointer]]
#else
#define STARLET_SIGNAL_HANDLER
#endif

namespace starlet {

struct Position {
  std::uintptr_t instruction;
  std::uintptr_t stack;

  friend bool operator==(Position, Position) = default;
};

// Notes where the run-time libraries are. The other two may then be called from a signal handler.
void FindDelicateCode();

Position PositionOf(const ucontext_t& registers);
bool IsSafePoint(const ucontext_t& registers);

}  // namespace starlet
