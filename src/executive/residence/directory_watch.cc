#include "executive/residence/directory_watch.h"

#include <fcntl.h>
#include <sys/epoll.h>
#include <sys/inotify.h>
#include <sys/socket.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include <cerrno>

namespace starlet::executive {
namespace {

using namespace std::chrono_literals;

// A directory that came back at once would make `rm -r` of its parent fail.
constexpr Ticks kTimeToFinish = 100ms;

// A user may have only so many inotify instances and watches.
constexpr Ticks kWithoutInotify = 2s;

constexpr int kKnocksAtOnce = 32;

std::string ParentOf(const std::string& path) { return path.substr(0, path.rfind('/')); }

}  // namespace

DirectoryWatch::DirectoryWatch()
    : poller_(epoll_create1(EPOLL_CLOEXEC)),
      changes_(inotify_init1(IN_CLOEXEC | IN_NONBLOCK)),
      mounts_(os::Open("/proc/self/mounts", O_RDONLY)),
      timer_(timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK)) {
  Listen(changes_, EPOLLIN);
  Listen(mounts_, EPOLLPRI);
  Listen(timer_, EPOLLIN);
}

// A change of mounts is reported only to the first who asks, which is the caller's own poller. So
// to be called at all is taken for a sign.
DirectoryWatch::News DirectoryWatch::TakeNews() {
  char ignored[4096];
  while (read(changes_.get(), ignored, sizeof ignored) > 0) continue;
  const bool due = read(timer_.get(), ignored, sizeof ignored) > 0;
  timing_ &= !due;
  int knocks = 0;
  while (knocks < kKnocksAtOnce && os::Fd(accept4(beacon_.get(), nullptr, nullptr, SOCK_CLOEXEC))) {
    ++knocks;
  }
  // A knock that cannot be taken, for want of descriptors, must not keep the executive awake.
  if (knocks == 0 && (errno == EMFILE || errno == ENFILE)) Answer({});
  if (!due && !timing_) LookAgainIn(kTimeToFinish);
  return knocks > 0 ? News::kKnock : due ? News::kTouched : News::kNone;
}

void DirectoryWatch::Answer(os::Fd beacon) {
  beacon_ = std::move(beacon);
  Listen(beacon_, EPOLLIN);
}

void DirectoryWatch::ForLossOf(const std::string& path) {
  Add(path, IN_MOVE_SELF | IN_DELETE_SELF | IN_DONT_FOLLOW);
  Add(path, IN_MOVE_SELF | IN_DELETE | IN_MOVED_FROM);
  for (std::string above = ParentOf(path); !above.empty(); above = ParentOf(above)) {
    Add(above, IN_MOVE_SELF);
  }
}

void DirectoryWatch::ForWayTo(const std::string& path) {
  std::string above = ParentOf(path);
  while (!above.empty() && !os::Exists(above)) above = ParentOf(above);
  Add(above + '/', IN_CREATE | IN_MOVED_TO | IN_ATTRIB | IN_DELETE | IN_DELETE_SELF);
}

void DirectoryWatch::LookAgainIn(Ticks time) {
  const itimerspec once{.it_value = TimespecOf(time)};
  timing_ = timerfd_settime(timer_.get(), 0, &once, nullptr) == 0;
}

void DirectoryWatch::Listen(const os::Fd& source, std::uint32_t events) {
  epoll_event event{.events = events};
  if (source) epoll_ctl(poller_.get(), EPOLL_CTL_ADD, source.get(), &event);
}

void DirectoryWatch::Add(const std::string& path, std::uint32_t events) {
  if (inotify_add_watch(changes_.get(), path.c_str(), events | IN_MASK_ADD | IN_ONESHOT) >= 0) {
    return;
  }
  if ((!changes_ || errno == ENOSPC) && !timing_) LookAgainIn(kWithoutInotify);
}

}  // namespace starlet::executive
