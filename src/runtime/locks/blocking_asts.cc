#include "runtime/locks/blocking_asts.h"

#include <map>
#include <set>

#include "runtime/asts/asts.h"
#include "runtime/image/image_local.h"

namespace starlet {
namespace {

struct BlockingAsts {
  std::set<Pid> living_askers;
  std::map<LockId, std::uint64_t> due;  // By their numbers
  std::uint64_t last_number = 0;
};
constinit ImageLocal<BlockingAsts> blocking_asts;

bool TakeIfDue(LockId lock, std::uint64_t number) {
  const ImageLock held;
  const auto found = blocking_asts->due.find(lock);
  if (found == blocking_asts->due.end() || found->second != number) return false;
  blocking_asts->due.erase(found);
  return true;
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
  const auto& [routine, parameter, thread, mode, yields] = event.ast;
  blocking_asts->due.erase(event.lock);
  if (!event.ast.given()) return;
  const std::uint64_t number = blocking_asts->due[event.lock] = ++blocking_asts->last_number;
  Ast ast = AstFor(static_cast<Address>(routine), static_cast<std::uintptr_t>(parameter), mode);
  ast.run = [lock = event.lock, number, run = std::move(ast.run)] {
    if (TakeIfDue(lock, number)) run();
  };
  ast.thread = blocking_asts->living_askers.contains(thread) ? thread : kNobody;
  QueueAst(std::move(ast));
}

void DisownBlockingAstsOf(Pid thread) {
  const ImageLock held;
  blocking_asts->living_askers.erase(thread);
}

}  // namespace starlet
