#include "workload/workload.h"

#include <vector>

#include "kernel/all_requests.h"
#include "workload/cpu.h"
#include "workload/flags.h"
#include "workload/locks.h"
#include "workload/mailboxes.h"
#include "workload/names.h"
#include "workload/process.h"
#include "workload/sections.h"
#include "workload/timers.h"

namespace starlet::kernel {
namespace {

// How much more often than others a request is drawn. A facility's header may say otherwise.
constexpr int WeightOf(const auto& /*request*/) { return 1; }

struct Kind {
  protocol::Traits traits;
  std::string (*draw)(Dice& dice);
};

std::vector<Kind> AllKinds() {
  std::vector<Kind> kinds;
  protocol::ForEachRequest([&]<typename R>(const R& example) {
    static_assert(
        requires(Dice & dice, R & request) { Draw(dice, request); },
        "each request needs a Draw, in its facility's header here");
    const auto draw = [](Dice& dice) {
      R request;
      Draw(dice, request);
      return protocol::EncodeRequest(request);
    };
    kinds.insert(kinds.end(), WeightOf(example), {R::kTraits, draw});
  });
  return kinds;
}

}  // namespace

void Workload::Stir() {
  FakeSystem& system = dice_.system;
  while (system.k.db.images.size() < 4) system.LogInAs(dice_.AnyUic(), dice_.SomePrivileges());
  if (dice_.OneIn(2)) system.Take(dice_.Among(system.k.db.images));
  const Pid member = dice_.Among(system.k.db.members);
  if (dice_.OneIn(25)) system.Exec(member);
  if (dice_.OneIn(30)) system.host.Fork(member);
  if (dice_.OneIn(60)) system.Kill(member);
  if (dice_.OneIn(5)) system.Pass(std::chrono::milliseconds(dice_.Below(3000)));
  if (dice_.OneIn(3)) system.Reap();
  while (system.k.db.images.size() == 0) system.LogInAs(dice_.AnyUic(), kAllPrivileges);
}

AnyCall Workload::Draw() {
  static const std::vector<Kind> kinds = AllKinds();
  const Kind& kind = kinds[dice_.Below(kinds.size())];
  const Database& db = dice_.system.k.db;
  Actor actor{.identity = {.pid = kLauncher}};
  if (kind.traits.sender != protocol::Sender::kObserver) {
    const Pid image = dice_.Among(db.images);
    actor = ActorOf(db.processes[db.images[image].process]);
    actor.image = actor.thread = image;
    actor.may_wait = dice_.OneIn(2);
  }
  return {actor, kind.traits.id, kind.draw(dice_)};
}

}  // namespace starlet::kernel
