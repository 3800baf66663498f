#include "executive/host/cpu_watch.h"

#include <absl/strings/match.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_split.h>
#include <linux/netlink.h>
#include <sys/epoll.h>
#include <sys/inotify.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <string>
#include <vector>

namespace starlet::host {
namespace {

using os::Exists;

// The files, in either version of cgroups, whose writing can change this process's CPUs.
std::vector<std::string> CpusetFiles() {
  std::string group = os::ReadFile("/proc/self/cpuset").value_or("");
  if (group.ends_with('\n')) group.pop_back();
  const bool legacy = Exists("/sys/fs/cgroup/cpuset/cpuset.cpus");
  const std::string root = legacy ? "/sys/fs/cgroup/cpuset" : "/sys/fs/cgroup";

  // In the second version, a group that has no cpuset may be given one.
  const std::string groups = os::ReadFile("/proc/self/cgroup").value_or("");
  for (const absl::string_view line : absl::StrSplit(groups, '\n')) {
    if (!legacy && absl::StartsWith(line, "0::")) group = std::string(line.substr(3));
  }

  std::vector<std::string> files;
  for (;; group.erase(group.rfind('/'))) {
    const std::string folder = absl::StrCat(root, group, "/");
    // Only the first version's true root has a release agent, and its CPUs cannot be written.
    if (!Exists(folder + "release_agent")) {
      for (const char* name : {"cpuset.cpus", "cgroup.subtree_control"}) {
        if (Exists(folder + name)) files.push_back(folder + name);
      }
    }
    if (group.find('/') == std::string::npos) return files;
  }
}

}  // namespace

os::Fd ListenToUevents() {
  os::Fd listener(socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC, NETLINK_KOBJECT_UEVENT));
  const sockaddr_nl kernel{.nl_family = AF_NETLINK, .nl_groups = 1};
  if (bind(listener.get(), reinterpret_cast<const sockaddr*>(&kernel), sizeof kernel) != 0) {
    return {};
  }
  return listener;
}

CpuWatch::CpuWatch(os::Fd uevents)
    : poller_(epoll_create1(EPOLL_CLOEXEC)), uevents_(std::move(uevents)) {
  Listen(uevents_);
  WatchCpuset();
}

bool CpuWatch::TakeNews() {
  bool news = false;
  char buffer[4096];
  while (read(writes_.get(), buffer, sizeof buffer) > 0) news = true;
  ssize_t size = 0;
  while ((size = recv(uevents_.get(), buffer, sizeof buffer, MSG_DONTWAIT)) > 0) {
    news |= absl::StrContains(absl::string_view(buffer, size), "@/devices/system/cpu/");
  }
  return news || (size < 0 && errno == ENOBUFS);  // Some were lost.
}

void CpuWatch::WatchCpuset() {
  const std::vector<std::string> files = CpusetFiles();
  if (!files.empty() && !writes_) {
    writes_ = os::Fd(inotify_init1(IN_CLOEXEC | IN_NONBLOCK));
    Listen(writes_);
  }
  for (const std::string& file : files) inotify_add_watch(writes_.get(), file.c_str(), IN_MODIFY);
}

void CpuWatch::Listen(const os::Fd& source) {
  epoll_event event{.events = EPOLLIN};
  epoll_ctl(poller_.get(), EPOLL_CTL_ADD, source.get(), &event);
}

}  // namespace starlet::host
