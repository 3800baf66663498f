// From a packet to its answer.
#include "executive/executive.h"

#include <absl/strings/str_cat.h>
#include <cxxabi.h>
#include <sys/epoll.h>
#include <unistd.h>

#include <cstdlib>
#include <typeinfo>

#include "executive/dispatch.h"
#include "executive/host/priority.h"
#include "executive/request_checks.h"
#include "kernel/events.h"
#include "kernel/process/deletion.h"
#include "kernel/process/images.h"
#include "kernel/signals.h"
#include "os/proc.h"
#include "text/messages.h"

namespace starlet::executive {
namespace {

constexpr std::size_t kMostStuckDescriptors = 1024;

bool IsForWantOfPrivilege(Status status) {
  constexpr std::uint32_t kRefusals[] = {SS$_NOPRIV, SS$_NOCMKRNL, SS$_NOLOG_IO, SS$_NOSYSPRV,
                                         SS$_NOGRPPRV};
  return std::count(std::begin(kRefusals), std::end(kRefusals), status.value()) > 0;
}

// As in "Suspend: %SYSTEM-F-NOPRIV, ...".
std::string DescribeRefusal(const std::type_info& request, Status status) {
  const std::unique_ptr<char, decltype(&std::free)> name(
      abi::__cxa_demangle(request.name(), nullptr, nullptr, nullptr), std::free);
  const std::string full = name ? name.get() : request.name();
  return absl::StrCat(full.substr(full.rfind(':') + 1), ": ", MessageFor(status));
}

}  // namespace

Executive::Executive(protocol::SystemKind kind, protocol::SystemDirectory directory,
                     kernel::Configuration config, Accounts accounts, const Limits& limits,
                     host::LinuxHost& host)
    : kind_(kind),
      directory_(std::move(directory)),
      limits_(limits),
      accounts_(std::move(accounts)),
      host_(host),
      k_(std::move(config), host, *this),
      journal_(directory_.state()),
      user_limits_(limits) {}

std::optional<Activity> Executive::ActivityOf(Pid image) {
  const Session* session = SessionOf(image);
  return session != nullptr ? std::optional(session->page()->activity()) : std::nullopt;
}

bool Executive::IsBooter(Pid process) const {
  return kind_ == protocol::SystemKind::kPrivate && process == os::PidOf(getppid());
}

Session* Executive::SessionAt(int socket) {
  const auto found = sessions_.find(socket);
  return found == sessions_.end() ? nullptr : found->second.get();
}

Session* Executive::SessionOf(Pid image) {
  const auto found = images_.find(image);
  return found == images_.end() ? nullptr : found->second;
}

void Executive::OnReadable(Session& session) {
  // Only descriptors that will not close can bring a user to this.
  if (IsOverLimit(session.user(), kMostStuckDescriptors)) {
    Note(session, "the user has sent too many descriptors");
    return HangUp(session);
  }
  os::Packet packet = os::ReceivePacket(session.socket(), buffer_, os::Blocking::kNo);
  if (packet.result == os::Transfer::kWouldBlock) return;
  MappedPage page = TakeAttached(session, std::move(packet.attached));
  if (packet.result == os::Transfer::kClosed) return HangUp(session);
  if (!Vet(session, packet)) return;

  // A request that came upon a process which has become another user is tried again without it.
  const int socket = session.socket();
  while (!Serve(session, packet.bytes, std::exchange(page, nullptr))) {
    BuryTheDead();
    if (SessionAt(socket) == nullptr) return;
  }
}

MappedPage Executive::TakeAttached(const Session& session, std::vector<os::Fd> attached) {
  MappedPage page = attached.size() == 1 ? MapPage(attached.front().get()) : nullptr;
  if (page) return page;
  for (os::Fd& other : attached) descriptors_.CloseElsewhere(session.user(), std::move(other));
  return nullptr;
}

// False if the request has changed nothing, and is to be served again.
bool Executive::Serve(Session& session, std::string_view packet, MappedPage page) {
  protocol::Reader reader(packet);
  const auto envelope = reader.Next<protocol::Envelope>();
  auto request = reader.Next<protocol::Request>();
  const auto* hello = std::get_if<protocol::Hello>(&request);
  const bool has_joined = session.page() != nullptr || session.is_observer();
  if (!reader.ok() || !reader.at_end() || (!has_joined && hello == nullptr)) {
    Note(session, "its packet makes no sense");
    HangUp(session);
    return true;
  }

  protocol::Answer answer;
  if (has_joined) {
    const auto* kind = std::visit([](const auto& chosen) { return &typeid(chosen); }, request);
    answer = session.is_observer() ? ServeObserver(session, request)
                                   : ServeImage(session, envelope, std::move(request));
    if (answer.status == kNoPriv && !host_.disowned().empty()) return false;
    if (kind_ == protocol::SystemKind::kShared && IsForWantOfPrivilege(answer.status)) {
      Note(session, DescribeRefusal(*kind, answer.status));
    }
  } else {
    const Result<protocol::Welcome> welcome = Greet(session, *hello, std::move(page));
    answer = {welcome.status(), protocol::Encode(welcome.value_or({}))};
  }
  session.Reply(std::move(answer));
  Deliver(session, /*ring=*/false);
  return true;
}

// A client that does not read is not read from, so what is held for it stays bounded. One that has
// gone will be reported by the poller.
void Executive::Deliver(Session& session, bool ring) {
  const bool congested = session.Flush(k_.db) == os::Transfer::kWouldBlock;
  if (std::exchange(session.congested, congested) != congested) {
    Watch(session.socket(), congested ? EPOLLOUT : EPOLLIN, EPOLL_CTL_MOD);
  }
  if (ring && !session.Ring()) host_.Interrupt(session.pid());
}

// An image's connection closes when it exits or executes another program.
void Executive::HangUp(Session& session) {
  if (session.page() == nullptr) return Forget(session);
  leases_.Recall(k_, session.pid());
  DetachImage(k_, session.pid());
  Settle();
}

void Executive::Forget(Session& session) {
  if (session.page() != nullptr) {
    leases_.Recall(k_, session.pid());
    images_.erase(session.pid());
  }
  Watch(session.socket(), 0, EPOLL_CTL_DEL);
  silent_.erase({session.greet_by, session.socket()});
  sessions_.erase(session.socket());
}

void Executive::Note(const Session& session, std::string_view why_refused) {
  refusals_.Note(session.pid(), session.user(), why_refused);
}

protocol::Answer Executive::ServeObserver(const Session& session,
                                          const protocol::Request& request) {
  if (const auto* report = std::get_if<protocol::ReportEnding>(&request)) {
    if (report->ending.cpu_time < CpuTicks::zero()) return {kBadParam};
    BuryTheDead();
    // A launcher that was killed may have left its PID to anyone.
    const kernel::Process* process = k_.db.processes.Find(report->process);
    const bool is_root = session.user() == kRoot;
    if (process != nullptr && process->user != session.user() && !is_root) return {kNoPriv};
    const Status status =
        Transact(k_, kernel::ReportEnding(k_, session.pid(), report->process, report->ending));
    Commit();
    return {status};
  }
  if (std::holds_alternative<protocol::DescribeSystem>(request)) {
    ReviewCpus();
    leases_.RecallAll(k_);
    Settle();
    const protocol::SystemReport report{kind_, os::PidOf(getpid()), host::HighestPriority()};
    return {kNormal, protocol::Encode(report)};
  }
  if (!std::holds_alternative<protocol::StopSystem>(request)) return {kBadParam};
  if (session.user() != UserId{geteuid()}) return {kNoPriv};
  ShutDown();
  return {};
}

protocol::Answer Executive::ServeImage(Session& session, const protocol::Envelope& envelope,
                                       protocol::Request request) {
  const Pid pid = session.pid();
  if (const kernel::Image& image = k_.db.images[pid]; envelope.sequence == image.last_request) {
    return protocol::Decode<protocol::Answer>(image.last_reply)
        .value_or(protocol::Answer{kBadParam});
  }
  if (const Status gift = CheckGift(k_, pid, request); !gift.ok()) return {gift};
  if (std::holds_alternative<protocol::ExhaustQuota>(request) && !IsBooter(pid)) return {kNoPriv};
  leases_.RecallFor(k_, pid, request);
  if (k_.db.changed()) Settle();

