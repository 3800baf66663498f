// Asynchronous system traps. In each mode they run in order, and one at a time in the whole
// process, each on the thread that asked for it.
#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "base/ids.h"
#include "runtime/asts/delivery.h"
#include "runtime/asts/parking.h"
#include "runtime/calls/caller.h"

namespace starlet {

struct Ast {
  std::function<void()> run;
  AccessMode mode = AccessMode::kUser;
  Pid thread = kNobody;  // Any thread, if nobody.
  Reach reach = Reach::kAsChosen;
};

// An AST that calls one of the program's routines on this thread.
Ast AstFor(Address routine, std::uintptr_t parameter, AccessMode mode);

// An AST takes one of ASTLM from when it is promised until it starts to run.
bool HasAstQuota();
void PromiseAst();
void WithdrawAst();
void QueuePromisedAst(Ast ast);
void QueueAst(Ast ast);

// False if there is none that this thread may run.
bool RunNextAst(Hold hold);

// These concern the caller's mode. The first returns the earlier setting.
bool EnableAsts(bool enable);
void ClearAstActive();

bool IsAtAstLevel();

// Calls one of the program's routines as though from outside the library.
inline constexpr std::size_t kMostRoutineArguments = 16;
Status CallRoutine(Address routine, std::span<const std::uintptr_t> arguments);

}  // namespace starlet
