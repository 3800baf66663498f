// The kernel is VMS's rules, as functions over a Kernel. A rule only edits the database, and may
// fail half way. Transact() then makes Linux agree with what changed, or undoes the change.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "base/result.h"
#include "kernel/database.h"
#include "kernel/host.h"
#include "model/machine.h"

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

// Who makes a call.
struct Actor {
  Pid process = kNobody;
  Pid image = kNobody;
  Pid thread = kNobody;
  AccessMode mode = AccessMode::kUser;
  bool may_wait = true;  // Resource wait mode.
};

struct Kernel {
  Kernel(Configuration boot, Host& linux_host, ImagePages& image_pages)
      : config(std::move(boot)), host(linux_host), pages(image_pages) {}

  const Configuration config;
  Host& host;
  ImagePages& pages;
  Database db;

  // The thread whose priority the current call sets. Linux is told even if the record shows no
  // change: the thread may be new to it, or have been given another priority behind our back.
  Pid given_priority = kNobody;

  const Process& ProcessOf(const Actor& actor) const { return db.processes[actor.process]; }
  Privileges PrivilegesOf(const Actor& actor) const {
    return ProcessOf(actor).profile.privileges.current;
  }
  Status Require(const Actor& actor, Privileges all) const {
    return PrivilegesOf(actor).HasAll(all) ? kNormal : kNoPriv;
  }
  Status RequireAny(const Actor& actor, Privileges any) const {
    return PrivilegesOf(actor).HasAny(any) ? kNormal : kNoPriv;
  }
  bool Allows(const Protection& protection, Access access, const Process& process) const {
    return protection.Allows(access, process.identity.uic, process.profile.privileges.current,
                             config.parameters.MAXSYSGROUP);
  }
};

// Fills an empty database.
void Boot(Kernel& k);

// Takes up a database that an earlier executive saved, and brings it and Linux into agreement.
void Recover(Kernel& k);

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