  const bool earns_lease = Leases::IsEarnedBy(request);
  const kernel::Actor actor{k_.db.images[pid].process, pid, envelope.thread, envelope.mode,
                            envelope.may_wait};
  protocol::Answer answer = Dispatch(k_, accounts_, actor, std::move(request));
  Status status = answer.status;
  if (status.ok() && k_.db.changed()) {
    Acknowledge(k_, pid, session.LastEventTaken());
    if (const Status charged = user_limits_.Charge(k_.db, session.user()); !charged.ok()) {
      Note(session, "the user is at a limit: " + MessageFor(status = charged));
    }
  }
  status = Transact(k_, status);
  if (status != answer.status) answer = {status};

  // A request that changed nothing can simply be done again, and so can one that is to wait.
  if (k_.db.changed()) {
    if (status.ok()) {
      kernel::Image& image = k_.db.images.Edit(pid);
      image.last_request = envelope.sequence;
      image.last_reply = protocol::Encode(answer);
    }
    Commit(pid);
  }
  if (earns_lease && status.ok() && leases_.Grant(k_, actor, session.page()->lease)) {
    publisher_.PublishThread(k_, actor.thread, /*leased=*/true);
  }
  return answer;
}

void Executive::Settle() {
  Accept(k_);
  Commit();
}

void Executive::Save() {
  journal_.Append(k_.db);
  if (SendDueSignals(k_)) journal_.Append(k_.db);
  user_limits_.Record(k_.db);
}

void Executive::Commit(Pid asker) {
  if (!k_.db.changed()) return;
  Save();
  publisher_.PublishChanges(k_, [this](Pid thread) { return leases_.IsHeldBy(thread); });
  for (const auto& [pid, before] : k_.db.processes.changes()) {
    if (!k_.db.processes.Has(pid)) continue;
    for (const Pid member : k_.db.processes[pid].members) {
      const Session* session = SessionOf(member);
      if (session != nullptr && k_.db.images.Has(member)) PublishSelf(*session);
    }
  }
  for (const auto& [pid, before] : k_.db.images.changes()) {
    Session* session = SessionOf(pid);
    if (session == nullptr || pid == asker) continue;
    k_.db.images.Has(pid) ? Deliver(*session, /*ring=*/true) : Forget(*session);
  }
  k_.db.Commit();
}

void Executive::PublishSelf(const Session& session) {
  const kernel::Process& process = k_.db.processes[k_.db.images[session.pid()].process];
  Publish(session.page()->self, {process.identity, process.profile});
}

}  // namespace starlet::executive
