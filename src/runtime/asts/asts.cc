#include "runtime/asts/asts.h"

#include <pthread.h>

#include <algorithm>
#include <array>
#include <deque>
#include <optional>
#include <tuple>

#include "runtime/asts/completion.h"
#include "runtime/asts/interrupts.h"
#include "runtime/asts/pursuit.h"
#include "runtime/asts/wait.h"
#include "runtime/calls/service_scope.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"
#include "runtime/locks/blocking_asts.h"

namespace starlet {
namespace {

constinit ImageLocal<std::array<std::deque<Ast>, std::size(kInsideOut)>> queues;

// The ASTs of a thread that exits go to any other, and so does a signal that it has yet to act on.
void OnThreadExit(void* /*unused*/) {
  const AtDepth busy(1);
  BlockInterrupts(true);
  EndPursuit();
  const ImageLock lock;
  DisownRequestsOf(ThisThread());
  DisownBlockingAstsOf(ThisThread());
  bool any = Page().events_posted != Page().events_taken;
  for (std::deque<Ast>& queue : *queues) {
    for (Ast& ast : queue) {
      if (ast.thread == ThisThread()) ast.thread = kNobody;
      any |= ast.thread == kNobody;
    }
  }
  if (!any) return;
  RingIfAwaited();
  Interrupt(kNobody);
}

void WatchForThreadExit() {
  static const pthread_key_t key = [] {
    pthread_key_t made{};
    pthread_key_create(&made, OnThreadExit);
    return made;
  }();
  pthread_setspecific(key, &key);
}

// A mode whose ASTs are disabled or active holds up those further out too.
std::optional<Ast> TakeNextAst(AccessMode outermost) {
  const ImageLock lock;
  for (const AccessMode mode : kInsideOut) {
    if ((Page().asts_disabled | Page().asts_active) & BitOf(mode)) break;
    std::deque<Ast>& queue = (*queues)[Number(mode)];
    if (queue.empty()) continue;
    if (const Pid owner = queue.front().thread; owner != kNobody && owner != ThisThread()) {
      Interrupt(owner);
    } else if (mode <= outermost && IsWithinReach(queue.front().reach)) {
      Ast ast = std::move(queue.front());
      queue.pop_front();
      --Page().asts_owed;
      Page().asts_active |= BitOf(mode);
      this_thread.asts_active |= BitOf(mode);
      return ast;
    }
  }
  return std::nullopt;
}

class AtAstLevel {
 public:
  explicit AtAstLevel(AccessMode mode) : mode_(mode) {}
  AtAstLevel(const AtAstLevel&) = delete;
  AtAstLevel& operator=(const AtAstLevel&) = delete;
  ~AtAstLevel() { ClearAstActive(); }

 private:
  const InMode mode_;
};

}  // namespace

// VMS passes an AST four saved registers after its parameter. Those are zero here.
Ast AstFor(Address routine, std::uintptr_t parameter, AccessMode mode) {
  WatchForThreadExit();
  return {[=] {
            CallRoutine(routine, {&parameter, 1}).Ignore();
          },
          mode, ThisThread(), ReachOf(routine)};
}

bool HasAstQuota() {
  const auto limit = [](const protocol::Self& self) { return self.profile.limits[Quota::kAsts]; };
  return Page().asts_owed < Page().self.Read(limit);
}

void PromiseAst() { ++Page().asts_owed; }
void WithdrawAst() { --Page().asts_owed; }

void QueuePromisedAst(Ast ast) {
  const ImageLock lock;
  (*queues)[Number(ast.mode)].push_back(std::move(ast));
  Ring();
}

void QueueAst(Ast ast) {
  PromiseAst();
  QueuePromisedAst(std::move(ast));
}

bool RunNextAst(Hold hold) {
  if (Page().asts_owed == 0 || hold == Hold::kAll) return false;
  const AccessMode outermost = hold == Hold::kOuterModes ? AccessMode::kExecutive : CurrentMode();
  const std::optional<Ast> ast = TakeNextAst(outermost);
  if (!ast) return false;
  const AtAstLevel level(ast->mode);
  const AtDepth outside(0);
  ServeDeferredInterrupt();
  ast->run();
  return true;
}

bool EnableAsts(bool enable) {
  const std::uint32_t bit = BitOf(CurrentMode());
  std::atomic<std::uint32_t>& disabled = Page().asts_disabled;
  const bool was_enabled = !((enable ? disabled.fetch_and(~bit) : disabled.fetch_or(bit)) & bit);
  if (enable && !was_enabled) Ring();
  return was_enabled;
}

void ClearAstActive() {
  const std::uint8_t bit = this_thread.asts_active & BitOf(CurrentMode());
  if (bit == 0) return;
  this_thread.asts_active ^= bit;
  Page().asts_active &= ~std::uint32_t{bit};
  Ring();
}

bool IsAtAstLevel() { return (this_thread.asts_active & BitOf(CurrentMode())) != 0; }

// A routine ignores the arguments that it does not declare.
Status CallRoutine(Address routine, std::span<const std::uintptr_t> arguments) {
  std::array<std::uintptr_t, kMostRoutineArguments> words{};
  std::copy_n(arguments.begin(), std::min(arguments.size(), words.size()), words.begin());
  const AtDepth outside(0);
  ServeDeferredInterrupt();
  const OnOccasion programs_own(Occasion::kCall);
  return std::apply(
      [routine](auto... word) {
        return Status{reinterpret_cast<std::uint32_t (*)(decltype(word)...)>(routine)(word...)};
      },
      words);
}

}  // namespace starlet
