// The life of a DCL process, whether a shell or $CREPRC started it.
#pragma once

#include <functional>

#include "dcl/session/session.h"

namespace starlet::dcl {

// Makes this program its process's interpreter, does `work`, and exits with $STATUS.
[[noreturn]] void RunSession(const std::function<void(Session&)>& work);

// Runs SYLOGIN.COM and LOGIN.COM, those that there are, and then takes commands.
void TakeCommandsAfterLogin(Session& session);

// LOGINOUT's work: takes what LIB$SPAWN has left for it, if anything, and then commands.
void LogIn(Session& session);

}  // namespace starlet::dcl
