// The frame of a utility: a program in libexec/starlet that serves the verbs of its .cld files.
//
//   Status Sort(const cld::Command& command) { ... }
//   int main(int argc, char** argv) { cld::Serve(argc, argv, cld::UtilityTables(), Sort); }
//
// DCL has checked the command, and passes it as one argument. So a shell can run the program too.
#pragma once

#include <string_view>

#include "cld/command.h"
#include "cld/source.h"

namespace starlet::cld {

// The program's own definitions, which starlet_utility() embeds.
Sources UtilityTables();

// Parses the arguments, runs `work`, and exits with its status, which becomes $STATUS. DCL shows
// that status's message unless it is a success or Reported(). A thrown Failure is reported here.
[[noreturn]] void Serve(int argc, char** argv, Sources tables, Status (*work)(const Command&));

// Writes to SYS$OUTPUT and, unless it is a success, to SYS$ERROR too if that is somewhere else.
void Report(const Failure& failure);

// The same for a message of the utility's own: "%SORT-W-BADKEY, ...". Its severity is that of
// `status`.
void Report(Status status, std::string_view message);

}  // namespace starlet::cld
