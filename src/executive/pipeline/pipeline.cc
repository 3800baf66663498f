#include "executive/pipeline/pipeline.h"

#include "kernel/cpu/cpus.h"
#include "kernel/events.h"
#include "kernel/process/deletion.h"
#include "kernel/process/images.h"
#include "kernel/signals.h"
#include "text/messages.h"

namespace starlet::executive {
namespace {

using protocol::Sender;

Status CheckRequest(const kernel::Request& request, Sender sender) {
  const Sender wanted = request.traits().sender;
  if (wanted == Sender::kBooter && sender == Sender::kImage) return kNoPriv;
  const bool may_send = wanted == sender || wanted == Sender::kAnyone ||
                        (wanted == Sender::kImage && sender == Sender::kBooter);
  return may_send && request.IsSound() ? kNormal : kBadParam;
}

// An image may claim a privileged mode only if it has been let into it.
Result<kernel::Actor> ActorFor(const kernel::Database& db, const Asker& asker) {
  const kernel::Image& image = db.images[asker.image];
  const protocol::Envelope& envelope = asker.envelope;
  if (IsPrivileged(envelope.mode) && envelope.mode < image.innermost) return kNoPriv;
  kernel::Actor actor = ActorOf(db.processes[image.process]);
  actor.image = asker.image;
  actor.thread = envelope.thread;
  actor.mode = envelope.mode;
  actor.may_wait = envelope.may_wait;
  actor.deferral = protocol::DeferralOf(envelope);
  return actor;
}

}  // namespace

void Pipeline::Start(bool restored) {
  user_limits_.Open(k_.db);
  restored ? Recover(k_) : Boot(k_);
  Settle();
}

bool Pipeline::PublishIn(const std::string& path, bool keep) {
  RecallLeases();
  return publisher_.Open(path, k_, keep);
}

kernel::Response Pipeline::ServeImage(const Asker& asker, kernel::Request& request) {
  const Pid pid = asker.image;
  const std::uint32_t sequence = asker.envelope.sequence;
  if (const kernel::Image& image = k_.db.images[pid]; sequence == image.last_request) {
    return {
        protocol::Decode<protocol::Answer>(image.last_reply).value_or(protocol::Answer{kBadParam})};
  }
  const Status checked = CheckRequest(request, asker.is_booter ? Sender::kBooter : Sender::kImage);
  if (!checked.ok()) return {{checked}};
  RecallLeasesFor(request, pid);
  const Result<kernel::Actor> actor = ActorFor(k_.db, asker);
  if (!actor.ok()) return {{actor.status()}};

  const bool earns_lease = request.EarnsLease();
  kernel::Response response = request.Apply(k_, *actor);
  if (k_.db.changed()) Acknowledge(k_, pid, asker.last_event_taken);
  const Status status = Conclude(*actor, response.answer.status);
  if (status != response.answer.status) response = {{status}};

  // A request that changed nothing can simply be done again, and so can one that is to wait.
  if (k_.db.changed() && status.ok() && request.traits().changes_state) {
    kernel::Image& image = k_.db.images.Edit(pid);
    image.last_request = sequence;
    image.last_reply = protocol::Encode(response.answer);
  }
  Commit(pid);
  if (earns_lease && status.ok() && leases_.Grant(k_, *actor, k_.pages.PageOf(pid)->lease) &&
      publisher_.is_open()) {
    publisher_.PublishThread(k_, actor->thread, /*leased=*/true);
  }
  return response;
}

kernel::Response Pipeline::ServeObserver(const kernel::Actor& observer, kernel::Request& request) {
  if (const Status checked = CheckRequest(request, Sender::kObserver); !checked.ok())
    return {{checked}};
  RecallLeasesFor(request, kNobody);
  kernel::Response response;
  const Status status = Attempt(observer, [&] {
    response = request.Apply(k_, observer);
    return response.answer.status;
  });
  if (status != response.answer.status) response = {{status}};
  return response;
}

Status Pipeline::Attempt(const kernel::Actor& payer, absl::FunctionRef<Status()> rule) {
  const Status status = Conclude(payer, rule());
  Commit(payer.image);
  return status;
}

void Pipeline::Settle(Pid asker) {
  Accept(k_);
  Commit(asker);
}

void Pipeline::Rejoin(Pid image) {
  leases_.Inherit(k_, image, k_.pages.PageOf(image)->lease);
  leases_.Recall(k_, image);
  Settle(image);
}

void Pipeline::Detach(Pid image) {
  leases_.Recall(k_, image);
  DetachImage(k_, image);
  Settle();
}

void Pipeline::Bury(Pid member) {
  leases_.Recall(k_, member);
  MemberGone(k_, member);
  Settle();
}

void Pipeline::Expire() {
  kernel::Expire(k_);
  Settle();
}

void Pipeline::Reconfigure(const CpuSet& configured) {
  leases_.RecallAll(k_);
  ReconfigureCpus(k_, configured);
  // Linux may have moved any thread, so each is bound again.
  for (const auto& [id, thread] : k_.db.threads) k_.db.threads.Edit(id);
  Settle();
}

void Pipeline::RecallLeases() {
  leases_.RecallAll(k_);
  Settle();
}

// What a recall has learnt is committed apart, since the request may be refused.
void Pipeline::RecallLeasesFor(const kernel::Request& request, Pid sender) {
  if (request.EarnsLease()) {
    leases_.Recall(k_, sender);
  } else if (request.traits().recalls_leases) {
    leases_.RecallAll(k_);
  }
  if (k_.db.changed()) Settle();
}

// Leaves the changes standing, or undoes them.
Status Pipeline::Conclude(const kernel::Actor& payer, Status status) {
  if (status.ok() && k_.db.changed()) {
    if (const Status charged = user_limits_.Charge(k_.db, payer.user); !charged.ok()) {
      const Pid who = payer.image != kNobody ? payer.image : payer.identity.pid;
      audience_.NoteRefusal(who, payer.user, "the user is at a limit: " + MessageFor(charged));
      status = charged;
    }
  }
  if (status.ok() && !publisher_.MakeRoom(k_.db)) status = Status{SS$_DEVICEFULL};
  return Transact(k_, status);
}

void Pipeline::Commit(Pid asker) {
  if (!k_.db.changed()) return;
  store_.Append(k_.db);
  if (SendDueSignals(k_)) store_.Append(k_.db);
  k_.TellEnding(&kernel::Facility::conclude, /*stands=*/true);
  user_limits_.Record(k_.db);
  if (publisher_.is_open()) {
    publisher_.PublishChanges(k_, [this](Pid thread) { return leases_.IsHeldBy(thread); });
  }
  audience_.Announce(asker);
  k_.db.Commit();
}

}  // namespace starlet::executive
