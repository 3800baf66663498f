#include "protocol/transport/private_system.h"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>

#include "os/installation.h"
#include "os/proc.h"
#include "os/spawn.h"
#include "protocol/transport/whereabouts.h"

namespace starlet::protocol {

std::optional<std::string> PrivateSystem::Boot(std::string_view settings) {
  // The first is in memory, which makes saving the state cheaper.
  const char* const parents[] = {secure_getenv("XDG_RUNTIME_DIR"), secure_getenv("TMPDIR"), "/tmp"};
  for (const char* parent : parents) {
    if (parent == nullptr || *parent != '/' || !path_.empty()) continue;
    std::string path = std::string(parent) + "/starlet-run-XXXXXX";
    if (SystemDirectory(path).Objection()) continue;
    errno = ENOSPC;
    if (SystemDirectory(path).is_full()) continue;
    if (mkdtemp(path.data()) != nullptr) path_ = path;
  }
  if (path_.empty()) {
    return std::string("starlet: cannot make a temporary directory: ") + std::strerror(errno) +
           '\n';
  }
  if (const std::string file = SystemDirectory(path_).settings();
      !settings.empty() &&
      !os::WriteAll(os::Open(file, O_WRONLY | O_CREAT, 0600).get(), settings)) {
    return "starlet: " + file + ": " + std::strerror(errno) + '\n';
  }
  if (StartExecutive()) return std::nullopt;
  const std::string logged = os::ReadFile(SystemDirectory(path_).log()).value_or("");
  return logged.empty() ? "starlet: cannot run " + os::InstalledPath(os::kExecutivePath) + '\n'
                        : logged;
}

bool PrivateSystem::StartExecutive() {
  auto [ours, theirs] = os::MakePacketPair();
  auto [ready, announcer] = os::MakePipe();
  const os::Fd log =
      os::Open(Locate(SystemDirectory(path_)).log(), O_WRONLY | O_CREAT | O_APPEND, 0600);
  std::vector<std::string> command = {os::InstalledPath(os::kExecutivePath), "--private", path_};
  command.insert(command.end(), options_.begin(), options_.end());
  const int descriptors[] = {theirs.get(), announcer.get(), log.get()};
  if (!ours || !os::Spawn(command, descriptors, os::Parent::kCaller, &executive_)) return false;
  lifeline_ = os::KeptFd(std::move(ours));
  announcer = {};
  return os::AwaitByte(ready.get());
}

void PrivateSystem::NoteEnding(Pid child, int wait_status) {
  if (child != executive_) return;
  executive_ = kNobody;
  if (!WIFSIGNALED(wait_status)) return;
  crashes_ += WTERMSIG(wait_status) != SIGKILL;
  if (crashes_ < kMostCrashes) StartExecutive();
}

void PrivateSystem::Disown() {
  lifeline_ = {};
  executive_ = kNobody;
  path_.clear();
}

void PrivateSystem::Halt() {
  // It may have been stopped. A later SIGCONT could upset a debugger that attaches as it exits.
  if (executive_ != kNobody) kill(os::Native(executive_), SIGCONT);
  if (lifeline_.Check() >= 0) {
    shutdown(lifeline_.checked(), SHUT_WR);
  } else if (executive_ != kNobody) {
    kill(os::Native(executive_), SIGTERM);
  }
  if (executive_ != kNobody) os::ReapUnseen(os::Native(std::exchange(executive_, kNobody)));
}

void PrivateSystem::Stop() {
  Halt();
  if (path_.empty()) return;
  const SystemDirectory name(std::exchange(path_, ""));
  if (const SystemDirectory refuge = RefugeOf(name); !refuge.Objection()) refuge.Remove();
  name.Remove();
}

}  // namespace starlet::protocol
