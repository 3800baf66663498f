#include "runtime/link/events.h"

#include <atomic>

#include "runtime/asts/asts.h"
#include "runtime/asts/completion.h"
#include "runtime/asts/hibernation.h"
#include "runtime/asts/parking.h"
#include "runtime/conditions/conditions.h"
#include "runtime/image/image_exit.h"
#include "runtime/image/image_local.h"
#include "runtime/image/working_set.h"
#include "runtime/link/deferral.h"
#include "runtime/locks/blocking_asts.h"

namespace starlet {
namespace {

constinit std::atomic<std::uint32_t> resources_freed = 0;
constinit ImageLocal<bool> exit_pending;

void Act(const Completed& event) {
  if (protocol::IsDeferral(event.token)) return CompleteDeferral(event);
  CompleteRequest(event.token, event.outcome, SetBy::kExecutive);
}

void Act(const Withdrawn& event) { WithdrawRequest(event.token); }
void Act(const LockBlocks& event) { NoteBlocking(event); }
void Act(const Woken& /*event*/) { WakeEveryThread(); }
void Act(const ResourceFreed& /*event*/) { ++resources_freed; }
void Act(const SchedulingChanged& /*event*/) { NoteSchedulingChange(); }
void Act(const PurgeWorkingSet& /*event*/) { PurgePages(0, UINTPTR_MAX); }
void Act(const DumpNow& /*event*/) {
  QueueAst({DumpImage, AccessMode::kKernel, kNobody, Reach::kAnywhere});
}

// Exit handlers may wait for ASTs, so neither of these stays at AST level.
void Act(const ForcedExit& event) {
  if (std::exchange(*exit_pending, true)) return;
  QueueAst({[status = event.status] {
              {
                const ImageLock lock;
                *exit_pending = false;
              }
              ClearAstActive();
              ExitImage(status);
            },
            AccessMode::kUser, kNobody, ReachOfExitHandlers()});
}

void Act(const Deleted& event) {
  QueueAst({[mode = event.handlers_from] {
              ClearAstActive();
              ExitDeleted(mode);
            },
            AccessMode::kKernel, kNobody, Reach::kAnywhere});
}

void Act(const Signalled& event) {
  QueueAst({[event] {
              ClearAstActive();
              const OnOccasion programs_own(Occasion::kCall);
              SignalCondition(event.condition, event.arguments);
            },
            AccessMode::kUser});
}

}  // namespace

void ActOn(const Event& event) {
  std::visit([](const auto& chosen) { Act(chosen); }, event);
}

std::uint32_t ResourcesFreed() { return resources_freed; }

}  // namespace starlet
