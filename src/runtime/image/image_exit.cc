#include "runtime/image/image_exit.h"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <list>
#include <map>
#include <optional>

#include "base/exit_status.h"
#include "os/proc.h"
#include "os/spawn.h"
#include "protocol/requests/process.h"
#include "runtime/asts/asts.h"
#include "runtime/calls/service_scope.h"
#include "runtime/conditions/message_vector.h"
#include "runtime/devices/standard_files.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"
#include "runtime/terminal/reads.h"
#include "text/messages.h"

namespace starlet {
namespace {

// On VMS these are longwords. Declared with pointers, as programs do, each takes a pointer's room.
struct ExitBlock {
  Address link;
  Address handler;
  std::uintptr_t count;  // In the low byte.
  Address status;        // The first of the handler's arguments.
};

// The blocks that one mode has declared, each once.
class HandlerList {
 public:
  bool empty() const { return blocks_.empty(); }
  const std::list<Address>& blocks() const { return blocks_; }
  Address newest() const { return empty() ? Address{} : blocks_.back(); }

  void Add(Address block) { places_[block] = blocks_.insert(blocks_.end(), block); }

  bool Remove(Address block) {
    const auto place = places_.extract(block);
    if (place) blocks_.erase(place.mapped());
    return !place.empty();
  }

