// Common event flag clusters: $ASCEFC, $DACEFC and $DLCEFC, and the flags in them.
#pragma once

#include <optional>
#include <string>

#include "kernel/flags/tables.h"
#include "kernel/kernel.h"

namespace starlet::kernel {

Status Associate(Kernel& k, const Actor& actor, Flag flag, const std::string& name, bool owner_only,
                 bool permanent);
Status Dissociate(Kernel& k, Pid image, Flag flag);
void DissociateAll(Kernel& k, Pid image);

// Makes a permanent cluster a temporary one, so that it goes with its last user.
Status DeleteFlagCluster(Kernel& k, const Actor& actor, const std::string& name);

// Sets or clears a flag, or with no value only reads. Returns its cluster as it was.
Result<std::uint32_t> ChangeCommonFlag(Kernel& k, Pid image, Flag flag, std::optional<bool> value);

// Answers, or completes any `token`, when the flags of `flag`'s cluster satisfy `wait`, however
// briefly.
Status AwaitCommonFlags(Kernel& k, const Actor& actor, Flag flag, FlagWait wait, Token token);

void AddFlagRules(Rules& rules);

}  // namespace starlet::kernel
