#include "runtime/terminal/control_keys.h"

#include <sys/ttydefaults.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <vector>

#include "runtime/asts/asts.h"
#include "runtime/asts/interrupts.h"
#include "runtime/image/image_local.h"
#include "runtime/terminal/modes.h"

namespace starlet {
namespace {

using KeyKind = KeyRequest::Kind;

constexpr std::uint32_t BitOfKey(char key) { return key >= 0 && key < ' ' ? 1U << key : 0; }

struct KeyAst {
  KeyRequest request;
  Ast ast;

  bool Wants(char key) const {
    if (request.kind == KeyKind::kOutOfBand) return (request.keys & BitOfKey(key)) != 0;
    return key == CTRL('C') || (key == CTRL('Y') && request.kind == KeyKind::kControlY);
  }
};

struct KeyState {
  std::vector<KeyAst> asts;
  bool ignores_control_c = false;
};
constinit ImageLocal<KeyState> key_state;
constinit std::atomic<std::uint32_t> signalled_keys = 0;

void OnKeySignal(int signal) {
  const int error = errno;
  signalled_keys |= BitOfKey(signal == SIGINT ? CTRL('C') : CTRL('Y'));
  Interrupt(kNobody);
  errno = error;
}

// A signal is ours only while its key is wanted, and then goes back to the program.
class BorrowedSignal {
 public:
  constexpr explicit BorrowedSignal(int signal) : signal_(signal) {}

  void Hold(bool wanted) {
    struct sigaction ours {};
    ours.sa_handler = OnKeySignal;
    ours.sa_flags = SA_RESTART;
    if (wanted && !held_) sigaction(signal_, &ours, &programs_);
    if (!wanted && held_) sigaction(signal_, &programs_, nullptr);
    held_ = wanted;
  }

 private:
  int signal_;
  bool held_ = false;
  struct sigaction programs_ {};
};
constinit BorrowedSignal control_c_signal(SIGINT);
constinit BorrowedSignal control_y_signal(SIGTSTP);

bool IsKeyWanted(char key) {
  return std::ranges::any_of(key_state->asts, [&](const KeyAst& one) { return one.Wants(key); });
}

void BorrowSignals() {
  control_c_signal.Hold(IsKeyWanted(CTRL('C')) || key_state->ignores_control_c);
  control_y_signal.Hold(IsKeyWanted(CTRL('Y')));
}

template <typename Chosen>
void EraseKeyAsts(Chosen chosen) {
  std::erase_if(key_state->asts, [&](const KeyAst& one) {
    if (chosen(one.request)) WithdrawAst();
    return chosen(one.request);
  });
}

}  // namespace

Status RequestKeyAst(int terminal, const KeyRequest& request) {
  const ImageLock lock;
  const bool cancels =
      request.routine == Address{} || (request.kind == KeyKind::kOutOfBand && request.keys == 0);
  if (cancels || request.kind == KeyKind::kOutOfBand) {
    EraseKeyAsts([&](const KeyRequest& old) {
      return old.channel == request.channel && old.kind == request.kind &&
             (cancels || old.includes == request.includes);
    });
  }
  if (!cancels) {
    if (!HasAstQuota()) return kExQuota;
    PromiseAst();
    key_state->asts.push_back({request, AstFor(request.routine, request.parameter, request.mode)});
  }
  BorrowSignals();
  if (IsKeyWanted(CTRL('Y'))) SignalControlY(terminal);
  return kNormal;
}

void CancelKeyAsts(std::optional<Channel> channel) {
  const ImageLock lock;
  if (key_state->asts.empty()) return;
  EraseKeyAsts([&](const KeyRequest& old) { return !channel || old.channel == channel; });
  BorrowSignals();
}

// A Ctrl/C that no AST is for counts as Ctrl/Y.
KeyEffect AnswerKey(char key) {
  const ImageLock lock;
  std::vector<KeyAst>& asts = key_state->asts;
  KeyEffect effect;
  for (const KeyAst& one : asts) {
    if (one.request.kind != KeyKind::kOutOfBand || !one.Wants(key)) continue;
    Ast ast = AstFor(one.request.routine, static_cast<unsigned char>(key), one.request.mode);
    ast.thread = one.ast.thread;
    if (HasAstQuota()) QueueAst(std::move(ast));
    effect.is_taken |= !one.request.includes;
    if (one.request.aborts) effect.ends_read = Status{SS$_CONTROLC};
  }
  for (const KeyKind kind : {KeyKind::kControlC, KeyKind::kControlY}) {
    if (effect.is_taken) break;
    effect.is_taken = 0 != std::erase_if(asts, [&](const KeyAst& one) {
                        const bool comes = one.request.kind == kind && one.Wants(key);
                        if (comes) QueuePromisedAst(one.ast);
                        return comes;
                      });
    if (effect.is_taken)
      effect.ends_read = kind == KeyKind::kControlC ? Status{SS$_CONTROLC} : Status{SS$_CONTROLY};
  }
  BorrowSignals();
  return effect;
}

bool HasSignalledKey() { return signalled_keys != 0; }

char TakeSignalledKey() {
  for (const char key : {char{CTRL('C')}, char{CTRL('Y')}}) {
    if ((signalled_keys.fetch_and(~BitOfKey(key)) & BitOfKey(key)) != 0) return key;
  }
  return 0;
}

void IgnoreUnwantedControlC(bool ignore) {
  const ImageLock lock;
  key_state->ignores_control_c = ignore;
  BorrowSignals();
}

}  // namespace starlet