 private:
  std::list<Address> blocks_;
  std::map<Address, std::list<Address>::iterator> places_;
};

struct ExitState {
  std::array<HandlerList, std::size(kInsideOut)> handlers;
  bool ended = false;
};
constinit ImageLocal<ExitState> exit_state;
constinit std::atomic<bool> reports_failure = false;

void ShowHandlers() {
  std::uint32_t modes = 0;
  for (const AccessMode mode : kInsideOut) {
    if (!exit_state->handlers[Number(mode)].empty()) modes |= BitOf(mode);
  }
  Page().exit_handlers = modes;
}

std::optional<std::pair<Address, AccessMode>> TakeHandler(AccessMode outermost) {
  const ImageLock lock;
  for (int mode = Number(outermost); mode >= 0; --mode) {
    HandlerList& handlers = exit_state->handlers[mode];
    if (handlers.empty()) continue;
    const Address block = handlers.newest();
    handlers.Remove(block);
    ShowHandlers();
    return std::pair(block, ModeOf(mode));
  }
  return std::nullopt;
}

// The block is read now, and not when it was declared.
Status RunHandler(Address address, Status status) {
  const ExitBlock block = TRY(Caller<ExitBlock>(address).Read());
  Caller<Status>(block.status).WriteIfGiven(status).Ignore();
  std::array<std::uintptr_t, kMostRoutineArguments> arguments{};
  const std::size_t count = std::clamp<std::size_t>(block.count & 0xFF, 1, arguments.size());
  TRY(CopyIn(arguments.data(), address + offsetof(ExitBlock, status), count * sizeof(Address)));
  TRY(ProbeRead(block.handler, 1));
  return CallRoutine(block.handler, arguments);
}

void RunHandlers(AccessMode outermost, Status status) {
  while (const auto next = TakeHandler(outermost)) {
    const InMode mode(next->second);
    RunHandler(next->first, status).Ignore();
  }
}

// Only a creator or an interpreter ever learns an image's final status.
bool IsFinalStatusWanted() {
  const char* image = std::getenv(kImageVariable);
  return image != nullptr && image == std::to_string(getpid());
}

void RunDown(Status status) {
  const AtDepth busy(1);
  RunHandlers(AccessMode::kUser, status);
  const ImageLock lock;
  if (std::exchange(exit_state->ended, true)) return;
  Page().asts_disabled = UINT32_MAX;
  ReleaseTerminal();
  if (Page().released != 0 || !(IsAttached() || IsFinalStatusWanted()) || !Attach().ok()) return;
  const Identity identity = Page().self.Read().identity;
  if (identity.creator == kNobody && identity.pid == os::PidOf(getpid())) return;
  Call(protocol::RecordExit{status}).Ignore();
}

void ReportFailure(Status status) {
  if (status.ok() || status.value() == 0 || (status.value() & STS$M_INHIB_MSG) != 0) return;
  const bool has_interpreter = IsAttached() && ThisProcess() != os::PidOf(getpid());
  if (has_interpreter) return;
  const std::string line = MessageFor(status);
  (IsFinalStatusWanted() ? ShowMessage(line, status) : PutLine(stderr, line)).Ignore();
}

// Such an image may return a status without ever having called a service. Its output is made of
// records, which a mailbox's reader awaits one by one and a deletion must not lose.
[[gnu::constructor]] void PrepareStartedImage() {
  if (!IsFinalStatusWanted()) return;
  CatchExit();
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
}

}  // namespace

void CatchExit() {
  [[maybe_unused]] static const int once =
      on_exit([](int code, void* /*unused*/) { RunDown(StatusOfExit(code)); }, nullptr);
}

Status DeclareExitHandler(Address block) {
  if (CurrentMode() == AccessMode::kKernel) return Status{SS$_IVSSRQ};
  if (block == Address{}) return Status{SS$_NOHANDLER};
  const ImageLock lock;
  HandlerList& handlers = exit_state->handlers[Number(CurrentMode())];
  TRY(Caller<Address>(block).ProbeIfGiven());
  handlers.Remove(block);
  TRY(Caller<Address>(block).Write(handlers.newest()));
  handlers.Add(block);
  ShowHandlers();
  return kNormal;
}

Status CancelExitHandler(Address block) {
  if (CurrentMode() == AccessMode::kKernel) return Status{SS$_IVSSRQ};
  TRY(ProbeRead(block, block == Address{} ? 0 : sizeof(Address)));
  const ImageLock lock;
  HandlerList& handlers = exit_state->handlers[Number(CurrentMode())];
  if (block == Address{}) {
    handlers = {};
  } else if (!handlers.Remove(block)) {
    return Status{SS$_NOHANDLER};
  }
  ShowHandlers();
  return kNormal;
}

Reach ReachOfExitHandlers() {
  const ImageLock lock;
  for (const HandlerList& handlers : exit_state->handlers) {
    for (const Address address : handlers.blocks()) {
      const Result<ExitBlock> block = Caller<ExitBlock>(address).Read();
      if (block.ok() && ReachOf(block->handler) == Reach::kServicesOnly)
        return Reach::kServicesOnly;
    }
  }
  return Reach::kAsChosen;
}

void ExitImage(Status status) {
  RunDown(status);
  if (reports_failure) ReportFailure(status);
  std::exit(ExitCodeFor(status));
}

void ReportFailureAtExit() { reports_failure = true; }

void ExitDeleted(AccessMode outermost) {
  const AtDepth busy(1);
  RunHandlers(outermost, kAbort);
  std::fflush(nullptr);
  for (;;) kill(getpid(), SIGKILL);
}

void AllowCoreFiles() {
  rlimit size{};
  getrlimit(RLIMIT_CORE, &size);
  size.rlim_cur = size.rlim_max;
  setrlimit(RLIMIT_CORE, &size);
}

// A copy of the process dies in its place.
void DumpImage() {
  const int copy = os::ForkUnseen();
  if (copy > 0) os::ReapUnseen(copy);
  if (copy != 0) return;
  AllowCoreFiles();
  os::ResetSignals();
  kill(getpid(), SIGABRT);
  _exit(1);
}

void DumpImageIfWanted() {
  const ServiceScope scope;
  if (ProfileIfCreated().dump) DumpImage();
}

Profile ProfileIfCreated() {
  const ServiceScope scope;
  if (!(IsAttached() || IsFinalStatusWanted()) || !Attach().ok()) return {};
  return Page().self.Read().profile;
}

}  // namespace starlet
