#include "kernel/process/control.h"

#include "kernel/events.h"
#include "kernel/process/selection.h"
#include "kernel/rules.h"
#include "kernel/signals.h"
#include "protocol/requests/process.h"

namespace starlet::kernel {
namespace {

// For what only a linked image can do: signal a condition, or dump itself.
Result<Pid> Instruct(Kernel& k, const Actor& actor, const Selector& selector, Event event) {
  const Target target = TRY(Select(k, actor, selector));
  const Process& process = k.db.processes[target.process];
  if (Listener(k, process) == nullptr) return kUnsupported;
  if (HasFullBacklog(k, process.identity.image)) return kInsfMem;
  Post(k, process.identity.image, std::move(event));
  return target.thread;
}

Result<Pid> DumpProcess(Kernel& k, const Actor& actor, const Selector& selector) {
  return Instruct(k, actor, selector, DumpNow{});
}

}  // namespace

Result<Pid> Suspend(Kernel& k, const Actor& actor, const Selector& selector, bool hard) {
  const Target target = TRY(Select(k, actor, selector));
  if (hard && !IsPrivileged(actor.mode)) return kNoPriv;
  Process& process = k.db.processes.Edit(target.process);
  Profile& profile = process.profile;
  if (std::exchange(profile.resume_pending, false) || process.life != Life::kAlive) {
    return target.thread;
  }

  // Suspensions do not nest, but a hard one overrides a soft one.
  const Suspension wanted = hard ? Suspension::kHard : Suspension::kSoft;
  if (wanted <= profile.suspension) return target.thread;
  profile.hard_over_soft = profile.suspension == Suspension::kSoft;
  profile.suspension = wanted;

  // A stopped process runs no inner-mode ASTs, and its shell takes it for a stopped job.
  const Image* image = Listener(k, process);
  const bool own = actor.image == process.identity.image;
  profile.parks = image != nullptr && (own || (!hard && IsPrivileged(image->innermost)));
  return target.thread;
}

Result<Pid> Resume(Kernel& k, const Actor& actor, const Selector& selector) {
  const Target target = TRY(Select(k, actor, selector));
  Profile& profile = k.db.processes.Edit(target.process).profile;
  profile.resume_pending =
      std::exchange(profile.suspension, Suspension::kNone) == Suspension::kNone;
  profile.hard_over_soft = false;
  return target.thread;
}

void StopInsteadOfParking(Kernel& k, const Actor& actor) {
  k.db.processes.Edit(actor.process).profile.parks = false;
}

Result<Pid> Wake(Kernel& k, const Actor& actor, const Selector& selector) {
  const Target target = TRY(Select(k, actor, selector));
  WakeProcess(k, target.process);
  return target.thread;
}

void WakeProcess(Kernel& k, Pid pid) {
  const Process& process = k.db.processes[pid];
  if (Listener(k, process) == nullptr) {
    if (!process.wake_pending) k.db.processes.Edit(pid).wake_pending = true;
    return;
  }
  if (!HasUntaken(k, process.identity.image, Woken{})) Post(k, process.identity.image, Woken{});
}

Result<Pid> ForceExit(Kernel& k, const Actor& actor, const Selector& selector, Status status) {
  const Target target = TRY(Select(k, actor, selector));
  const Process& process = k.db.processes[target.process];
  const Image* image = Listener(k, process);
  const bool between_images = image != nullptr && image->kind == ImageKind::kInterpreter;
  const bool pending = image != nullptr ? HasUntaken(k, process.identity.image, ForcedExit{})
                                        : process.forced_exit.has_value();
  if (pending || between_images) return target.thread;
  k.db.processes.Edit(target.process).forced_exit = status;
  TRY(DeliverForcedExit(k, target.process));
  return target.thread;
}

Status DeliverForcedExit(Kernel& k, Pid pid) {
  const Process& process = k.db.processes[pid];
  if (!process.forced_exit) return kNormal;
  if (Listener(k, process) != nullptr) {
    Post(k, process.identity.image, ForcedExit{*process.forced_exit});
    return kNormal;
  }
  // SIGTERM too lets a program tidy up, and waits while it is stopped.
  if (process.loading) return kNormal;
  TRY(k.host.Send(process.identity.image, Signal::kProbe));
  k.db.processes.Edit(pid).terminated = true;
  SendOnceSaved(k, process.identity.image, Signal::kTerminate);
  return kNormal;
}

void AddControlRules(Rules& rules) {
  rules.Add<protocol::Suspend, Suspend>();
  rules.Add<protocol::Resume, Resume>();
  rules.Add<protocol::StopInsteadOfParking, StopInsteadOfParking>();
  rules.Add<protocol::Wake, Wake>();
  rules.Add<protocol::ForceExit, ForceExit>();
  rules.Add<protocol::SignalProcess, Instruct>();
  rules.Add<protocol::DumpProcess, DumpProcess>();
}

}  // namespace starlet::kernel
