// An image's connection closes when it exits or executes another program, and also when the program
// closes every descriptor, as a daemon does. Then it keeps all that it has, and connects again.

#include <sys/epoll.h>

#include <algorithm>

#include "executive/connections/connections.h"

namespace starlet::executive {
namespace {

using namespace std::chrono_literals;

// A daemon has time to open its standard streams before it is first disturbed.
constexpr Ticks kFirstAbsence = 20ms;
constexpr Ticks kLongestAbsence = 2s;

// An earlier library would take whatever now has the socket's number for the socket.
constexpr std::uint32_t kFirstProtocolToCheck = 2;

}  // namespace

void Connections::OnHangUp(int socket) {
  Session* session = SessionAt(socket);
  if (session == nullptr) return;
  if (!IsStillRunning(*session)) return HangUp(*session);
  loop_.Watch(socket, 0, EPOLL_CTL_DEL);
  AwaitReturn(*session, kFirstAbsence);
}

// Until it has a connection, only looking will show that the image has been replaced.
void Connections::CallBack(Session& session) {
  if (!IsStillRunning(session)) return HangUp(session);
  host_.Interrupt(session.pid());
  AwaitReturn(session, std::min(2 * session.absence, kLongestAbsence));
}

void Connections::AwaitReturn(Session& session, Ticks time) {
  silent_.erase({session.greet_by, session.socket()});
  session.absence = time;
  session.greet_by = Uptime() + time;
  silent_.emplace(session.greet_by, session.socket());
}

bool Connections::IsStillRunning(const Session& session) const {
  if (session.page() == nullptr) return false;
  const kernel::Image& image = k_.db.images[session.pid()];
  return image.kind == kernel::ImageKind::kProgram && image.protocol >= kFirstProtocolToCheck &&
         host_.RunsImage(session.pid(), session.page_inode());
}

}  // namespace starlet::executive
