#pragma once

#include "runtime/asts/completion.h"
#include "runtime/asts/event_flags.h"
#include "runtime/link/attachment.h"

namespace starlet {

// Reads a service's efn, iosb, astadr and astprm, and begins its request.
inline Result<Completion> BeginRequest(std::uint32_t efn, Caller<StatusBlock> iosb, Address astadr,
                                       std::uintptr_t astprm, Status no_quota = kExQuota) {
  TRY(Attach());
  const Completion completion{TRY(FlagNumbered(efn)), iosb, astadr, astprm};
  TRY(completion.Begin(no_quota));
  return completion;
}

// What the information services return when ASTLM is used up.
inline constexpr Status kExAstLm{SS$_EXASTLM};

}  // namespace starlet
