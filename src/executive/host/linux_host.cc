#include "executive/host/linux_host.h"

#include <sys/epoll.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <ctime>

#include "executive/host/handles.h"
#include "executive/host/priority.h"
#include "os/proc.h"

namespace starlet::host {
namespace {

using os::Native;

Status StatusOfError(int error) {
  switch (error) {
    case ESRCH:
    case EBADF:
      return kNonExpr;
    case EPERM:
    case EACCES:
      return kNoPriv;
    case EINVAL:  // None of the CPUs is one that Linux lets the thread use.
      return kCpuCap;
    case EMFILE:
    case ENFILE:
    case ENOSPC:
      return Status{SS$_NOSLOT};
    default:
      return kInsfMem;
  }
}

Status StatusOfCall(bool succeeded) { return succeeded ? kNormal : StatusOfError(errno); }

}  // namespace

// The directory has this owner even when the files in it are root's. It seems to be root's too at
// the instant that its process is reaped, which a second look tells.
std::optional<UserId> UserOf(Pid process) {
  const std::string path = os::ProcPath(process, "");
  struct stat directory {};
  const auto look = [&] { return stat(path.c_str(), &directory) == 0; };
  if (!look() || (directory.st_uid == 0 && !look())) return std::nullopt;
  return UserId{directory.st_uid};
}

LinuxHost::LinuxHost() : deaths_(epoll_create1(EPOLL_CLOEXEC)) {
  epoll_event event{.events = EPOLLIN, .data = {.u32 = Number(kNobody)}};
  epoll_ctl(deaths_.get(), EPOLL_CTL_ADD, autogroups_.reminder(), &event);
}

std::vector<Pid> LinuxHost::Dead() {
  std::array<epoll_event, 256> events;
  std::vector<Pid> dead;
  const int count = epoll_wait(deaths_.get(), events.data(), events.size(), 0);
  dead.reserve(std::max(count, 0));
  for (int i = 0; i < count; ++i) dead.push_back(Pid{events[i].data.u32});
  if (std::erase(dead, kNobody) > 0) autogroups_.Apply();
  return dead;
}

void LinuxHost::Disown(Pid member) {
  if (watched_.contains(member) && std::count(disowned_.begin(), disowned_.end(), member) == 0) {
    disowned_.push_back(member);
  }
}

std::optional<UserId> LinuxHost::UserOfMember(Pid member) const {
  const std::optional<UserId> user = UserThrough(HandleOf(member));
  return user ? user : UserOf(member);
}

void LinuxHost::Interrupt(Pid member) {
  if (CheckUser(member).ok()) InterruptThrough(HandleOf(member));
}

// Linux takes a program's memory away before it closes its files, and resets its signal handlers
// before their closing shows.
bool LinuxHost::RunsImage(Pid member, std::uint64_t page_inode) {
  const auto is_page = [page_inode](const os::Mapping& mapping) {
    return mapping.inode == page_inode && mapping.file.starts_with("/memfd:starlet");
  };
  // A thread that has exited has no memory.
  for (const Pid thread : ThreadsOf(member)) {
    errno = 0;
    const std::vector<os::Mapping> mappings = os::MappingsOf(thread);
    if (!mappings.empty()) return std::any_of(mappings.begin(), mappings.end(), is_page);
    if (errno != EACCES) continue;
    // The program keeps its memory private.
    const std::uint32_t caught = os::ReadStat(member).value_or(os::Stat()).caught_signals;
    return (caught >> (protocol::kInterruptSignal - 1) & 1) != 0;
  }
  return false;
}

void LinuxHost::ReviewSession(Pid member) {
  const std::optional<os::Stat> stat = os::ReadStat(member);
  if (!stat || !CheckThread(member, member).ok()) return;
  autogroups_.Note(member, *stat);
  autogroups_.Apply();
}

Result<kernel::LinuxProcess> LinuxHost::Watch(Pid process) {
  os::Fd handle = HandleFor(process);
  if (!handle) return errno == EINVAL || errno == ENOENT ? kNonExpr : StatusOfError(errno);
  const std::optional<os::Stat> stat = os::ReadStat(process);
  const std::optional<UserId> user = UserOf(process);

  // If the handle is still good, what was read is about its process and not a successor.
  TRY(StatusOfCall(SendThrough(handle.get(), 0)));
  if (!stat || !user) return Status{SS$_NOSLOT};
  epoll_event event{.events = EPOLLIN, .data = {.u32 = Number(process)}};
  TRY(StatusOfCall(epoll_ctl(deaths_.get(), EPOLL_CTL_ADD, handle.get(), &event) == 0));
  watched_[process] = {std::move(handle), *user};
  roster_.Enter(process, stat->start_time);
  return kernel::LinuxProcess{*user, stat->start_time, host::PriorityOf(*stat)};
}

void LinuxHost::Unwatch(Pid member) {
  watched_.erase(member);
  roster_.Remove(member);
  autogroups_.Remove(member);
  std::erase(disowned_, member);
}

std::vector<Pid> LinuxHost::ThreadsOf(Pid member) {
  const auto found = watched_.find(member);
  return found != watched_.end() ? found->second.threads.Read(member) : os::ThreadsOf(member);
}

Pid LinuxHost::ProcessOf(Pid thread) {
  const std::string status = os::ReadFile(os::ProcPath(thread, "status")).value_or("");
  const Pid process{static_cast<std::uint32_t>(os::NumberAfter(status, "Tgid:"))};
  if (const auto found = watched_.find(process); found != watched_.end()) {
    found->second.threads.Expect(thread);
  }
  return process;
}

CpuSet LinuxHost::BindingOf(Pid thread) { return os::AffinityOf(thread); }

Status LinuxHost::Bind(Pid member, Pid thread, const CpuSet& cpus) {
  TRY(CheckThread(member, thread));
  return StatusOfCall(os::SetAffinity(thread, cpus));
}

Priority LinuxHost::PriorityOf(Pid thread) {
  return host::PriorityOf(os::ReadStat(thread).value_or(os::Stat()));
}

Status LinuxHost::SetPriority(Pid member, Pid thread, Priority priority) {
  TRY(CheckThread(member, thread));
  ApplyPriority(thread, priority);
  if (thread == member) ReviewSession(member);
  return kNormal;
}

Status LinuxHost::Send(Pid member, kernel::Signal signal) {
  constexpr int kNumbers[] = {SIGSTOP, SIGCONT, SIGTERM, SIGKILL, 0};
  // Whatever it has become, a process that was stopped must be let go.
  if (signal != kernel::Signal::kContinue) TRY(CheckUser(member));
  if (signal == kernel::Signal::kStop && !roster_.NoteStop(member)) return Status{SS$_DEVICEFULL};
  return StatusOfCall(SendThrough(HandleOf(member), kNumbers[Number(signal)]));
}

// Linux allows this only to an executive with CAP_SYS_NICE.
void LinuxHost::PurgeWorkingSet(Pid member) {
  if (!CheckUser(member).ok()) return;
  for (const os::Mapping& mapping : os::MappingsOf(member)) {
    const iovec range{reinterpret_cast<void*>(mapping.begin), mapping.end - mapping.begin};
    const long advised = syscall(SYS_process_madvise, HandleOf(member), &range, 1, MADV_PAGEOUT, 0);
    if (advised < 0 && errno == EPERM) return;
  }
}

Ticks LinuxHost::CpuTimeOf(Pid member) {
  clockid_t clock{};
  timespec used{};
  if (clock_getcpuclockid(Native(member), &clock) == 0) clock_gettime(clock, &used);
  return TicksOf(used);
}

int LinuxHost::HandleOf(Pid member) const {
  const auto found = watched_.find(member);
  return found == watched_.end() ? -1 : found->second.handle.get();
}

Status LinuxHost::CheckUser(Pid member) {
  if (one_user_) return kNormal;
  const auto found = watched_.find(member);
  const std::optional<UserId> user = UserOfMember(member);
  if (found == watched_.end() || !user) return kNonExpr;
  if (*user == found->second.user) return kNormal;
  TRY(StatusOfCall(SendThrough(HandleOf(member), 0) || errno == EPERM));
  Disown(member);
  return kNoPriv;
}

// Linux's scheduling calls take a number, not a handle, and the number may have been used again.
Status LinuxHost::CheckThread(Pid member, Pid thread) {
  TRY(CheckUser(member));
  TRY(StatusOfCall(SendThrough(HandleOf(member), 0)));
  return thread == member || os::IsThreadOf(member, thread) ? kNormal : kNonExpr;
}

}  // namespace starlet::host
