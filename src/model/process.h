// What is known of a process. Those structures that lie in shared pages are the same size for
// 32-bit and 64-bit programs.
#pragma once

#include <jpidef.h>
#include <ppropdef.h>

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/ids.h"
#include "base/time.h"
#include "model/masks.h"
#include "model/quotas.h"
#include "model/security/privileges.h"

namespace starlet {

// A service's pidadr and prcnam. The PID wins; with neither, the target is the caller.
struct Selector {
  Pid pid = kNobody;
  FixedString<23> name;  // Perhaps NODE::NAME.
  STARLET_FIELDS(pid, name)

  bool is_self() const { return pid == kNobody && name.empty(); }
};

// What any user of the system may see of a process.
struct alignas(8) Identity {
  Ticks login_time{};  // UTC
  Pid pid = kNobody;
  Pid owner = kNobody;  // Nobody, if it is detached.
  Pid master = kNobody;
  Pid creator = kNobody;
  Pid image = kNobody;  // The Linux process that runs its image; not `pid` under an interpreter.
  JobId job{};
  Uic uic;
  RadId home_rad{};
  std::uint32_t thread_count = 0;
  std::uint8_t mode = JPI$K_OTHER;
  std::uint8_t job_type = JPI$K_DETACHED;
  ProcessName name;
  Username username;
  FixedString<8> terminal;
  bool has_interpreter = false;
  STARLET_FIELDS(login_time, pid, owner, master, creator, image, job, uic, home_rad, thread_count,
                 mode, job_type, name, username, terminal, has_interpreter)
};

enum class Policy : std::uint8_t {
  kDefault = JPI$K_DEFAULT_POLICY,
  kFifo = JPI$K_PSX_FIFO_POLICY,
  kRoundRobin = JPI$K_PSX_RR_POLICY,
};

inline constexpr std::uint8_t kLowestRealTimePriority = 16;
inline constexpr std::uint8_t kHighestPriority = 63;

struct Priority {
  std::uint8_t base = 0;
  Policy policy = Policy::kDefault;
  STARLET_FIELDS(base, policy)

