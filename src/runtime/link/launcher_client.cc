#include "runtime/link/launcher_client.h"

#include <fcntl.h>
#include <sys/single_threaded.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "os/installation.h"
#include "os/kept_fd.h"
#include "os/packets.h"
#include "os/spawn.h"
#include "protocol/requests/process.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"

namespace starlet {
namespace {

struct Launcher {
  os::KeptFd socket;
  uid_t user = 0;
  gid_t group = 0;
};
constinit ImageLocal<Launcher> launcher;

Status StartLauncher() {
  DismissLauncher();
  auto [ours, theirs] = os::MakePacketPair();
  if (!ours) return kExQuota;
  const int descriptors[] = {-1, -1, -1, theirs.get()};
  if (!os::Spawn({os::InstalledPath(os::kLauncherPath), SystemPath()}, descriptors,
                 os::Parent::kNone)) {
    return Status{SS$_NOSLOT};
  }
  *launcher = {os::KeptFd(std::move(ours)), geteuid(), getegid()};
  return kNormal;
}

std::optional<protocol::Launched> AskLauncher(const protocol::Launch& launch,
                                              std::span<const int> descriptors) {
  const int socket = launcher->socket.Check();
  // A program that has changed its user must not start processes as the earlier one.
  if (socket < 0 || launcher->user != geteuid() || launcher->group != getegid() ||
      os::SendPacket(socket, protocol::Encode(launch), os::Blocking::kYes, descriptors) !=
          os::Transfer::kDone) {
    return std::nullopt;
  }
  char reply[32];
  return protocol::Decode<protocol::Launched>(
      os::ReceivePacket(socket, reply, os::Blocking::kYes).bytes);
}

Result<protocol::Launched> ForkChild(const protocol::Launch& launch, int order_stream) {
  const os::Fd here = os::SetAside(os::Open(".", O_PATH));
  if (!here) return kExQuota;
  std::array<int, protocol::kLaunchDescriptorCount> descriptors = {0, 1, 2, order_stream,
                                                                   here.get()};
  os::Fd null;
  for (int& stream : std::span(descriptors).first<3>()) {
    if (fcntl(stream, F_GETFD) >= 0) continue;
    if (!null) null = os::SetAside(os::Open("/dev/null", O_RDWR));
    stream = null.get();
  }

  const ImageLock lock;
  std::optional<protocol::Launched> launched = AskLauncher(launch, descriptors);
  if (!launched) {
    TRY(StartLauncher());
    launched = AskLauncher(launch, descriptors);
  }
  if (!launched || launched->child == kNobody) return Status{SS$_NOSLOT};
  return *launched;
}

void SendOrder(int stream, std::string_view bytes) {
  for (ssize_t sent = 0; !bytes.empty(); bytes.remove_prefix(sent)) {
    sent = TEMP_FAILURE_RETRY(send(stream, bytes.data(), bytes.size(), MSG_NOSIGNAL));
    if (sent < 0) return;  // It has been deleted already.
  }
}

}  // namespace

Result<Pid> Launch(const ProcessSpec& spec, protocol::Order order) {
  for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
    order.environment.emplace_back(*entry);
  }
  // The only way to read the umask is to change it.
  if (__libc_single_threaded) umask(*(order.umask = umask(0)));

  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) return kExQuota;
  os::KeptFd ours{os::Fd(ends[0])};  // ASTs may run while the request waits for a resource.
  const protocol::Launched launched =
      TRY(ForkChild({spec.user}, os::SetAside(os::Fd(ends[1])).get()));
  if (spec.user && !os::AwaitByte(ours.checked())) return kNoPriv;

  const Status created = Call(protocol::CreateProcess{spec, launched.child, launched.launcher});
  const int stream = ours.Check();
  if (created.ok() && stream < 0) return kAbort;  // The child has exited, for want of an order.
  if (created.ok()) SendOrder(stream, protocol::Encode(order));
  shutdown(stream, SHUT_WR);
  if (created.ok()) return launched.child;
  os::AwaitByte(stream);  // The stream ends when the child has gone.
  return created;
}

void DismissLauncher() { launcher->socket = {}; }

}  // namespace starlet
