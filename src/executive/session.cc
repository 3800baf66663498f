#include "executive/session.h"

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <cerrno>

#include "os/futex.h"
#include "os/proc.h"

namespace starlet::executive {
namespace {

// Events are added to a packet until it has this much, which leaves room for the longest of them
// and an answer.
constexpr std::size_t kEnoughForOnePacket = 16 << 10;

constexpr int kPeerPidfd = 77;  // SO_PEERPIDFD

// Even an empty packet comes with credentials, and the end of the connection does not.
bool HoldsUnreadPacket(int socket) {
  alignas(cmsghdr) char credentials[CMSG_SPACE(sizeof(ucred))];
  msghdr message{.msg_control = credentials, .msg_controllen = sizeof credentials};
  const auto peek = [&] { return recvmsg(socket, &message, MSG_PEEK | MSG_DONTWAIT) >= 0; };
  return (peek() || (errno == ECONNRESET && peek())) && message.msg_controllen > 0;
}

std::size_t RoughSizeOf(const Event& event) {
  const auto* completed = std::get_if<Completed>(&event);
  const auto* signalled = std::get_if<Signalled>(&event);
  return 48 + (completed != nullptr ? completed->outcome.data.size() : 0) +
         (signalled != nullptr ? 10 * signalled->arguments.size() : 0);
}

}  // namespace

void Unmap::operator()(protocol::ImagePage* page) const { munmap(page, sizeof *page); }

MappedPage MapPage(int descriptor) {
  const int seals = fcntl(descriptor, F_GET_SEALS);
  struct stat file {};
  struct statfs system {};
  if (seals < 0 || !(seals & F_SEAL_SHRINK) || fstat(descriptor, &file) != 0 ||
      std::cmp_less(file.st_size, sizeof(protocol::ImagePage)) ||
      fstatfs(descriptor, &system) != 0 || system.f_type != TMPFS_MAGIC) {
    return nullptr;
  }
  void* mapped =
      mmap(nullptr, sizeof(protocol::ImagePage), PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
  return MappedPage(mapped == MAP_FAILED ? nullptr : static_cast<protocol::ImagePage*>(mapped));
}

Session::Session(os::Fd socket, ClientDescriptors& descriptors)
    : socket_(std::move(socket)), descriptors_(descriptors) {
  ucred peer{.pid = 0, .uid = static_cast<uid_t>(-1)};
  socklen_t size = sizeof peer;
  getsockopt(socket_.get(), SOL_SOCKET, SO_PEERCRED, &peer, &size);
  pid_ = os::PidOf(peer.pid);
  user_ = UserId{peer.uid};
  group_ = GroupId{peer.gid};
  claim_ = descriptors_.ClaimFor(user_);
}

// Closing a socket closes whatever is attached to its unread packets.
Session::~Session() {
  shutdown(socket(), SHUT_RDWR);
  if (HoldsUnreadPacket(socket())) descriptors_.CloseElsewhere(user_, std::move(socket_));
}

Credentials Session::credentials() const {
  socklen_t size = 0;
  getsockopt(socket(), SOL_SOCKET, SO_PEERGROUPS, nullptr, &size);
  std::vector<GroupId> groups(size / sizeof(GroupId));
  if (getsockopt(socket(), SOL_SOCKET, SO_PEERGROUPS, groups.data(), &size) != 0) groups.clear();
  groups.push_back(group_);
  return {user_, std::move(groups)};
}

bool Session::PeerHasGone() const {
  int number = -1;
  socklen_t size = sizeof number;
  if (getsockopt(socket(), SOL_SOCKET, kPeerPidfd, &number, &size) != 0) {
    return errno != ENOPROTOOPT;
  }
  const os::Fd peer(number);
  return syscall(SYS_pidfd_send_signal, peer.get(), 0, nullptr, 0) != 0 && errno == ESRCH;
}

// Events that the image has in fact taken may be sent again. It knows them by their numbers.
void Session::BecomeImage(MappedPage page, const kernel::Database& db) {
  page_ = std::move(page);
  events_sent_ = db.images[pid_].events_posted;
  while (db.events.Has({pid_, events_sent_})) --events_sent_;
  events_answered_ = events_sent_;
}

os::Transfer Session::Flush(const kernel::Database& db) {
  if (page_) events_posted_ = db.images[pid_].events_posted;
  os::Transfer result = os::Transfer::kDone;
  while (result == os::Transfer::kDone && (events_sent_ != events_posted_ || answer_)) {
    protocol::Delivery delivery{.first_event = events_sent_ + 1};
    std::uint32_t last = events_sent_;
    for (std::size_t size = 0; last != events_posted_ && size < kEnoughForOnePacket;) {
      const Event* event = db.events.Find({pid_, ++last});
      // It is missing only if the image has claimed to have taken it already.
      size += RoughSizeOf(delivery.events.emplace_back(event ? *event : ResourceFreed{}));
    }
    if (last == events_posted_) delivery.answer = answer_;
    result = os::SendPacket(socket_.get(), protocol::Encode(delivery), os::Blocking::kNo);
    if (result != os::Transfer::kDone) break;
    events_sent_ = last;
    if (!delivery.answer) continue;
    answer_.reset();
    events_answered_ = last;
  }
  if (page_) page_->events_posted = events_posted_;
  return result;
}

std::uint32_t Session::LastEventTaken() const {
  const std::uint32_t claimed = page_->events_taken;
  const bool possible = claimed - events_answered_ <= events_sent_ - events_answered_;
  return possible ? claimed : events_answered_;
}

bool Session::Ring() {
  const auto all_taken = [this] { return page_->events_taken == events_posted_; };
  if (all_taken()) return true;
  ++page_->bell;
  return page_->attentive != 0 || os::FutexWakeAll(page_->bell) || page_->attentive != 0 ||
         all_taken();
}

}  // namespace starlet::executive
