// Running a program as the process's image.
#pragma once

#include <string>
#include <string_view>

#include "dcl/session/session.h"

namespace starlet::dcl {

// The Linux path of an image. Fails with ACTIMAGE.
std::string FindImage(const std::string& spec, std::string_view default_spec);

// The same for the image of a verb or a foreign command, which may be in SYS$SYSTEM.
std::string FindCommandImage(const std::string& spec);

// An image's SYS$INPUT: what DEFINE has said, or a procedure's data lines, or else DCL's own.
os::Fd InputForImage(Session& session);

// `arguments` is the rest of a foreign command, as typed. Ctrl/Y throws Interrupt.
Outcome RunImage(Session& session, const std::string& path, std::string_view arguments,
                 std::string_view verb = "RUN");

// Runs the utility, or the user's program, that serves `command`.
Outcome RunVerbImage(Session& session, const Command& command);

}  // namespace starlet::dcl
