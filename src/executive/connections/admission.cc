// Who may connect, and who each client is. Only Linux is believed.

#include <fcntl.h>
#include <sys/epoll.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#include "executive/connections/connections.h"
#include "kernel/process/creation.h"
#include "kernel/process/images.h"
#include "os/proc.h"

namespace starlet::executive {
namespace {

constexpr Status kNoSlot{SS$_NOSLOT};
constexpr char kOtherNamespace[] = "it is in another PID namespace";

// How long a client may take to say hello.
constexpr Ticks kTimeToGreet = std::chrono::seconds(5);

// How many more connections than the limit a user may have, so that they can be told why not.
constexpr std::size_t kSpareConnections = 64;

// Clients that are already connected get a turn after this many.
constexpr int kAcceptedAtOnce = 32;

// Those that are left are for the journal, for /proc and for turning clients away.
std::size_t DescriptorsForClients() {
  rlimit files{};
  getrlimit(RLIMIT_NOFILE, &files);
  return files.rlim_cur -
         std::max<rlim_t>(files.rlim_cur / 8, std::min<rlim_t>(files.rlim_cur, 32));
}

}  // namespace

void Connections::Accept(int listener) {
  const auto accept = [&] {
    return os::Fd(accept4(listener, nullptr, nullptr, SOCK_CLOEXEC | SOCK_NONBLOCK));
  };
  for (int count = 0; count < kAcceptedAtOnce; ++count) {
    os::Fd socket = accept();
    if (!socket) {
      if (errno != EMFILE && errno != ENFILE) break;
      spare_ = {};
      if (os::Fd last = accept()) Note(Session(std::move(last), descriptors_), "no descriptors");
      break;
    }
    auto session = std::make_unique<Session>(std::move(socket), descriptors_);
    if (IsOverLimit(session->user(), kSpareConnections)) {
      Note(*session, "the user has too many connections");
      continue;
    }
    const int number = session->socket();
    loop_.Watch(number, EPOLLIN, EPOLL_CTL_ADD);
    session->greet_by = Uptime() + kTimeToGreet;
    silent_.emplace(session->greet_by, number);
    sessions_[number] = std::move(session);
  }
  if (!spare_) spare_ = os::Open("/dev/null", O_RDONLY);
}

bool Connections::IsOverLimit(UserId user, std::size_t margin) const {
  return descriptors_.HeldFor(user) > std::uint64_t{connections_per_user_} + margin;
}

std::optional<Ticks> Connections::NextDeadline() const {
  return silent_.empty() ? std::nullopt : std::optional(silent_.begin()->first);
}

void Connections::DropSilentClients() {
  while (!silent_.empty() && silent_.begin()->first <= Uptime()) {
    Session& session = *SessionAt(silent_.begin()->second);
    if (session.has_joined()) {
      CallBack(session);
    } else {
      Note(session, "it connected and did not join");
      Forget(session);
    }
  }
}

// A connection is good only in the hands of the process that made it, while that is the same user.
bool Connections::Vet(Session& session, const os::Packet& packet) {
  const Pid pid = session.pid();
  const bool is_image = session.page() != nullptr;
  if (packet.sender != os::Native(pid)) {
    Note(session, "another process has used its connection");
    if (is_image) host_.Interrupt(pid);  // It will make a new one.
    Forget(session);
    pipeline_.Settle();
    return false;
  }
  return VetUser(session);
}

bool Connections::VetUser(Session& session) {
  const Pid pid = session.pid();
  const bool is_image = session.page() != nullptr;
  if (is_image && !is_shared_) return true;
  const std::optional<UserId> user = is_image ? host_.UserOfMember(pid) : host::UserOf(pid);
  if (user == session.user()) return true;
  if (is_image) {
    if (user) host_.Disown(pid);
    HangUp(session);
    BuryTheDead();
  } else {
    if (user || pid == kNobody) Note(session, user ? kChangedUser : kOtherNamespace);
    Forget(session);
  }
  return false;
}

Result<protocol::Welcome> Connections::Greet(Session& session, const protocol::Hello& hello,
                                             MappedPage page) {
  const Pid pid = session.pid();
  const auto refuse = [&](Status status, const char* why) {
    Note(session, why);
    return status;
  };
  if (hello.protocol < protocol::kOldestProtocol || hello.protocol > protocol::kProtocol) {
    return refuse(Status{SS$_SYSVERDIF}, "its library is of a later release");
  }
  if (hello.pid != pid) return refuse(kNoPriv, kOtherNamespace);
  if (hello.client > protocol::Client::kObserver)
    return refuse(kBadParam, "its hello makes no sense");
  if (IsOverLimit(session.user())) {
    return refuse(kNoSlot, "the user has too many connections");
  }
  const bool is_known = k_.db.members.Has(pid) || session.user() == UserId{geteuid()};
  if (!is_known && sessions_.size() + k_.db.members.size() > DescriptorsForClients()) {
    return refuse(kNoSlot, "the executive is short of descriptors");
  }
  const std::optional<Account> account = accounts_.Admit(session.credentials(), k_.db);
  pipeline_.Settle();
  if (!account) return refuse(kNoPriv, "the user has no account");
  if (hello.client == protocol::Client::kObserver) {
    session.BecomeObserver(*account);
    silent_.erase({session.greet_by, session.socket()});
    return protocol::Welcome{};
  }
  return GreetImage(session, hello, *account, std::move(page));
}

Result<protocol::Welcome> Connections::GreetImage(Session& session, const protocol::Hello& hello,
                                                  const Account& account, MappedPage page) {
  // What the database has under this PID may be an earlier process, or this one as another user.
  const Pid pid = session.pid();
  const kernel::Member* member = k_.db.members.Find(pid);
  if (member != nullptr && member->user != session.user()) host_.Disown(pid);
  BuryTheDead();
  if (session.PeerHasGone()) return kNonExpr;

  pipeline_.RecallLease(pid);
  pipeline_.Settle();
  const kernel::Image* image = k_.db.images.Find(pid);
  const bool resumed = image != nullptr && image->instance == hello.instance;
  // An image that has closed its descriptors can send no page, until it is told to make another.
  if (Session* earlier = SessionOf(pid); !page && resumed && earlier != nullptr) {
    page = earlier->TakePage();
  }
  if (!page) {
    if (!resumed) Note(session, "its page cannot be used");
    return kBadParam;
  }
  if (!resumed) {
    const Status attached = pipeline_.Attempt({.user = session.user(), .image = pid},
                                              [&] { return Attach(session, hello, account); });
    if (attached == kNoSlot) Note(session, "there are too many processes or threads");
    TRY(attached);
    page->events_taken = page->released = page->lease.state = 0;
    page->no_resource_wait = k_.db.processes[k_.db.images[pid].process].no_resource_wait;
  }
  if (Session* earlier = SessionOf(pid)) Forget(*earlier);
  session.BecomeImage(std::move(page), k_.db);
  silent_.erase({session.greet_by, session.socket()});
  images_[pid] = &session;
  if (resumed) pipeline_.Rejoin(pid);
  PublishSelf(session);
  if (k_.db.members[pid].runs_code()) host_.ReviewSession(pid);
  return protocol::Welcome{resumed};
}

Status Connections::Attach(const Session& session, const protocol::Hello& hello,
                           const Account& account) {
  if (!k_.db.members.Has(session.pid())) {
    const os::Stat stat = os::ReadStat(session.pid()).value_or(os::Stat());
    TRY(LogIn(k_, {session.pid(), session.user(), account, stat.command,
                   stat.has_terminal ? "TTA0:" : ""}));
    // If the peer is there still, the process that the host now holds is the peer.
    if (session.PeerHasGone()) return kNonExpr;
  }
  return AttachImage(k_, hello);
}

}  // namespace starlet::executive
