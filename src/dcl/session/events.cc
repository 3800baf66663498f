#include "dcl/session/events.h"

#include <lib$routines.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <utility>

#include "dcl/language/interpreter.h"
#include "os/signals.h"
#include "protocol/transport/dcl_context.h"

namespace starlet::dcl {

Events::Events() : notified_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) {
  sigemptyset(&watched_);
  std::signal(SIGCHLD, SIG_DFL);  // Were it ignored, an image's status would be lost.
  Watch({SIGCHLD, protocol::kAttachSignal});
  // A shell has its background jobs ignore SIGINT.
  struct sigaction inherited {};
  sigaction(SIGINT, nullptr, &inherited);
  if (inherited.sa_handler != SIG_IGN) Watch({SIGINT});
}

// Linux queues a blocked signal even if it is ignored.
void Events::WatchControlKeys() {
  Watch({SIGINT, SIGTSTP, SIGQUIT, SIGTTOU});
  std::signal(SIGTSTP, SIG_IGN);
  std::signal(SIGQUIT, SIG_IGN);
}

void Events::Watch(std::initializer_list<int> signals) {
  for (const int signal : signals) sigaddset(&watched_, signal);
  sigprocmask(SIG_BLOCK, &watched_, nullptr);
  signals_ = os::Fd(signalfd(-1, &watched_, SFD_CLOEXEC | SFD_NONBLOCK));
  if (!signals_ || !notified_) Fail(SS$_EXFILLM);
}

bool Events::Wait(int fd, Deadline deadline) {
  using std::chrono::milliseconds;
  int timeout = -1;
  if (deadline) {
    const auto left = std::chrono::ceil<milliseconds>(*deadline - std::chrono::steady_clock::now());
    timeout = static_cast<int>(std::clamp<milliseconds::rep>(left.count(), 0, INT_MAX));
  }
  std::vector<pollfd> fds = {
      {fd, POLLIN, 0}, {signals_.get(), POLLIN, 0}, {notified_.get(), POLLIN, 0}};
  const auto own = std::ssize(fds);
  for (const int each : relayed) fds.push_back({each, POLLIN, 0});
  poll(fds.data(), fds.size(), timeout);
  if (fds[1].revents != 0) ReadSignals();
  if (eventfd_t count = 0; fds[2].revents != 0) eventfd_read(notified_.get(), &count);
  if (std::any_of(fds.begin() + own, fds.end(), [](pollfd each) { return each.revents != 0; })) {
    on_relayed();
  }
  return fds[0].revents != 0;
}

void Events::Notify(Events* events) { eventfd_write(events->notified_.get(), 1); }

void Events::ReadSignals() {
  for (signalfd_siginfo info{}; read(signals_.get(), &info, sizeof info) == sizeof info;) {
    if (info.ssi_signo == protocol::kAttachSignal && info.ssi_code == SI_USER) attached_ = true;
    if (info.ssi_signo == SIGQUIT && IsEnabled(LIB$M_CLI_CTRLT)) on_control_t();
    if (info.ssi_signo == SIGINT && IsEnabled(LIB$M_CLI_CTRLY)) key_ = Key::kControlC;
    if (info.ssi_signo == SIGTSTP && IsEnabled(LIB$M_CLI_CTRLY)) key_ = Key::kControlY;
  }
}

bool Events::IsEnabled(std::uint32_t key) {
  const std::uint32_t none = 0;
  std::uint32_t enabled = key;
  lib$enable_ctrl(&none, &enabled);
  return (enabled & key) != 0;
}

Events::Key Events::TakeKey() { return std::exchange(key_, Key::kNone); }

void Events::ThrowIfInterrupted() {
  ReadSignals();
  if (TakeKey() != Key::kNone) throw Interrupt{};
}

void Events::DieOfInterrupt() {
  const sigset_t interrupt = os::SignalSet({SIGINT});
  std::signal(SIGINT, SIG_DFL);
  sigprocmask(SIG_UNBLOCK, &interrupt, nullptr);
  std::raise(SIGINT);
  std::abort();
}

}  // namespace starlet::dcl
