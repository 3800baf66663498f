// The process/CPU database. Its rows are saved, so a new member goes last. A few members here are a
// facility's, since that is where released state has them; a facility's tables are the place for
// more.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "kernel/host.h"
#include "kernel/tables.h"
#include "model/events.h"
#include "model/machine.h"
#include "model/process.h"

namespace starlet::kernel {

enum class Serial : std::uint64_t {};
enum class TableId : std::uint64_t {};

enum class Life : std::uint8_t {
  kAlive,
  kExiting,  // Deleted, and running its exit handlers.
  kKilled,  // It stays in sight until its members and subprocesses have gone, and its figures come.
};

struct Process {
  Identity identity;
  Profile profile;
  UserId user{};
  Life life = Life::kAlive;
  std::vector<Pid> members;
  std::vector<Pid> threads;   // The initial thread is first.
  std::vector<Pid> departed;  // The last few threads to have exited.
  std::uint32_t subprocesses = 0;

  // While an image is attached, these two are in its Activity.
  bool no_resource_wait = false;
  bool wake_pending = false;

  Pid launcher = kNobody;  // Its Linux parent, which will report its Ending.
  bool loading = false;    // It is to hibernate before its image starts.
  std::optional<Status> forced_exit;
  std::optional<Status> image_status;  // Of its interpreter's last image.
  std::optional<Status> final_status;
  std::optional<Ending> ending;
  std::uint32_t borrowed_cpu_time = 0;  // From its owner's CPULM.
  std::uint32_t buffered_io = 0;        // Done by the images that have ended.

  // Its logical name tables are made from these when it first needs them.
  std::array<std::string, 3> streams;
  std::string home;  // Empty if its job did not begin with a login.
  TableId directory{};
  TableId table{};

  bool terminated = false;  // Its forced exit was sent as SIGTERM.

  STARLET_FIELDS(identity, profile, user, life, members, threads, departed, subprocesses,
                 no_resource_wait, wake_pending, launcher, loading, forced_exit, image_status,
                 final_status, ending, borrowed_cpu_time, buffered_io, streams, home, directory,
                 table, terminated)
};

// A Linux process that is part of a VMS process. The host watches each for its death.
struct Member {
  Pid process = kNobody;
  Role role = Role::kMain;
  UserId user{};
  std::uint64_t birth = 0;  // Tells it from a later process with its PID.
  bool stopped = false;
  STARLET_FIELDS(process, role, user, birth, stopped)

  // Such a one has its process's priority, and is stopped with it.
  bool runs_code() const { return role == Role::kMain || role == Role::kImage; }
};

struct Thread {
  Pid process = kNobody;
  Pid member = kNobody;
  // Under an interpreter, the image's main thread is the initial thread too.
  Pid stand_in = kNobody;
  Scheduling scheduling;
  CpuSet placement;  // Where Linux was last told to run it.
  std::uint32_t slot = 0;
  STARLET_FIELDS(process, member, stand_in, scheduling, placement, slot)
};

enum class ImageKind : std::uint8_t {
  kProgram,
  kInterpreter,
  kLoader,  // A created process before it executes its image. Its end is no rundown.
};

using FlagClusterKey = std::pair<std::uint16_t, std::string>;  // UIC group and name

// A member that has called the library, until it exits or executes something else.
struct Image {
  Pid process = kNobody;
  ImageKind kind = ImageKind::kProgram;
  AccessMode innermost = AccessMode::kUser;  // The furthest in that it has been let.
  std::uint32_t buffered_io = 0;             // Pending
  std::uint32_t attentions = 0;
  std::vector<Pid> waiters;  // Itself, while it waits for an I/O to complete.
  std::array<std::optional<FlagClusterKey>, 2> clusters;
  std::uint32_t events_posted = 0;

  // A request that is sent again after a restart gets the same reply, and is not done twice.
  std::uint64_t instance = 0;
  std::uint32_t last_request = 0;
  std::string last_reply;
  std::uint32_t events_before_reply = 0;

  std::uint32_t protocol = 1;  // That its library speaks.
  STARLET_FIELDS(process, kind, innermost, buffered_io, attentions, waiters, clusters,
                 events_posted, instance, last_request, last_reply, events_before_reply, protocol)
};

struct Job {
  std::uint32_t processes = 0;
  Quotas used;               // Of the pooled quotas.
  std::vector<Pid> waiters;  // Images that wait for some to come back.
  TableId table{};
  std::vector<Quota> exhausted;  // By a test: there is none of these, whatever is used.
  STARLET_FIELDS(processes, used, waiters, table, exhausted)
};

// What one Linux user holds.
struct Usage {
  std::uint32_t processes = 0;
  std::uint32_t detached = 0;
  std::uint32_t threads = 0;
  STARLET_FIELDS(processes, detached, threads)
};

struct DueSignal {
  Pid member = kNobody;
  Signal signal = Signal::kKill;
  STARLET_FIELDS(member, signal)
};

struct Counters {
  std::uint64_t serial = 0;
  std::uint32_t job = 0;
  std::uint32_t slots = 0;
  std::uint16_t mailbox = 0;
  STARLET_FIELDS(serial, job, slots, mailbox)
};

struct Facility;

// The tables named here are those that every facility stands on. A facility adds its own.
class Database {
 public:
  explicit Database(std::span<const Facility* const> facilities = {});

  template <typename Key, typename Row, Saved kSaved>
  void Add(TableName<Key, Row, kSaved> name, typename Table<Key, Row>::Price price = nullptr) {
    tables_.Add(name, price);
  }
  template <typename Key, typename Row, Saved kSaved>
  Table<Key, Row>& operator[](TableName<Key, Row, kSaved> name) {
    return tables_[name];
  }
  template <typename Key, typename Row, Saved kSaved>
  const Table<Key, Row>& operator[](TableName<Key, Row, kSaved> name) const {
    return tables_[name];
  }

  Tables& tables() { return tables_; }
  const Tables& tables() const { return tables_; }

  bool changed() const { return !tables_.changed().empty(); }
  void Commit() { tables_.Commit(); }
  void Rollback() { tables_.Rollback(); }

  Serial NextSerial() { return Serial{++counters.Edit().serial}; }

 private:
  Tables tables_;

 public:
  Cell<Counters> counters;
  Cell<CpuState> cpus;
  Table<Pid, Process>& processes;
  Table<std::pair<std::uint16_t, ProcessName>, Pid>& names;  // By UIC group
  Table<std::pair<Pid, Pid>, Nothing>& subprocesses;         // By owner
  Table<Pid, Member>& members;
  Table<Pid, Thread>& threads;
  Table<std::uint32_t, Nothing>& free_slots;
  Table<Pid, Image>& images;
  Table<std::pair<Pid, std::uint32_t>, Event>& events;         // Posted, and perhaps not yet taken.
  Table<std::pair<Pid, std::size_t>, std::uint32_t>& notices;  // An index of those, by kind.
  Table<JobId, Job>& jobs;
  Table<UserId, Usage>& users;
  Table<UserId, std::uint16_t>& user_numbers;  // For the UICs that no account gives.
  Table<Serial, DueSignal>& due_signals;
};

}  // namespace starlet::kernel
