#include "runtime/locks/blocking_asts.h"

#include <array>
#include <map>
#include <set>

#include "runtime/asts/asts.h"
#include "runtime/image/image_local.h"

namespace starlet {
namespace {

// Those of one access mode that are due. Only the oldest is in the AST queue, so they take one of
// ASTLM however many there are, and one that is withdrawn leaves nothing behind.
struct DueAsts {
  std::map<std::uint64_t, LockBlocks> in_order;
  bool one_is_queued = false;
};

struct BlockingAsts {
  std::set<Pid> living_askers;
  std::array<DueAsts, std::size(kInsideOut)> due;
  std::map<LockId, std::uint64_t> numbers;
  std::uint64_t last_number = 0;
};
constinit ImageLocal<BlockingAsts> blocking_asts;

void QueueOldest(AccessMode mode);

bool TakeIfDue(AccessMode mode, std::uint64_t number) {
  const ImageLock held;
  DueAsts& due = blocking_asts->due[Number(mode)];
  const auto taken = due.in_order.extract(number);
  if (taken) blocking_asts->numbers.erase(taken.mapped().lock);
  due.one_is_queued = false;
  QueueOldest(mode);
  return !taken.empty();
}

void QueueOldest(AccessMode mode) {
  DueAsts& due = blocking_asts->due[Number(mode)];
  if (due.in_order.empty() || std::exchange(due.one_is_queued, true)) return;
  const std::uint64_t number = due.in_order.begin()->first;
  const BlockingAst& asked = due.in_order.begin()->second.ast;
  Ast ast = AstFor(static_cast<Address>(asked.routine),
                   static_cast<std::uintptr_t>(asked.parameter), mode);
  ast.run = [mode, number, run = std::move(ast.run)] {
    if (TakeIfDue(mode, number)) run();
  };
  ast.thread = blocking_asts->living_askers.contains(asked.thread) ? asked.thread : kNobody;
  QueueAst(std::move(ast));
}

}  // namespace

BlockingAst BlockingAstFor(Address routine, std::uintptr_t parameter) {
  if (routine == Address{}) return {};
  const ImageLock held;
  // Asking for any AST is what arranges for DisownBlockingAstsOf() to be called.
  if (blocking_asts->living_askers.insert(ThisThread()).second) {
    AstFor(routine, parameter, CurrentMode());
  }
  return {Number(routine), parameter, ThisThread(), CurrentMode()};
}

void NoteBlocking(const LockBlocks& event) {
  const ImageLock held;
  if (const auto earlier = blocking_asts->numbers.extract(event.lock)) {
    for (DueAsts& due : blocking_asts->due) due.in_order.erase(earlier.mapped());
  }
  if (!event.ast.given()) return;
  const std::uint64_t number = blocking_asts->numbers[event.lock] = ++blocking_asts->last_number;
  blocking_asts->due[Number(event.ast.mode)].in_order[number] = event;
  QueueOldest(event.ast.mode);
}

void DisownBlockingAstsOf(Pid thread) {
  const ImageLock held;
  blocking_asts->living_askers.erase(thread);
}

}  // namespace starlet