  friend bool operator==(Priority, Priority) = default;
};

// What Linux's nice value of 0 is.
inline constexpr Priority kOrdinaryPriority{4};

struct PriorityChanged {
  Pid thread = kNobody;
  Priority previous;
  STARLET_FIELDS(thread, previous)
};

// Where and how a kernel thread is scheduled. Any user may see this too.
struct alignas(8) Scheduling {
  PerImage<CpuSet> affinity;  // Empty means any CPU.
  PerImage<Capabilities> capabilities;
  Priority priority;
  bool implicit_affinity = false;
  bool blocked = false;  // No CPU can run it.
  STARLET_FIELDS(affinity, capabilities, priority, implicit_affinity, blocked)
};

// A thread that holds a lease sets its own affinity, so long as it can then run on some CPU of its
// home RAD.
struct LeaseTerms {
  CpuSet eligible;  // Active, and with the capabilities that it requires.
  CpuSet home;
  PerImage<CpuSet> affinity;
};

// A kernel thread's entry in the shared view.
struct alignas(8) ThreadSummary {
  Scheduling scheduling;
  Identity process;
  Pid thread = kNobody;
  std::uint32_t slot = 0;          // Its place in the view.
  std::uint32_t thread_index = 0;  // Its place in the process.
  STARLET_FIELDS(scheduling, process, thread, slot, thread_index)
};

enum class Suspension : std::uint8_t { kNone, kSoft, kHard };

// The values of $SET_PROCESS_PROPERTIESW, indexed by their PPROP$C_ codes.
using Properties = std::array<std::uint32_t, PPROP$C_KERNEL_THREAD_LIMIT + 1>;

// What the process itself may see, and those who may control it.
struct alignas(8) Profile {
  PerImage<Privileges> privileges;
  Privileges authorized;
  Quotas limits;
  Properties properties{};
  std::uint32_t working_set = 0;  // Pagelets
  std::uint32_t creation_flags = 0;
  std::uint32_t image_count = 0;
  std::uint32_t max_detached = 0;
  MailboxUnit termination_mailbox{};
  std::uint8_t authorized_priority = 0;
  Suspension suspension = Suspension::kNone;
  bool parks = false;  // The image carries out its own suspension; Linux has not stopped it.
  bool holds_threads = false;  // The image holds back those of its threads that are blocked.
  bool hard_over_soft = false;
  bool resume_pending = false;
  bool no_swap = false;
  bool dump = false;
  bool auto_unshelve = true;
  AccountName account;
  ClassName scheduling_class;
  STARLET_FIELDS(privileges, authorized, limits, properties, working_set, creation_flags,
                 image_count, max_detached, termination_mailbox, authorized_priority, suspension,
                 parks, holds_threads, hard_over_soft, resume_pending, no_swap, dump, auto_unshelve,
                 account, scheduling_class)
};

// What an image says of itself. The executive passes it on, and trusts none of it.
struct Activity {
  std::uint64_t event_flags = 0;
  std::uint32_t events_taken = 0;
  std::uint32_t wait_mask = 0;  // The flags or the resource that it waits for.
  std::uint32_t asts_owed = 0;
  std::uint32_t buffered_io = 0;   // $QIO requests made
  std::uint8_t wait_state = 0;     // A SCH$C_ state, or zero.
  std::uint8_t asts_disabled = 0;  // These three have a bit for each mode.
  std::uint8_t asts_active = 0;
  std::uint8_t exit_handlers = 0;
  bool no_resource_wait = false;
  bool wake_pending = false;
  STARLET_FIELDS(event_flags, events_taken, wait_mask, asts_owed, buffered_io, wait_state,
                 asts_disabled, asts_active, exit_handlers, no_resource_wait, wake_pending)
};

// All that $GETJPI can learn from the executive.
struct ProcessReport {
  ThreadSummary summary;
  Profile profile;
  Activity activity;
  Quotas used;
  std::uint32_t own_subprocesses = 0;
  bool delete_pending = false;
  bool exit_pending = false;
  STARLET_FIELDS(summary, profile, activity, used, own_subprocesses, delete_pending, exit_pending)
};

// What Linux says of a process that has ended.
struct Ending {
  Status status;
  CpuTicks cpu_time{};
  std::uint32_t page_faults = 0;
  std::uint32_t peak_pagelets = 0;
  std::uint32_t direct_io = 0;
  STARLET_FIELDS(status, cpu_time, page_faults, peak_pagelets, direct_io)
};

struct PrivilegesChanged {
  Status status;  // SS$_NORMAL or SS$_NOTALLPRIV
  Privileges previous;
  STARLET_FIELDS(status, previous)
};

// The state of a process that has no other service to change it.
enum class Switch : std::uint8_t { kNoSwap, kDump, kAutoUnshelve };

struct SwitchChanged {
  Pid process = kNobody;
  bool previous = false;
  STARLET_FIELDS(process, previous)
};

// How an interpreter's image ended, and the resource wait mode that it left.
struct ImageEnded {
  Status status;
  bool no_resource_wait = false;
  STARLET_FIELDS(status, no_resource_wait)
};

// A user's entry in the authorization file.
struct Account {
  Username username;
  AccountName name;
  Uic uic;
  Privileges authorized;
  Privileges enabled;
  std::uint8_t priority = 0;
  Quotas quotas;
  std::uint32_t max_detached = 0;  // Zero is no limit.
  std::string home;
  STARLET_FIELDS(username, name, uic, authorized, enabled, priority, quotas, max_detached, home)
};

// The part that a Linux process plays in a VMS process.
enum class Role : std::uint8_t {
  kMain,
  kImage,        // Run by the process's command interpreter.
  kInputRelay,   // Carries a mailbox's messages to the process's standard input,
  kOutputRelay,  // or its output to a mailbox.
};

struct QuotaEntry {
  Quota quota{};
  std::uint32_t value = 0;
  STARLET_FIELDS(quota, value)
};

// The arguments of $CREPRC that concern the executive.
struct ProcessSpec {
  ProcessName name;
  std::array<std::string, 3> streams;  // SYS$INPUT, SYS$OUTPUT and SYS$ERROR
  std::optional<Privileges> privileges;
  std::vector<QuotaEntry> quotas;
  std::uint32_t priority = 0;
  Uic uic;
  MailboxUnit termination_mailbox{};
  std::uint32_t flags = 0;  // PRC$M_ bits; PRC$M_DETACH is set for every detached process.
  RadId home_rad{};
  std::uint32_t thread_limit = 0;
  bool logs_in = false;        // The image is LOGINOUT.
  std::optional<UserId> user;  // Its Linux user, if not its creator's.
  STARLET_FIELDS(name, streams, privileges, quotas, priority, uic, termination_mailbox, flags,
                 home_rad, thread_limit, logs_in, user)
};

}  // namespace starlet
