#pragma once

#include <optional>
#include <span>

#include "base/time.h"
#include "kernel/allowances.h"
#include "model/events.h"

namespace starlet::kernel {

class Audit;
class Database;
class Rules;
struct Kernel;

// One kind of object, such as mailboxes: all that the rest of the kernel and the executive know of
// it. Each is a folder here, and a line of CMakeLists.txt. It fills in only what it needs.
//
// Facilities are told of a beginning in the order of that list, and of an ending in reverse, so
// that one may use those before it. Each is told inside a transaction.
struct Facility {
  void (*add_tables)(Database& db) = nullptr;
  void (*add_rules)(Rules& rules) = nullptr;
  std::span<const Allowance* const> allowances;

  // The database is empty.
  void (*boot)(Kernel& k) = nullptr;
  // It has been read from the saved state, and not yet checked: make indexes, and migrate old rows.
  void (*restore)(Kernel& k) = nullptr;
  // It has passed its checks, and is to be brought into line with Linux as that is now.
  void (*recover)(Kernel& k) = nullptr;

  void (*begin_process)(Kernel& k, Pid process) = nullptr;
  // An attached image has exited, died or executed another program. Its row and page are still
  // there.
  void (*release_image)(Kernel& k, Pid image) = nullptr;
  // VMS's image rundown: the process lives on, without what it had in user mode.
  void (*run_down)(Kernel& k, Pid process) = nullptr;
  // A process has ended, and waits for its launcher's report of how.
  void (*await_ending)(Kernel& k, Pid process) = nullptr;
  // These rows are about to be erased.
  void (*end_process)(Kernel& k, Pid process) = nullptr;
  void (*end_job)(Kernel& k, JobId job) = nullptr;

  // An image's request has completed, and names a common event flag.
  void (*set_common_flag)(Kernel& k, Pid image, Flag flag) = nullptr;

  // `expire` is called at that uptime, and may be called at any other.
  std::optional<Ticks> (*next_deadline)(const Kernel& k) = nullptr;
  void (*expire)(Kernel& k, Ticks now) = nullptr;

  // A transaction has been saved, or else is about to be undone. Its changes can be seen, and no
  // more may be made.
  void (*conclude)(Kernel& k, bool stands) = nullptr;

  // With no process left, would shutting down lose something?
  bool (*holds_lasting_state)(const Kernel& k) = nullptr;

  // Checks its counts and cross-references, taking nothing in the database on trust.
  void (*check)(const Database& db, Audit& audit) = nullptr;
};

using Facilities = std::span<const Facility* const>;

}  // namespace starlet::kernel
