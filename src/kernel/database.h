// The process/CPU database. All of it is saved, so new members and new tables go last.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "kernel/host.h"
#include "kernel/table.h"
#include "model/events.h"
#include "model/logical.h"
#include "model/machine.h"
#include "model/mailbox.h"
#include "model/process.h"

namespace starlet::kernel {

enum class Serial : std::uint64_t {};
enum class TableId : std::uint64_t {};

// The Linux user whose limits a row counts against. The executive fills it in.
using Payer = std::optional<UserId>;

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
  STARLET_FIELDS(process, kind, innermost, buffered_io, attentions, waiters, clusters,
                 events_posted, instance, last_request, last_reply, events_before_reply)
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

enum class TimerKind : std::uint8_t { kRequest, kWake, kCpuLimit, kAwaitEnding };

struct Timer {
  TimerKind kind{};
  Ticks due{};  // Uptime
  Ticks repeat{};
  std::optional<Ticks> cpu_time_goal;
  Ticket ticket;
  std::uint64_t request_id = 0;
  AccessMode mode{};
  JobId charged{};
  STARLET_FIELDS(kind, due, repeat, cpu_time_goal, ticket, request_id, mode, charged)
};

struct FlagWaiter {
  Pid image = kNobody;
  Token token{};
  FlagWait wait;
  STARLET_FIELDS(image, token, wait)
};

struct FlagCluster {
  std::uint32_t flags = 0;
  Uic owner;
  bool owner_only = false;
  bool permanent = false;
  std::uint32_t associations = 0;
  JobId charged{};
  std::vector<FlagWaiter> waiters;
  STARLET_FIELDS(flags, owner, owner_only, permanent, associations, charged, waiters)
};

struct Assignment {
  MailboxUnit unit{};
  bool reads = false;
  bool writes = false;
  STARLET_FIELDS(unit, reads, writes)
};

// A request that a mailbox has not yet completed.
struct PendingIo {
  Pid image = kNobody;
  MailboxIo io;
  STARLET_FIELDS(image, io)
};

struct Message {
  std::string data;
  bool end_of_file = false;
  Pid writer = kNobody;
  std::optional<PendingIo> write;  // Completes when the message is read.
  Pid borrower = kNobody;
  Payer payer;
  STARLET_FIELDS(data, end_of_file, writer, write, borrower, payer)
};

using NameKey = std::pair<TableId, std::pair<std::string, AccessMode>>;

struct Mailbox {
  MailboxState state;
  bool permanent = false;
  std::uint32_t readers = 0;
  std::uint32_t writers = 0;
  std::uint32_t room_taken = 0;
  std::vector<PendingIo> pending;  // All but writes, oldest first.
  std::vector<Pid> waiters;        // Images that wait for room.
  JobId charged{};
  std::optional<NameKey> logical_name;
  Payer payer;
  STARLET_FIELDS(state, permanent, readers, writers, room_taken, pending, waiters, charged,
                 logical_name, payer)
};

struct LogicalTable {
  NameKey entry;  // Its name, in a directory.
  TableId parent{};
  TableId quota_holder{};   // The table that pays for its names; perhaps itself.
  std::uint32_t quota = 0;  // Zero is no limit.
  std::uint32_t used = 0;
  Protection protection;
  Privileges writers;  // Any of these lets a reader write, as SYSPRV always does.
  bool shareable = false;
  bool standard = false;  // The system made it, and alone deletes it.
  STARLET_FIELDS(entry, parent, quota_holder, quota, used, protection, writers, shareable, standard)
};

struct LogicalName {
  std::uint32_t attributes = 0;
  std::vector<Equivalence> equivalences;
  TableId table{};        // The table that it names, if it is a directory's entry for one.
  bool standard = false;  // The system defined it, and it costs no quota.
  Payer payer;
  STARLET_FIELDS(attributes, equivalences, table, standard, payer)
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

struct Database {
  Cell<Counters> counters;
  Cell<CpuState> cpus;
  Table<Pid, Process> processes;
  Table<std::pair<std::uint16_t, ProcessName>, Pid> names;  // By UIC group
  Table<std::pair<Pid, Pid>, Nothing> subprocesses;         // By owner
  Table<Pid, Member> members;
  Table<Pid, Thread> threads;
  Table<std::uint32_t, Nothing> free_slots;
  Table<Pid, Image> images;
  Table<std::pair<Pid, std::uint32_t>, Event> events;  // Posted, and perhaps not yet taken.
  Table<JobId, Job> jobs;
  Table<UserId, Usage> users;
  Table<std::pair<Pid, Serial>, Timer> timers;  // By image for kRequest, and else by process.
  Table<std::pair<Ticks, Serial>, Pid> timer_queue;
  Table<FlagClusterKey, FlagCluster> clusters;
  Table<std::pair<Pid, Channel>, Assignment> channels;
  Table<MailboxUnit, Mailbox> mailboxes;
  Table<std::pair<MailboxUnit, Serial>, Message> messages;
  Table<TableId, LogicalTable> logical_tables;
  Table<std::pair<TableId, TableId>, Nothing> subtables;
  Table<NameKey, LogicalName> logical_names;
  Table<UserId, std::uint16_t> user_numbers;  // For the UICs that no account gives.
  Table<Serial, DueSignal> due_signals;
  STARLET_FIELDS(counters, cpus, processes, names, subprocesses, members, threads, free_slots,
                 images, events, jobs, users, timers, timer_queue, clusters, channels, mailboxes,
                 messages, logical_tables, subtables, logical_names, user_numbers, due_signals)

  template <typename Visit>
  void ForEachTable(Visit visit) {
    std::apply([&](auto&... table) { (visit(table), ...); }, Fields());
  }
  template <typename Visit>
  void ForEachTable(Visit visit) const {
    std::apply([&](const auto&... table) { (visit(table), ...); }, Fields());
  }

  Serial NextSerial() { return Serial{++counters.Edit().serial}; }

  bool changed() const;
  void Commit();
  void Rollback();
};

}  // namespace starlet::kernel
