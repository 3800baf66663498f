// The launcher: the Linux parent of the processes that one image creates. It runs as that image's
// user. It forks when asked, and tells the executive how each child ended.
//
//   launcher SYSTEM
//   launcher SYSTEM --relay-input|--relay-output MAILBOX

#include <poll.h>
#include <sched.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <set>

#include "base/exit_status.h"
#include "os/proc.h"
#include "os/signals.h"
#include "programs/launcher/loader.h"
#include "programs/launcher/relay.h"
#include "protocol/requests/process.h"
#include "protocol/transport/connection.h"
#include "protocol/transport/launch.h"
#include "protocol/transport/whereabouts.h"

namespace starlet::launcher {
namespace {

Ending EndingOf(int wait_status, const rusage& used) {
  const auto time = [](timeval spent) {
    return std::chrono::seconds(spent.tv_sec) + std::chrono::microseconds(spent.tv_usec);
  };
  return {.status = StatusOfWait(wait_status),
          .cpu_time = std::chrono::floor<CpuTicks>(time(used.ru_utime) + time(used.ru_stime)),
          .page_faults = static_cast<std::uint32_t>(used.ru_minflt + used.ru_majflt),
          .peak_pagelets = static_cast<std::uint32_t>(used.ru_maxrss * 1024 / kPageletSize),
          .direct_io = static_cast<std::uint32_t>(used.ru_inblock + used.ru_oublock)};
}

class Launcher {
 public:
  explicit Launcher(const protocol::SystemDirectory& system)
      : system_(system), executive_(system, protocol::Connection::IfAbsent::kWait) {
    // What is aimed at the creator's process group must not end this before its children.
    sigset_t signals;
    sigfillset(&signals);
    sigprocmask(SIG_SETMASK, &signals, nullptr);
    struct sigaction only_endings {};
    only_endings.sa_flags = SA_NOCLDSTOP;
    sigaction(SIGCHLD, &only_endings, nullptr);
    signals = os::SignalSet({SIGCHLD});
    endings_ = os::Fd(signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK));

    // Nor should it keep what the creating thread happened to have.
    os::SetAffinity(kNobody, ~CpuSet());
    const sched_param ordinary{};
    sched_setscheduler(0, SCHED_OTHER, &ordinary);
  }

  void Run() {
    while (ReapChildren() || creator_) {
      pollfd events[] = {{creator_.get(), POLLIN}, {endings_.get(), POLLIN}};
      poll(events, std::size(events), -1);
      if (events[0].revents != 0) ServeCreator();
      if (signalfd_siginfo ignored; events[1].revents != 0) {
        std::ignore = read(endings_.get(), &ignored, sizeof ignored);
      }
    }
  }

 private:
  void ServeCreator() {
    char bytes[32];
    os::Packet request = os::ReceivePacket(creator_.get(), bytes, os::Blocking::kYes);
    const std::optional<protocol::Launch> launch =
        protocol::Decode<protocol::Launch>(request.bytes);
    if (request.result != os::Transfer::kDone || !launch) {
      creator_ = {};
      return;
    }
    const int child = request.attached.size() == protocol::kLaunchDescriptorCount ? fork() : -1;
    if (child == 0) {
      creator_ = {};
      executive_.Close();
      Load(*launch, std::move(request.attached), system_.path());
    }
    if (child > 0) launched_.insert(child);
    const protocol::Launched reply{os::PidOf(std::max(child, 0)), os::PidOf(getpid())};
    os::SendPacket(creator_.get(), protocol::Encode(reply), os::Blocking::kYes);
  }

  // False if none is left. Relays are children too.
  bool ReapChildren() {
    int status = 0;
    rusage used{};
    int child = 0;
    while ((child = wait4(-1, &status, WNOHANG, &used)) > 0) {
      if (launched_.erase(child) == 0 || HasEnded(system_)) continue;
      executive_.Ask(protocol::ReportEnding{os::PidOf(child), EndingOf(status, used)}).Ignore();
    }
    return child == 0;
  }

  const protocol::SystemDirectory system_;
  protocol::Observer executive_;
  os::Fd creator_{protocol::kControlDescriptor};
  os::Fd endings_;
  std::set<int> launched_;
};

int Main(const std::vector<std::string>& arguments) {
  if (arguments.size() != 1 && arguments.size() != 3) {
    std::fputs("launcher: only Starlet's library runs this program\n", stderr);
    return 2;
  }
  setenv(protocol::kSystemVariable, arguments[0].c_str(), /*overwrite=*/1);
  if (chdir("/") != 0) return 1;
  if (arguments.size() == 1) {
    Launcher(protocol::SystemDirectory(arguments[0])).Run();
    return 0;
  }
  const Role role = arguments[1] == kInputRelayOption ? Role::kInputRelay : Role::kOutputRelay;
  _exit(ExitCodeFor(RunRelay(role, UnitOf(arguments[2]).value_or(MailboxUnit{}))));
}

}  // namespace
}  // namespace starlet::launcher

int main(int argc, char** argv) { return starlet::launcher::Main({argv + 1, argv + argc}); }
