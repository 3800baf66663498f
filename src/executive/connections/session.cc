#include "executive/connections/session.h"

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "kernel/events.h"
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

// Describes a file, if it is at least this much memory that the client can never take away.
std::optional<struct stat> LastingMemory(int descriptor, std::size_t size) {
  const int seals = fcntl(descriptor, F_GET_SEALS);
  struct stat file {};
  struct statfs system {};
  if (seals < 0 || !(seals & F_SEAL_SHRINK) || fstat(descriptor, &file) != 0 ||
      std::cmp_less(file.st_size, size) || fstatfs(descriptor, &system) != 0 ||
      system.f_type != TMPFS_MAGIC) {
    return std::nullopt;
  }
  return file;
}

}  // namespace

void Unmap::operator()(protocol::ImagePage* page) const { munmap(page, sizeof *page); }

MappedPage MapPage(int descriptor) {
  const std::optional<struct stat> memory = LastingMemory(descriptor, protocol::kShortestImagePage);
  if (!memory) return nullptr;
  const struct stat& file = *memory;
  const auto map = [](void* at, std::size_t size, int flags, int from) {
    void* mapped = mmap(at, size, PROT_READ | PROT_WRITE, flags, from, 0);
    return mapped == MAP_FAILED ? nullptr : static_cast<protocol::ImagePage*>(mapped);
  };
  constexpr std::size_t kWhole = sizeof(protocol::ImagePage);
  if (std::cmp_greater_equal(file.st_size, kWhole)) {
    return MappedPage(map(nullptr, kWhole, MAP_SHARED, descriptor), {file.st_ino});
  }
  MappedPage page(map(nullptr, kWhole, MAP_PRIVATE | MAP_ANONYMOUS, -1), {file.st_ino});
  if (page && !map(page.get(), file.st_size, MAP_SHARED | MAP_FIXED, descriptor)) page.reset();
  return page;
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

void Session::BecomeObserver(const Account& account) {
  const Identity identity{.pid = pid_, .uic = account.uic, .username = account.username};
  observer_ = std::make_unique<kernel::Actor>(kernel::Actor{identity, account.enabled, user_});
}

// Events that the image has in fact taken may be sent again. It knows them by their numbers.
void Session::BecomeImage(MappedPage page, const kernel::Database& db) {
  page_ = std::move(page);
  const std::optional<std::uint32_t> oldest = OldestEvent(db, pid_);
  events_answered_ = events_sent_ = oldest ? *oldest - 1 : db.images[pid_].events_posted;
}

void Session::UnmapTrays::operator()(protocol::Trays* trays) const { munmap(trays, sizeof *trays); }

bool Session::MapTrays(int descriptor) {
  if (trays_ || !LastingMemory(descriptor, sizeof *trays_)) return false;
  void* mapped = mmap(nullptr, sizeof *trays_, PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
  if (mapped != MAP_FAILED) trays_.reset(static_cast<protocol::Trays*>(mapped));
  return trays_ != nullptr;
}

void Session::Welcome(protocol::Answer answer) {
  Reply({std::move(answer)});
  welcoming_ = true;
}

// Those that come next with no gap in their numbers. A gap is left by a notice that another has
// replaced, or by what the image has claimed to have taken already.
protocol::Delivery Session::NextEvents(const kernel::Database& db) const {
  if (events_sent_ == events_posted_) return {.first_event = events_sent_ + 1};
  const std::optional<std::uint32_t> first = EventAfter(db, pid_, events_sent_);
  if (!first) return {events_posted_, {ResourceFreed{}}};  // So that the image catches up.
  protocol::Delivery delivery{.first_event = *first};
  std::size_t size = 0;
  for (std::uint32_t number = *first; size < kEnoughForOnePacket; ++number) {
    const Event* event = db.events.Find({pid_, number});
    if (event == nullptr) break;
    size += RoughSizeOf(delivery.events.emplace_back(*event));
  }
  return delivery;
}

os::Transfer Session::Send(std::string_view packet, int enclosure) {
  const bool in_tray =
      trays_ && enclosure < 0 && trays_->ForDelivery(packets_sent_).Put(packet, packets_sent_);
  const os::Transfer result = in_tray ? os::Transfer::kDone
                                      : os::SendPacket(socket(), packet, os::Blocking::kNo,
                                                       {&enclosure, enclosure >= 0 ? 1U : 0U});
  if (result == os::Transfer::kDone) ++packets_sent_;
  if (trays_) trays_->delivered = packets_sent_;
  return result;
}

os::Transfer Session::Flush(const kernel::Database& db) {
  if (page_) events_posted_ = db.images[pid_].events_posted;
  if (page_ && welcoming_) page_->events_posted = events_posted_;
  os::Transfer result = os::Transfer::kDone;
  while (events_sent_ != events_posted_ || response_) {
    protocol::Delivery delivery = NextEvents(db);
    const auto last = static_cast<std::uint32_t>(delivery.first_event + delivery.events.size() - 1);
    int enclosure = -1;
    if (response_ && (last == events_posted_ || welcoming_)) {
      delivery.answer = response_->answer;
      enclosure = response_->enclosure.get();
    }
    result = Send(protocol::Encode(delivery), enclosure);
    if (result != os::Transfer::kDone) break;
    events_sent_ = last;
    if (!delivery.answer) continue;
    response_.reset();
    welcoming_ = false;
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
