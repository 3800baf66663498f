#include "executive/executive.h"

#include <absl/strings/str_cat.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/epoll.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>

#include "executive/eager_poller.h"
#include "executive/host/priority.h"
#include "executive/host/topology.h"
#include "kernel/facilities.h"
#include "kernel/process/deletion.h"
#include "os/look.h"
#include "os/proc.h"
#include "os/signals.h"

namespace starlet::executive {
namespace {

// How long a personal system waits for another process after its last has gone.
constexpr Ticks kLinger = std::chrono::seconds(2);

os::Fd CatchTermination() {
  const sigset_t ending = os::SignalSet({SIGTERM, SIGINT});
  sigprocmask(SIG_BLOCK, &ending, nullptr);
  return os::Fd(signalfd(-1, &ending, SFD_CLOEXEC));
}

// As against having been shut down for writing.
bool HasHungUp(int socket) {
  pollfd state{socket};
  return poll(&state, 1, 0) > 0;
}

}  // namespace

Executive::Executive(protocol::SystemKind kind, Residence& residence, kernel::Configuration config,
                     Accounts accounts, const Limits& limits, host::LinuxHost& host)
    : kind_(kind),
      residence_(residence),
      accounts_(std::move(accounts)),
      host_(host),
      connections_(kind, limits, accounts_, host, k_, pipeline_, *this),
      k_(std::move(config), kernel::kFacilities, host, connections_, accounts_),
      journal_(residence.directory().state()),
      pipeline_(k_, limits, journal_, connections_) {}

bool Executive::Start() {
  const protocol::SystemDirectory& directory = residence_.directory();
  KeepRoster();
  host_.sections().KeepIn([this] { return residence_.directory().sections(); },
                          /*elsewhere=*/kind_ == protocol::SystemKind::kShared);
  const bool restored = journal_.Restore(k_);
  const bool has_survivors = !restored && host_.roster().Release(host::Roster::Recall::kYes);
  pipeline_.Start(restored);

  const auto require = [](bool made, const std::string& what) {
    if (!made) Log(absl::StrCat("cannot make ", what, ": ", std::strerror(errno)));
    return made;
  };
  poller_ = os::Fd(epoll_create1(EPOLL_CLOEXEC));
  alarm_ = os::Fd(timerfd_create(CLOCK_BOOTTIME, TFD_CLOEXEC));
  signals_ = CatchTermination();
  if (!require(poller_ && alarm_ && signals_, "its descriptors") ||
      !require(pipeline_.PublishIn(directory.view(), has_survivors || k_.db.processes.size() > 0),
               directory.view()) ||
      !require(OpenSocket(), directory.socket())) {
    return false;
  }
  if (!Furnish()) residence_.TryAgain();
  for (const int source : {alarm_.get(), signals_.get(), host_.death_notice(), cpu_watch_.notice(),
                           residence_.notice()}) {
    Watch(source, EPOLLIN, EPOLL_CTL_ADD);
  }

  ReviewCpus();

  for (const auto& [pid, member] : k_.db.members) {
    if (member.runs_code()) host_.ReviewSession(pid);
  }

  // Each image will find its connection broken, and make another.
  for (const auto& [pid, image] : k_.db.images) host_.Interrupt(pid);
  if (restored) Log(absl::StrCat("recovered ", k_.db.processes.size(), " processes"));
  return true;
}

void Executive::Run(int lifeline) {
  if (lifeline >= 0) Watch(lifeline, EPOLLIN, EPOLL_CTL_ADD);
  std::array<epoll_event, 256> events;
  EagerPoller eager(/*may_look=*/os::AffinityOf(kNobody).size() > 1);
  for (bool lifeline_was_closed = false; running_;) {
    if (!host_.disowned().empty()) connections_.BuryTheDead();
    SetAlarm();
    const std::span ready = connections_.WatchesTrays() ? LookAtTraysAndPoll(events)
                                                        : eager.Await(poller_.get(), events);
    const auto is_ready = [&](int source) {
      return std::any_of(ready.begin(), ready.end(),
                         [source](const epoll_event& event) { return event.data.fd == source; });
    };

    // A client that has seen a process die, or exec, must not be told otherwise.
    if (is_ready(host_.death_notice())) connections_.BuryTheDead();
    for (const epoll_event& event : ready) {
      if (event.events & (EPOLLHUP | EPOLLERR)) connections_.OnHangUp(event.data.fd);
    }
    if (is_ready(cpu_watch_.notice()) && cpu_watch_.TakeNews()) ReviewCpus();
    if (is_ready(alarm_.get())) OnAlarm();
    for (const epoll_event& event : ready) {
      if (running_) connections_.OnReady(event.data.fd);
    }
    if (running_) connections_.ServeCollected();
    if (is_ready(listener_.get())) connections_.Accept(listener_.get());
    if (is_ready(residence_.notice()) && running_) {
      residence_.TakeNews(idle_until_.has_value(), [this] { return Furnish(); });
    }
    if (is_ready(lifeline)) {
      Watch(lifeline, 0, EPOLL_CTL_DEL);
      lifeline_was_closed = HasHungUp(lifeline);
    }
    if (lifeline_was_closed ? !connections_.IsBooterAttached() : is_ready(lifeline)) {
      ShutDown();
      if (lifeline_was_closed) residence_.directory().Remove();  // Nobody else is left to.
    }
    if (is_ready(signals_.get())) {
      if (kind_ != protocol::SystemKind::kShared) ShutDown();
      running_ = false;
    }
  }
}

// The trays come first, so that whatever happened before a request was made is seen with it.
std::span<epoll_event> Executive::LookAtTraysAndPoll(std::span<epoll_event> events) {
  for (os::Look look;;) {
    const bool collected = connections_.CollectFromTrays();
    const int count = epoll_wait(poller_.get(), events.data(), static_cast<int>(events.size()), 0);
    if (collected || count > 0 || !connections_.WatchesTrays() || !look.Again()) {
      return events.first(std::max(count, 0));
    }
  }
}

void Executive::Watch(int descriptor, std::uint32_t events, int operation) {
  epoll_event event{.events = events, .data = {.fd = descriptor}};
  epoll_ctl(poller_.get(), operation, descriptor, &event);
}

// The socket comes last, since it invites clients to look for the rest.
bool Executive::Furnish() {
  const protocol::SystemDirectory& directory = residence_.directory();
  bool whole = os::Exists(directory.roster()) || KeepRoster();
  whole &= os::Exists(directory.state()) || journal_.SaveIn(directory.state(), k_.db);
  whole &= os::Exists(directory.view()) || pipeline_.PublishIn(directory.view());
  return (os::Exists(directory.socket()) || OpenSocket()) && whole;
}

bool Executive::OpenSocket() {
  const protocol::SystemDirectory& directory = residence_.directory();
  listener_ = directory.Listen();
  Watch(listener_.get(), EPOLLIN, EPOLL_CTL_ADD);
  return listener_ && chmod(directory.socket().c_str(), 0666) == 0;
}

bool Executive::KeepRoster() {
  return host_.roster().KeepIn(host::Roster::Place::kDirectory,
                               os::Open(residence_.directory().roster(), O_RDWR | O_CREAT, 0600));
}

protocol::SystemReport Executive::Describe() {
  ReviewCpus();
  pipeline_.RecallLeases();
  return {kind_, os::PidOf(getpid()), host::HighestPriority()};
}

void Executive::ReviewCpus() {
  cpu_watch_.WatchCpuset();
  const CpuSet usable = host::UsableCpus();
  if (usable.empty() || usable == usable_cpus_) return;
  if (!usable_cpus_.empty()) Log("the host's usable CPUs are now " + usable.ToString());
  usable_cpus_ = usable;
  pipeline_.Reconfigure(host_.Reconfigure(usable));
}

void Executive::SetAlarm() {
  if (kind_ != protocol::SystemKind::kPersonal || k_.db.processes.size() > 0) {
    idle_until_.reset();
  } else if (!idle_until_ && !HoldsLastingState(k_)) {
    idle_until_ = Uptime() + kLinger;
  }
  std::optional<Ticks> wanted = idle_until_ ? idle_until_ : NextDeadline(k_);
  if (const std::optional<Ticks> greeting = connections_.NextDeadline()) {
    wanted = std::min(wanted.value_or(Ticks::max()), *greeting);
  }
  if (wanted == std::exchange(alarm_time_, wanted)) return;
  const itimerspec setting{.it_value = TimespecOf(wanted.value_or(Ticks::zero()))};
  timerfd_settime(alarm_.get(), TFD_TIMER_ABSTIME, &setting, nullptr);
}

void Executive::OnAlarm() {
  alarm_time_ = Ticks::min();  // So that it is set again, which silences it.
  if (idle_until_ && *idle_until_ <= Uptime()) return ShutDown();
  connections_.DropSilentClients();
  pipeline_.Expire();
}

void Executive::ShutDown() {
  running_ = false;
  journal_.Discard();
  host_.sections().RemoveAll();
  residence_.Leave();
  // All that is in a private system was started for it.
  if (kind_ == protocol::SystemKind::kPrivate) {
    for (const auto& [pid, process] : k_.db.processes) {
      if (!connections_.IsBooter(pid)) KillProcess(k_, pid);
    }
  }
  kernel::ShutDown(k_);
  connections_.ReleaseImages();
}

}  // namespace starlet::executive
