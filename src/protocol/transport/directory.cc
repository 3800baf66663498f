#include "protocol/transport/directory.h"

#include <fcntl.h>
#include <ftw.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/un.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "protocol/transport/whereabouts.h"

namespace starlet::protocol {
namespace {

// A socket's address is short, so a long path is reached through a descriptor for its directory.
bool WithAddress(const SystemDirectory& directory, int socket,
                 int (*use)(int, const sockaddr*, socklen_t)) {
  sockaddr_un address{.sun_family = AF_UNIX};
  std::string path = directory.socket();
  os::Fd handle;
  if (path.size() >= sizeof address.sun_path) {
    handle = os::Open(directory.path(), O_PATH | O_DIRECTORY);
    path = "/proc/self/fd/" + std::to_string(handle.get()) + path.substr(directory.path().size());
  }
  path.copy(address.sun_path, sizeof address.sun_path - 1);
  return use(socket, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0;
}

os::Fd MakeSocket() {
  return os::SetAside(os::Fd(socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0)));
}

// In a user namespace, what belongs to the true root appears to be nobody's.
bool IsUnmapped(uid_t owner) {
  constexpr uid_t kOverflowUser = 65534;
  return owner == kOverflowUser &&
         os::ReadFile("/proc/self/uid_map").value_or("4294967295").find("4294967295") ==
             std::string::npos;
}

// A group that has its owner's number is taken to be that user's alone.
bool OthersCanRenameIn(const struct stat64& directory) {
  const mode_t others = directory.st_gid == directory.st_uid ? S_IWOTH : S_IWGRP | S_IWOTH;
  return (directory.st_mode & others) != 0 && (directory.st_mode & S_ISVTX) == 0;
}

// Looks at each directory and link on the way to `path`, for one that another user could divert.
std::optional<std::string> ObjectionToRoute(const std::string& path, int links_left = 16) {
  for (std::size_t end = 0; end != std::string::npos;) {
    end = path.find('/', end + 1);
    const std::string step = path.substr(0, end);
    struct stat64 about {};
    if (lstat64(step.c_str(), &about) != 0) break;
    if (!SystemDirectory::Trusts(about.st_uid) && !IsUnmapped(about.st_uid)) {
      return step + " belongs to another user";
    }
    if (!S_ISLNK(about.st_mode)) {
      if (!S_ISDIR(about.st_mode)) break;
      if (OthersCanRenameIn(about)) return step + " can be written by other users";
      continue;
    }
    char text[PATH_MAX];
    const ssize_t size = readlink(step.c_str(), text, sizeof text);
    if (size <= 0 || links_left == 0) return step + " leads nowhere";
    const std::string from = text[0] == '/' ? "" : step.substr(0, step.rfind('/') + 1);
    const std::string rest = path.substr(step.size());
    return ObjectionToRoute((from + std::string(text, size)).append(rest), links_left - 1);
  }
  return std::nullopt;
}

}  // namespace

SystemDirectory::SystemDirectory(std::string path) : path_(std::move(path)) {
  while (path_.size() > 1 && path_.ends_with('/')) path_.pop_back();
  char here[PATH_MAX];
  if (!path_.starts_with('/') && getcwd(here, sizeof here) != nullptr) path_ = here + ('/' + path_);
}

SystemDirectory SystemDirectory::Chosen() {
  const char* named = secure_getenv(kSystemVariable);
  if (named != nullptr && *named != '\0') return SystemDirectory(named);
  SystemDirectory shared(kStandardSharedDirectory);
  if (access(shared.managed().c_str(), F_OK) == 0) return shared;

  const char* runtime = secure_getenv("XDG_RUNTIME_DIR");
  if (runtime == nullptr) return OutsideLogins();
  SystemDirectory personal(std::string(runtime) + "/starlet");
  // After su, the variable may still name the first user's directory.
  if (struct stat64 about{}; stat64(runtime, &about) == 0) {
    return about.st_uid == geteuid() ? personal : OutsideLogins();
  }
  // The user has logged out.
  const bool lives_on = Knock(personal) == geteuid() || Locate(personal).path() != personal.path();
  return lives_on ? personal : OutsideLogins();
}

SystemDirectory SystemDirectory::OutsideLogins() {
  return SystemDirectory("/tmp/starlet-" + std::to_string(geteuid()));
}

bool SystemDirectory::Trusts(uid_t user) { return user == geteuid() || user == 0; }

std::optional<std::string> SystemDirectory::Objection() const {
  if (auto objection = ObjectionToRoute(path_)) return objection;
  struct stat64 link {};
  struct stat64 target {};
  if (lstat64(path_.c_str(), &link) != 0) {
    const std::string parent = path_.substr(0, path_.rfind('/') + 1);
    if (errno == ENOENT && eaccess(parent.c_str(), W_OK | X_OK) == 0) return std::nullopt;
    return path_ + " cannot be made: " + std::strerror(errno);
  }
  if (stat64(path_.c_str(), &target) != 0 || !S_ISDIR(target.st_mode)) {
    return path_ + " is not a directory";
  }
  if (!Trusts(link.st_uid) || !Trusts(target.st_uid)) {
    return path_ + " belongs to another user";
  }
  if (target.st_mode & (S_IWGRP | S_IWOTH)) return path_ + " can be written by other users";
  return std::nullopt;
}

bool SystemDirectory::is_stopped() const {
  return access(socket().c_str(), F_OK) != 0 && access(state().c_str(), F_OK) != 0;
}

bool SystemDirectory::is_full() const {
  constexpr std::uint64_t kBytes = 256 << 10;
  constexpr std::uint64_t kFiles = 10;
  struct statvfs64 room {};
  if (statvfs64(path_.c_str(), &room) != 0 &&
      statvfs64(path_.substr(0, path_.rfind('/') + 1).c_str(), &room) != 0) {
    return false;
  }
  // A file system that has no limit on one of them reports a total of zero.
  return (room.f_blocks > 0 && room.f_bavail * room.f_frsize < kBytes) ||
         (room.f_files > 0 && room.f_favail < kFiles);
}

os::Fd SystemDirectory::Lock() const {
  os::Fd file = os::Open(lock(), O_RDWR | O_CREAT, 0600);
  if (!file || flock(file.get(), LOCK_EX | LOCK_NB) != 0) return {};
  return file;
}

void SystemDirectory::Remove() const {
  const auto remove = [](const char* path, const struct stat64*, int, FTW*) {
    std::remove(path);
    return 0;
  };
  nftw64(path_.c_str(), remove, /*descriptors=*/4, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

os::Fd SystemDirectory::Listen() const {
  os::Fd listener = MakeSocket();
  unlink(socket().c_str());
  const int on = 1;
  if (setsockopt(listener.get(), SOL_SOCKET, SO_PASSCRED, &on, sizeof on) != 0 ||
      !WithAddress(*this, listener.get(), bind) || listen(listener.get(), SOMAXCONN) != 0) {
    return {};
  }
  return listener;
}

// Connecting does not wait, since the executive may be stopped with its backlog full.
os::Fd SystemDirectory::Connect() const {
  os::Fd connection = MakeSocket();
  if (!WithAddress(*this, connection.get(), connect)) return {};
  fcntl(connection.get(), F_SETFL, 0);
  return connection;
}

}  // namespace starlet::protocol
