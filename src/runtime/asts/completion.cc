#include "runtime/asts/completion.h"

#include <atomic>
#include <map>
#include <optional>
#include <vector>

#include "runtime/asts/asts.h"
#include "runtime/asts/event_flags.h"
#include "runtime/asts/pursuit.h"
#include "runtime/asts/wait.h"
#include "runtime/image/image_local.h"
#include "runtime/link/deferral.h"

namespace starlet {
namespace {

struct Pending {
  Completion completion;
  Buffer buffer;
  std::optional<Ast> ast;
  bool awaited = false;
  bool accepted = false;
  std::optional<Status> outcome;  // Kept until its waiter has seen it.
};

struct Requests {
  std::map<Token, Pending> pending;
  std::uint64_t last_token = 0;
};
constinit ImageLocal<Requests> requests;

Pending* FindPending(Token token) {
  const auto found = requests->pending.find(token);
  return found == requests->pending.end() ? nullptr : &found->second;
}

void Store(Caller<StatusBlock> iosb, StatusBlock outcome) {
  if (iosb.given() && iosb.ProbeIfGiven().ok()) StoreProbed(iosb.address(), outcome);
}

std::uint16_t LowWord(Status status) { return static_cast<std::uint16_t>(status.value()); }

}  // namespace

void StoreProbed(Address iosb, StatusBlock outcome) {
  const StatusBlock unfinished{0, outcome.count, outcome.information};
  std::memcpy(PointerTo(iosb), &unfinished, sizeof unfinished);
  std::atomic_thread_fence(std::memory_order_release);
  std::memcpy(PointerTo(iosb), &outcome.status, sizeof outcome.status);
}

Status Completion::Begin(Status no_quota) const {
  TRY(ChangeFlag(flag, false));
  TRY(iosb.WriteIfGiven({}));
  return routine == Address{} || !takes_quota || HasAstQuota() ? kNormal : no_quota;
}

void Completion::Finish(StatusBlock outcome) const {
  Store(iosb, outcome);
  Notify();
}

void Completion::Notify() const {
  ChangeFlag(flag, true).status().Ignore();
  if (routine != Address{}) QueueAst(AstFor(routine, parameter, CurrentMode()));
}

Status Completion::Report(Status status, std::uint16_t count) const {
  Completion{flag, iosb, status.ok() ? routine : Address{}, parameter}.Finish(
      {LowWord(status), count});
  return status;
}

PendingRequest::PendingRequest(const Completion& completion, Awaited awaited, Buffer buffer) {
  ExpectEventsOnThisThread();
  const ImageLock lock;
  ticket_ = {Token{++requests->last_token}, completion.flag};
  Pending& pending = requests->pending[ticket_.token];
  pending = {completion, buffer, std::nullopt, awaited == Awaited::kYes};
  if (completion.routine == Address{}) return;
  pending.ast = AstFor(completion.routine, completion.parameter, CurrentMode());
  if (completion.takes_quota) PromiseAst();
}

PendingRequest::~PendingRequest() {
  const ImageLock lock;
  Pending* pending = FindPending(ticket_.token);
  if (pending == nullptr) return;
  pending->awaited = false;
  if (!accepted_ || pending->outcome) WithdrawRequest(ticket_.token);
}

Status PendingRequest::Accept(Status answer) {
  accepted_ = answer.ok();
  const ImageLock lock;
  if (Pending* pending = FindPending(ticket_.token)) pending->accepted = accepted_;
  return answer;
}

void PendingRequest::StoreMeanwhile(StatusBlock interim) const {
  const ImageLock lock;
  const Pending* pending = FindPending(ticket_.token);
  if (pending != nullptr && !pending->outcome) Store(pending->completion.iosb, interim);
}

Status PendingRequest::Await(std::uint32_t state, std::uint32_t mask) {
  std::optional<Status> outcome;
  WaitUntil(state, mask, [&] {
    const ImageLock lock;
    const Pending* pending = FindPending(ticket_.token);
    outcome = pending != nullptr ? pending->outcome : kAbort;
    return outcome.has_value();
  });
  return *outcome;
}

void CompleteRequest(Token token, const Outcome& outcome, SetBy set_by) {
  const ImageLock lock;
  Pending* pending = FindPending(token);
  if (pending == nullptr || pending->outcome) return;
  const Completion completion = pending->completion;
  const Status copied = CopyOut(pending->buffer.address, outcome.data.data(),
                                std::min(outcome.data.size(), pending->buffer.size));
  pending->outcome = copied.ok() ? outcome.status : copied;
  Store(completion.iosb, {LowWord(*pending->outcome), outcome.count, outcome.information});
  std::optional<Ast> ast = std::exchange(pending->ast, std::nullopt);
  if (!pending->awaited) requests->pending.erase(token);

  if (IsLocal(completion.flag) || set_by == SetBy::kImage) {
    ChangeFlag(completion.flag, true).status().Ignore();
  }
  if (ast) (completion.takes_quota ? QueuePromisedAst : QueueAst)(*std::move(ast));
  RingIfAwaited();
}

void WithdrawRequest(Token token) {
  const ImageLock lock;
  const auto withdrawn = requests->pending.extract(token);
  if (withdrawn && withdrawn.mapped().ast && withdrawn.mapped().completion.takes_quota)
    WithdrawAst();
}

void AbandonRequests() {
  const ImageLock lock;
  AbandonDeferrals();
  std::vector<Token> tokens;
  for (const auto& [token, pending] : requests->pending) {
    if (pending.accepted) tokens.push_back(token);
  }
  for (const Token token : tokens) CompleteRequest(token, {kAbort}, SetBy::kExecutive);
}

void DisownRequestsOf(Pid thread) {
  const ImageLock lock;
  for (auto& [token, pending] : requests->pending) {
    if (pending.ast && pending.ast->thread == thread) pending.ast->thread = kNobody;
  }
}

}  // namespace starlet
