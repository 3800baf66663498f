// The kernel is VMS's rules, as functions over a Kernel. A rule only edits the database, and may
// fail half way. Transact() then makes Linux agree with what changed, or undoes the change.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "base/result.h"
#include "kernel/actor.h"
#include "kernel/database.h"
#include "kernel/facility.h"
#include "kernel/host.h"
#include "model/machine.h"
#include "model/security/access.h"

namespace starlet::kernel {

// The most threads that one system tracks.
inline constexpr std::uint32_t kSlotCount = 65535;

// What a system boots with.
struct Configuration {
  Hardware hardware;
  Parameters parameters;
  CpuSet configured;
  std::string system_directory;  // SYS$SYSTEM
  std::uint32_t processes_per_user = UINT32_MAX;
  std::uint32_t threads_per_user = UINT32_MAX;
};

// A process acting for itself, with no image or thread in particular.
inline Actor ActorOf(const Process& process) {
  return {process.identity, process.profile.privileges.current, process.user, process.identity.pid};
}

struct Kernel {
  Kernel(Configuration boot, Facilities all, Host& linux_host, ImagePages& image_pages,
         const Authorization& authorization)
      : config(std::move(boot)),
        facilities(all),
        host(linux_host),
        pages(image_pages),
        accounts(authorization),
        db(all) {}

  const Configuration config;
  const Facilities facilities;
  Host& host;
  ImagePages& pages;
  const Authorization& accounts;
  Database db;

  // The thread whose priority the current call sets. Linux is told even if the record shows no
  // change: the thread may be new to it, or have been given another priority behind our back.
  Pid given_priority = kNobody;

  // Only for an image of this system.
  const Process& ProcessOf(const Actor& actor) const { return db.processes[actor.process]; }

  bool Allows(const Protection& protection, Access access, const Actor& actor) const {
    return protection.Allows(access, actor.identity.uic, actor.privileges,
                             config.parameters.MAXSYSGROUP);
  }

  // Calls one hook of each facility that has it.
  template <typename Hook, typename... Arguments>
  void TellBeginning(Hook Facility::*hook, Arguments... arguments) {
    for (const Facility* facility : facilities) {
      if (facility->*hook != nullptr) (facility->*hook)(*this, arguments...);
    }
  }
  template <typename Hook, typename... Arguments>
  void TellEnding(Hook Facility::*hook, Arguments... arguments) {
    for (std::size_t left = facilities.size(); left > 0; --left) {
      const Facility* facility = facilities[left - 1];
      if (facility->*hook != nullptr) (facility->*hook)(*this, arguments...);
    }
  }
};

// Fills an empty database.
void Boot(Kernel& k);

// Takes up a database that an earlier executive saved. Returns what is wrong with it, if anything.
std::vector<std::string> Restore(Kernel& k);

// Brings such a database and Linux into agreement.
void Recover(Kernel& k);

// The uptime at which Expire next has something to do.
std::optional<Ticks> NextDeadline(const Kernel& k);
void Expire(Kernel& k);

// True if shutting the system down would lose something.
bool HoldsLastingState(const Kernel& k);

// Ends a call whose rule gave `status`. If the rule succeeded, or is making its caller wait, and
// Linux accepts the consequences, the changes stand, for the executive to publish, save and commit.
// Otherwise the database and Linux are as they were.
Status Transact(Kernel& k, Status status);

// The same for what has already happened, such as a death, which nothing can refuse.
void Accept(Kernel& k);

// What is wrong with the database, in words. It should be nothing.
std::vector<std::string> Inconsistencies(const Kernel& k);

}  // namespace starlet::kernel
