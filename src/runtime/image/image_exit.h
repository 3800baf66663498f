// How an image ends: exit handlers, its final status, and core dumps.
#pragma once

#include "base/ids.h"
#include "base/status.h"
#include "model/process.h"
#include "runtime/asts/delivery.h"
#include "runtime/calls/caller.h"

namespace starlet {

// In the environment of an image whose final status is wanted: that image's Linux PID.
inline constexpr char kImageVariable[] = "STARLET_IMAGE";

// Makes exit(), and a return from main, do what $EXIT does.
void CatchExit();

Status DeclareExitHandler(Address block);

// With no block, cancels all of the caller's mode.
Status CancelExitHandler(Address block);

// Where a forced exit may run them.
Reach ReachOfExitHandlers();

[[noreturn]] void ExitImage(Status status);

// See starlet$report_failure_at_exit.
void ReportFailureAtExit();

// Runs the handlers that a $DELPRC allows, and dies.
[[noreturn]] void ExitDeleted(AccessMode outermost);

// Leaves a core file wherever Linux puts them, and carries on.
void DumpImage();

// The same, if the process has asked for dumps.
void DumpImageIfWanted();

// Lifts the soft limit on the size of a core file.
void AllowCoreFiles();

// The process's profile, or a blank one if this image has yet to join a system and was not started
// by one.
Profile ProfileIfCreated();

}  // namespace starlet
