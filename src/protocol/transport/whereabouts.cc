#include "protocol/transport/whereabouts.h"

#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <cstddef>
#include <cstdint>
#include <string>

namespace starlet::protocol {
namespace {

// FNV-1a. Every release must agree on it.
std::string DigestOf(std::string_view text) {
  std::uint64_t hash = 14695981039346656037U;
  for (const char c : text) hash = (hash ^ static_cast<std::uint8_t>(c)) * 1099511628211U;
  return std::to_string(hash);
}

// A path means the same only to those who have the same mounts and the same root.
os::Fd AtBeacon(const SystemDirectory& name, int (*use)(int, const sockaddr*, socklen_t)) {
  std::string meaning = name.path();
  for (const char* place : {"/proc/self/ns/mnt", "/"}) {
    const os::FileId id = os::IdOf(place).value_or(os::FileId());
    meaning += ' ' + std::to_string(id.device) + ':' + std::to_string(id.inode);
  }
  sockaddr_un address{.sun_family = AF_UNIX};
  const std::size_t size = ("starlet-" + DigestOf(meaning)).copy(address.sun_path + 1, 32);
  os::Fd end(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
  const auto length = static_cast<socklen_t>(offsetof(sockaddr_un, sun_path) + 1 + size);
  if (use(end.get(), reinterpret_cast<const sockaddr*>(&address), length) != 0) return {};
  return end;
}

}  // namespace

SystemDirectory RefugeOf(const SystemDirectory& name) {
  return SystemDirectory(SystemDirectory::OutsideLogins().path() + '-' + DigestOf(name.path()));
}

SystemDirectory Locate(const SystemDirectory& name) {
  SystemDirectory refuge = RefugeOf(name);
  if (!os::Exists(refuge.path()) || refuge.is_stopped() || refuge.Objection()) return name;
  const bool has_another = !name.is_stopped() && os::IdOf(name.path()) != os::IdOf(refuge.path());
  return has_another ? name : refuge;
}

os::Fd LightBeacon(const SystemDirectory& name) {
  os::Fd beacon = AtBeacon(name, bind);
  if (listen(beacon.get(), SOMAXCONN) != 0) return {};
  return beacon;
}

std::optional<uid_t> Knock(const SystemDirectory& name) {
  const os::Fd door = AtBeacon(name, connect);
  ucred peer{};
  socklen_t size = sizeof peer;
  if (!door || getsockopt(door.get(), SOL_SOCKET, SO_PEERCRED, &peer, &size) != 0) {
    return std::nullopt;
  }
  return SystemDirectory::Trusts(peer.uid) ? std::optional(peer.uid) : std::nullopt;
}

bool HasEnded(const SystemDirectory& name) { return Locate(name).is_stopped() && !Knock(name); }

}  // namespace starlet::protocol
