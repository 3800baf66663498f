// Blocking ASTs. The executive keeps each lock's routine, so only those that are due are kept here.
#pragma once

#include <cstdint>

#include "model/events.h"
#include "runtime/calls/caller.h"

namespace starlet {

// One that is to run on this thread, in its present mode. The routine may be omitted.
BlockingAst BlockingAstFor(Address routine, std::uintptr_t parameter);

// Queues a lock's blocking AST, in place of any that has not yet run.
void NoteBlocking(const LockBlocks& event);

// Lets any thread take those that were to be this one's.
void DisownBlockingAstsOf(Pid thread);

}  // namespace starlet
