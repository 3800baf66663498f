// Running a program as the process's image.
#pragma once

#include <string>
#include <string_view>

#include "dcl/session/session.h"

namespace starlet::dcl {

// The Linux path of an image. Fails with ACTIMAGE.
std::string FindImage(const std::string& spec, std::string_view default_spec);

// `arguments` is the rest of a foreign command, as typed. Ctrl/Y throws Interrupt.
Outcome RunImage(Session& session, const std::string& path, std::string_view arguments);

// Runs the utility that serves `command`.
Outcome RunVerbImage(Session& session, const Command& command);

}  // namespace starlet::dcl
