// This thread's call frames, from the innermost outwards.
#pragma once

#include <absl/functional/function_ref.h>

#include "runtime/conditions/x86.h"

namespace starlet {

// The activation of a routine. Return stubs and signal trampolines are folded into their
// neighbours, so each frame's `caller_sp` is the next one's `sp`.
struct Frame {
  Word pc;
  Word sp;           // Identifies the frame. In an interrupted one, it is Linux's signal frame.
  Word caller_sp;    // Just above the return address; 0 in the outermost frame.
  bool interrupted;  // `pc` is where a fault or a signal struck, and follows no call.
  ConditionHandler handler;

  bool InLibrary() const;
};

// Returns whether to go on to the next frame.
using FrameVisitor = absl::FunctionRef<bool(const Frame&)>;

// For a stack that may be damaged, as it is after many a fault. It uses libunwind, which it loads
// on the first call, or the compiler's unwinder if there is no libunwind for this pointer size.
void WalkStack(FrameVisitor visit);

// For a stack that is trusted. It loads nothing and makes no system call.
void WalkSoundStack(FrameVisitor visit);

// For the fault handler. If the fault is the unwinder's own, this ends its walk and does not
// return.
void EndWalkIfItFaulted();

}  // namespace starlet
