// The log of system service calls that STARLET_TRACE and SET PROCESS/SSLOG ask for.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "base/status.h"
#include "model/security/privileges.h"

namespace starlet {

inline constexpr char kTraceVariable[] = "STARLET_TRACE";
inline constexpr char kTraceArgumentsVariable[] = "STARLET_TRACE_ARGUMENTS";

// Any one of these lets a process that asks through VMS have its arguments logged.
inline constexpr Privileges kMayTraceArguments = kCmExec | kCmKrnl | kSetPrv;

// Does nothing if a trace has been started or stopped already.
void TraceIfEnvironmentAsks();

// Fails, and leaves things as they were, if the file cannot be written.
Status StartTrace(std::string_view path, bool arguments);
void StopTrace();

void TraceService(std::string_view name, std::span<const std::uint64_t> arguments, Status status);

}  // namespace starlet
