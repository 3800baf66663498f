// A connection's life, and what goes out on it.
#include "executive/connections/connections.h"

#include <fcntl.h>
#include <sys/epoll.h>
#include <unistd.h>

#include "os/futex.h"
#include "os/proc.h"

namespace starlet::executive {

Connections::Connections(protocol::SystemKind kind, const Limits& limits, Accounts& accounts,
                         host::LinuxHost& host, kernel::Kernel& k, Pipeline& pipeline,
                         Operator& loop)
    : is_shared_(kind == protocol::SystemKind::kShared),
      booter_(kind == protocol::SystemKind::kPrivate ? std::optional(os::PidOf(getppid()))
                                                     : std::nullopt),
      connections_per_user_(limits[kConnectionAllowance]),
      accounts_(accounts),
      host_(host),
      k_(k),
      pipeline_(pipeline),
      loop_(loop),
      spare_(os::Open("/dev/null", O_RDONLY)) {}

void Connections::OnReady(int socket) {
  if (Session* session = SessionAt(socket); session != nullptr && session->absence == Ticks()) {
    session->congested ? Deliver(*session, /*ring=*/false) : Receive(*session);
  }
}

void Connections::BuryTheDead() {
  const auto bury = [this](Pid member) {
    pipeline_.Bury(member);
    host_.Unwatch(member);
  };
  for (std::vector<Pid> dead; !(dead = host_.Dead()).empty();) {
    std::for_each(dead.begin(), dead.end(), bury);
  }
  while (!host_.disowned().empty()) {
    const Pid member = host_.disowned().front();
    refusals_.Note(member, k_.db.members[member].user, kChangedUser);
    bury(member);
  }
}

void Connections::ReleaseImages() {
  for (const auto& [pid, session] : images_) {
    protocol::ImagePage& page = *session->page();
    page.lease.state = 0;
    page.released = 1;
    ++page.bell;
    os::FutexWakeAll(page.bell);
  }
}

protocol::ImagePage* Connections::PageOf(Pid image) {
  const Session* session = SessionOf(image);
  return session != nullptr ? session->page() : nullptr;
}

void Connections::Announce(Pid asker) {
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
}

void Connections::NoteRefusal(Pid process, UserId user, std::string_view why) {
  refusals_.Note(process, user, why);
}

Session* Connections::SessionAt(int socket) {
  const auto found = sessions_.find(socket);
  return found == sessions_.end() ? nullptr : found->second.get();
}

Session* Connections::SessionOf(Pid image) {
  const auto found = images_.find(image);
  return found == images_.end() ? nullptr : found->second;
}

// A client that does not read is not read from, so what is held for it stays bounded. One that has
// gone will be reported by the poller.
void Connections::Deliver(Session& session, bool ring) {
  const bool congested = session.Flush(k_.db) == os::Transfer::kWouldBlock;
  if (std::exchange(session.congested, congested) != congested) {
    loop_.Watch(session.socket(), congested ? EPOLLOUT : EPOLLIN, EPOLL_CTL_MOD);
  }
  if (ring && !session.Ring()) host_.Interrupt(session.pid());
}

void Connections::PublishSelf(const Session& session) {
  const kernel::Process& process = k_.db.processes[k_.db.images[session.pid()].process];
  Publish(session.page()->self, {process.identity, process.profile});
}

void Connections::HangUp(Session& session) {
  session.page() == nullptr ? Forget(session) : pipeline_.Detach(session.pid());
}

void Connections::Forget(Session& session) {
  if (session.page() != nullptr) {
    pipeline_.RecallLease(session.pid());
    images_.erase(session.pid());
  }
  trays_.Forget(session);
  loop_.Watch(session.socket(), 0, EPOLL_CTL_DEL);
  silent_.erase({session.greet_by, session.socket()});
  sessions_.erase(session.socket());
}

void Connections::Note(const Session& session, std::string_view why_refused) {
  refusals_.Note(session.pid(), session.user(), why_refused);
}

}  // namespace starlet::executive
