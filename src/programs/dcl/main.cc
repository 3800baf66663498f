// The dcl command.
#include <unistd.h>

#include <cstdio>
#include <span>
#include <string_view>

#include "dcl/session/login.h"

namespace starlet::dcl {
namespace {

constexpr char kUsage[] = R"(usage: dcl [--[no]login]       take commands from standard input
       dcl FILE[.COM] [P1...]  run a command procedure
       dcl -c COMMANDS         run commands, one to a line
       dcl --help | --version

At a terminal, or with --login, SYLOGIN.COM and LOGIN.COM are run first.
HELP lists the commands. The exit code follows $STATUS: 0 for a success,
1 for a warning, 2 for an error and 4 for a severe error. A Linux program's
own exit code is passed on.
)";

constexpr int kUsageError = 2;

std::shared_ptr<Script> Lines(std::string text) {
  return std::make_shared<Script>(Script::Origin::kStream, std::move(text));
}

void RunProcedure(Session& session, std::span<char*> arguments) {
  session.dcl.Enter({session.OpenProcedure(arguments[0])},
                    {arguments.begin() + 1, arguments.end()});
  session.dcl.Run(Lines(""));
}

int Main(std::span<char*> arguments) {
  const std::string_view first = !arguments.empty()     ? arguments[0]
                                 : isatty(STDIN_FILENO) ? "--login"
                                                        : "--nologin";
  if (first == "--login" && arguments.size() <= 1) RunSession(TakeCommandsAfterLogin);
  if (first == "--nologin" && arguments.size() <= 1) {
    RunSession([](Session& session) { session.dcl.Run(session.StandardInput()); });
  }
  if (first == "-c" && arguments.size() == 2) {
    RunSession([&](Session& session) { session.dcl.Run(Lines(arguments[1])); });
  }
  if (!first.starts_with('-')) {
    RunSession([&](Session& session) { RunProcedure(session, arguments); });
  }
  if (first == "--version") return std::puts("dcl (Starlet) " STARLET_VERSION) < 0;
  const bool asked = first == "--help" || first == "-h";
  std::fputs(kUsage, asked ? stdout : stderr);
  return asked ? 0 : kUsageError;
}

}  // namespace
}  // namespace starlet::dcl

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): RunSession catches them.
  return starlet::dcl::Main(std::span(argv, argc).subspan(argc > 0 ? 1 : 0));
}
