// How a frame holds its handler.
//
// A Linux frame has no place for one. But it has one word that every call writes afresh, and that
// dies with the frame however the frame ends: the return address. lib$establish replaces it with
// the address of a stub, which stands for the pair (return address, handler) and jumps to the
// first. So there is no list of handlers to go stale after a return, a longjmp or an exception, and
// none to keep for each thread or coroutine.
#pragma once

#include "runtime/conditions/return_traps.h"
#include "runtime/conditions/x86.h"

namespace starlet {

bool IsReturnStub(Word return_address);
bool IsTrapEntry(Word return_address);

// Null for a return address that is no stub, or only a trap.
ConditionHandler HandlerOf(Word return_address);

// The stub for this pair, which keeps its meaning for the life of the image. It is 0 if the stubs
// are all taken. Takes no lock, so ASTs and handlers may call it.
Word ReturnStubFor(Word true_return_address, ConditionHandler handler);

// The trap entry of a stub that stands for all that this return address does, or likewise 0.
Word TrapEntryFor(Word return_address);

}  // namespace starlet
