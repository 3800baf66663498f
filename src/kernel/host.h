// All that the kernel knows of the world outside its database.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/cpu_set.h"
#include "base/result.h"
#include "base/time.h"
#include "model/process.h"
#include "model/section.h"
#include "os/descriptor.h"
#include "os/time_zone.h"
#include "protocol/image_page.h"

namespace starlet::kernel {

// kProbe only finds out whether a signal could be sent.
enum class Signal : std::uint8_t { kStop, kContinue, kTerminate, kKill, kProbe };

struct LinuxProcess {
  UserId user{};
  std::uint64_t birth = 0;
  Priority priority;
};

// Shared memory that a later executive can find again.
struct Segment {
  std::int32_t id = -1;
  Pid maker = kNobody;
  STARLET_FIELDS(id, maker)
};

// Where the pages of global sections are kept. They outlive the executive.
class SectionStore {
 public:
  virtual ~SectionStore() = default;

  virtual Status Make(SectionId id, std::uint64_t bytes) = 0;
  virtual Result<os::Fd> Open(SectionId id, bool writable) = 0;
  virtual void Remove(SectionId id) = 0;

  // Finds what an earlier executive made, and then removes all that it was not asked for.
  virtual bool TakeUp(SectionId id) = 0;
  virtual void RemoveStrays() = 0;
};

// A call about a process or thread that has gone fails with SS$_NONEXPR. `member` is always a
// process that is being watched, and `thread` is one of its threads.
class Host {
 public:
  virtual ~Host() = default;

  // Holds on to a process, so that its death is reported and its PID cannot come to mean another.
  virtual Result<LinuxProcess> Watch(Pid process) = 0;
  virtual void Unwatch(Pid member) = 0;

  // Whether a process is `giver`'s to hand over: a child of one of `parents`, and able to be no
  // user that the giver cannot.
  virtual Status CheckGift(Pid giver, Pid child, std::array<Pid, 2> parents) = 0;

  virtual std::vector<Pid> ThreadsOf(Pid member) = 0;
  virtual Pid ProcessOf(Pid thread) = 0;

  // The system's CPUs that Linux now lets a thread use.
  virtual CpuSet BindingOf(Pid thread) = 0;
  virtual Status Bind(Pid member, Pid thread, const CpuSet& cpus) = 0;

  virtual Priority PriorityOf(Pid thread) = 0;

  // Goes as far as Linux permits.
  virtual Status SetPriority(Pid member, Pid thread, Priority priority) = 0;

  virtual Status Send(Pid member, Signal signal) = 0;
  virtual void PurgeWorkingSet(Pid member) = 0;

  // An image may have one segment, zeroed at first, which lasts while it or the executive has it.
  virtual Result<Segment> MakeSegment(Pid image, UserId user, std::size_t size) = 0;
  virtual void ReopenSegment(Pid image, const Segment& segment, std::size_t size) = 0;
  virtual void CloseSegment(Pid image) = 0;
  virtual void* SegmentOf(Pid image) = 0;  // Null if it has none, or that has gone.

  virtual SectionStore& sections() = 0;

  virtual Ticks CpuTimeOf(Pid member) = 0;
  virtual Ticks Uptime() = 0;
  virtual Ticks UnixNow() = 0;
  virtual os::TimeZone TimeZoneNow() { return {}; }
};

// The page that an attached image shares with the executive.
class ImagePages {
 public:
  virtual ~ImagePages() = default;

  // Null for an image that has not been in touch since the executive restarted.
  virtual protocol::ImagePage* PageOf(Pid image) = 0;

  std::optional<Activity> ActivityOf(Pid image) {
    const protocol::ImagePage* page = PageOf(image);
    return page != nullptr ? std::optional(page->activity()) : std::nullopt;
  }
};

// The authorization file.
class Authorization {
 public:
  virtual ~Authorization() = default;

  // An account that the file gives in full, or that has been admitted.
  virtual std::optional<Account> Named(const Username& username) const = 0;

  // The account that a user was last admitted with.
  virtual std::optional<Account> Of(UserId user) const = 0;

  // The one Linux user of a shared system to whom the file gives this UIC, if there is just one.
  virtual std::optional<UserId> HolderOf(Uic uic) const = 0;
};

}  // namespace starlet::kernel
