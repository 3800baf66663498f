#pragma once

#include <absl/container/flat_hash_map.h>

#include <optional>
#include <vector>

#include "executive/host/autogroups.h"
#include "executive/host/roster.h"
#include "executive/host/section_files.h"
#include "executive/host/segments.h"
#include "executive/host/thread_list.h"
#include "kernel/host.h"
#include "os/descriptor.h"

namespace starlet::host {

// A process's effective user, or nothing if it has gone.
std::optional<UserId> UserOf(Pid process);

// The real machine. It holds each process by a pidfd. Before it acts on one, it makes sure that the
// process is still the same user; if not, the call fails with SS$_NOPRIV and the process is
// disowned.
class LinuxHost : public kernel::Host {
 public:
  LinuxHost();

  // Is readable while some watched process is dead, and when Dead() has a chore to do.
  int death_notice() const { return deaths_.get(); }
  std::vector<Pid> Dead();

  // Processes that have become another user. They are to be treated as dead.
  const std::vector<Pid>& disowned() const { return disowned_; }
  void Disown(Pid member);

  // UserOf, by a quicker way where there is one.
  std::optional<UserId> UserOfMember(Pid member) const;

  // Leaves that check to Linux. A system with one user has no power that the user lacks.
  void ServeOneUser() { one_user_ = true; }

  // Linux now lets this process use `usable`. Returns the system's configure set.
  virtual CpuSet Reconfigure(const CpuSet& usable) { return usable; }

  // Tells an image to look at its page.
  void Interrupt(Pid member);

  // Whether the image that mapped this page is still the member's program.
  bool RunsImage(Pid member, std::uint64_t page_inode);

  // Counts a member's priority towards its session's, as SetPriority does. A relay's is not to
  // count.
  void ReviewSession(Pid member);

  Roster& roster() { return roster_; }

  Result<kernel::LinuxProcess> Watch(Pid process) override;
  void Unwatch(Pid member) override;
  Status CheckGift(Pid giver, Pid child, std::array<Pid, 2> parents) override;
  std::vector<Pid> ThreadsOf(Pid member) override;
  Pid ProcessOf(Pid thread) override;
  CpuSet BindingOf(Pid thread) override;
  Status Bind(Pid member, Pid thread, const CpuSet& cpus) override;
  Priority PriorityOf(Pid thread) override;
  Status SetPriority(Pid member, Pid thread, Priority priority) override;
  Status Send(Pid member, kernel::Signal signal) override;
  void PurgeWorkingSet(Pid member) override;
  Result<kernel::Segment> MakeSegment(Pid image, UserId user, std::size_t size) override {
    return segments_.Make(image, user, size);
  }
  void ReopenSegment(Pid image, const kernel::Segment& segment, std::size_t size) override {
    segments_.Reopen(image, segment, size);
  }
  void CloseSegment(Pid image) override { segments_.Close(image); }
  void* SegmentOf(Pid image) override { return segments_.Of(image); }
  SectionFiles& sections() override { return sections_; }
  Ticks CpuTimeOf(Pid member) override;
  Ticks Uptime() override { return starlet::Uptime(); }
  Ticks UnixNow() override { return starlet::UnixNow(); }
  os::TimeZone TimeZoneNow() override { return os::TimeZoneNow(); }

 private:
  struct Watched {
    os::Fd handle;
    UserId user{};
    ThreadList threads;
  };

  int HandleOf(Pid member) const;
  Status CheckUser(Pid member);
  Status CheckThread(Pid member, Pid thread);

  bool one_user_ = false;
  os::Fd deaths_;
  absl::flat_hash_map<Pid, Watched> watched_;
  std::vector<Pid> disowned_;
  Segments segments_;
  Roster roster_;
  Autogroups autogroups_;
  SectionFiles sections_;
};

}  // namespace starlet::host
