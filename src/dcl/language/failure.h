// How a command ends. One that fails throws a Failure, which the interpreter reports.
#pragma once

#include <optional>

#include "cld/failure.h"

namespace starlet::dcl {

using cld::Check;
using cld::Fail;
using cld::Failure;
using cld::Reported;
using cld::WithSeverity;

// What a command leaves in $STATUS. IF, GOTO and a few others leave it as it was.
using Outcome = std::optional<Status>;
inline constexpr Outcome kDone = Status{CLI$_NORMAL};
inline constexpr Outcome kStatusKept = std::nullopt;

}  // namespace starlet::dcl
