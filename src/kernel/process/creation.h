// How processes begin: a Linux process that calls for the first time, and $CREPRC.
#pragma once

#include <string>

#include "kernel/kernel.h"

namespace starlet::kernel {

// A Linux process that belongs to no VMS process, and the account that its user has.
struct Newcomer {
  Pid pid = kNobody;
  UserId user{};
  Account account;
  std::string command;
  std::string terminal;
};

// Makes it the master of a new job.
Status LogIn(Kernel& k, const Newcomer& newcomer);

// Makes a VMS process of `child`, which `launcher` has forked for the caller and is holding back.
Status CreateProcess(Kernel& k, const Actor& actor, const ProcessSpec& spec, Pid child,
                     Pid launcher);

// Frees a PID for a newcomer: a process that has ended may linger after Linux has used it again.
Status ClaimPid(Kernel& k, Pid pid);

// Watches `child`, a process of `user`'s, as part of a VMS process.
Result<LinuxProcess> AddMember(Kernel& k, Pid process, Pid child, Role role, UserId user);

void AddCreationRules(Rules& rules);

}  // namespace starlet::kernel
