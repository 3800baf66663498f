#include "runtime/link/deferral.h"

#include <map>
#include <optional>

#include "runtime/asts/interrupts.h"
#include "runtime/asts/wait.h"
#include "runtime/image/image_local.h"

namespace starlet {
namespace {

struct Deferrals {
  std::map<Token, std::optional<protocol::Answer>> awaited;

  // The true answer comes ahead of the pending one if the request is sent again after a restart.
  std::optional<Completed> early;
};
constinit ImageLocal<Deferrals> deferrals;

}  // namespace

Deferral::Deferral(Token token) : token_(token) {
  ExpectEventsOnThisThread();
  deferrals->awaited[token];
  if (const std::optional<Completed> early = std::exchange(deferrals->early, std::nullopt)) {
    if (early->token == token) CompleteDeferral(*early);
  }
}

Deferral::~Deferral() {
  const ImageLock lock;
  deferrals->awaited.erase(token_);
}

protocol::Answer Deferral::Await(WaitShown shown) const {
  std::optional<protocol::Answer> answer;
  WaitUntil(shown.state, shown.mask, [&] {
    const ImageLock lock;
    const auto found = deferrals->awaited.find(token_);
    answer = found != deferrals->awaited.end() ? found->second : protocol::Answer{kAbort};
    return answer.has_value();
  });
  return *std::move(answer);
}

void CompleteDeferral(const Completed& event) {
  const auto found = deferrals->awaited.find(event.token);
  if (found != deferrals->awaited.end()) {
    found->second = {event.outcome.status, event.outcome.data};
  } else if (!deferrals->early || event.token > deferrals->early->token) {
    deferrals->early = event;
  }
}

void AbandonDeferrals() {
  deferrals->awaited.clear();
  RingIfAwaited();
}

}  // namespace starlet
