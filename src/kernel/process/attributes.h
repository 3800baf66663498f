// What a process is: its name, privileges, access mode and properties, and reports of them.
#pragma once

#include <optional>

#include "kernel/kernel.h"

namespace starlet::kernel {

// An empty name takes the process's name away.
Status Rename(Kernel& k, Pid pid, const ProcessName& name);

Result<PrivilegesChanged> ChangePrivileges(Kernel& k, const Actor& actor, Privileges which,
                                           bool enable, bool permanent);

// Lets the caller's image act in an inner mode: $CMEXEC and $CMKRNL. Supervisor mode makes it the
// process's interpreter, and confers no privilege.
Status EnterMode(Kernel& k, const Actor& actor, AccessMode mode);

// The class is only recorded. An empty name is none.
Result<Pid> ChangeSchedulingClass(Kernel& k, const Actor& actor, const Selector& selector,
                                  const ClassName& name);

Result<SwitchChanged> ChangeSwitch(Kernel& k, const Actor& actor, const Selector& selector,
                                   Switch which, bool on);

// Returns the earlier value.
Result<std::uint32_t> ChangeProperty(Kernel& k, const Actor& actor, std::uint32_t property,
                                     std::uint64_t value);

// Returns the new limit, in pagelets.
std::uint32_t AdjustWorkingSet(Kernel& k, const Actor& actor, std::int32_t pagelets);

Result<ProcessReport> Describe(Kernel& k, const Actor& actor, const Selector& selector);

// An entry of the authorization file.
Result<Account> ReadAccount(Kernel& k, const Actor& actor, const Username& username);

void AddAttributeRules(Rules& rules);

}  // namespace starlet::kernel
