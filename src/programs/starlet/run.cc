// starlet run. This process adopts every orphan below it, so it can leave nothing behind.

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "os/execute.h"
#include "os/proc.h"
#include "os/signals.h"
#include "os/spawn.h"
#include "os/terminal_settings.h"
#include "programs/starlet/commands.h"
#include "protocol/transport/private_system.h"

namespace starlet::command {
namespace {

// As for env and timeout.
constexpr int kOwnFailure = 125;
constexpr int kCannotRun = 126;
constexpr int kNotFound = 127;

int StartProgram(const std::vector<std::string>& program, const sigset_t& mask) {
  const int child = fork();
  if (child != 0) return child;
  sigprocmask(SIG_SETMASK, &mask, nullptr);
  // execvp would give a program that Linux cannot run to the shell.
  if (program[0].find('/') != std::string::npos && os::IsI386Program(program[0])) {
    os::Execute(program[0], program, environ);
  } else {
    execvp(program[0].c_str(), os::PointersTo(program).data());
  }
  const int error = errno;
  std::fprintf(stderr, "starlet: %s: %s\n", program[0].c_str(), std::strerror(error));
  _exit(error == ENOENT ? kNotFound : kCannotRun);
}

// Returns the program's exit code. What the terminal sends has reached the program already.
int Supervise(int program, protocol::PrivateSystem& system, const sigset_t& awaited) {
  for (;;) {
    siginfo_t signal{};
    if (sigwaitinfo(&awaited, &signal) < 0) continue;
    if (signal.si_signo != SIGCHLD && signal.si_code != SI_KERNEL) {
      kill(program, signal.si_signo);
      kill(program, SIGCONT);
    }
    int status = 0;
    for (int child = 0; (child = waitpid(-1, &status, WNOHANG)) > 0;) {
      if (child == program) return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
      system.NoteEnding(os::PidOf(child), status);
    }
  }
}

// As each child dies, its own children come to this process. False if there were none.
bool KillDescendants() {
  bool killed = false;
  for (std::vector<Pid> children; !(children = os::ChildrenOf(os::PidOf(getpid()))).empty();
       killed = true) {
    for (const Pid child : children) kill(os::Native(child), SIGKILL);
    for (const Pid child : children) os::ReapUnseen(os::Native(child));
  }
  return killed;
}

}  // namespace

int Run(const std::vector<std::string>& options, const std::vector<std::string>& program) {
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  std::signal(SIGCHLD, SIG_DFL);
  sigset_t original;
  const sigset_t awaited = os::SignalSet({SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM});
  sigprocmask(SIG_BLOCK, &awaited, &original);

  const std::optional<os::TerminalSettings> terminal = os::TerminalSettings::Of(STDIN_FILENO);
  int code = kOwnFailure;
  protocol::PrivateSystem system(options);
  if (const std::optional<std::string> failure = system.Boot()) {
    std::fputs(failure->c_str(), stderr);
  } else {
    setenv(protocol::kSystemVariable, system.path().c_str(), /*overwrite=*/1);
    const int child = StartProgram(program, original);
    if (child < 0) std::perror("starlet: fork");
    if (child > 0) code = Supervise(child, system, awaited);
  }
  // A system that was started inside the directory would move out if that went first.
  system.Halt();
  // One of them may have been about to restore the terminal.
  const bool killed = KillDescendants();
  const std::optional<os::TerminalSettings> left = os::TerminalSettings::Of(STDIN_FILENO);
  if (killed && terminal && left && tcgetpgrp(STDIN_FILENO) == getpgrp()) {
    os::TerminalSettings{terminal->input, terminal->output, terminal->local,
                         terminal->keys,  left->rows,       left->columns}
        .ApplyTo(STDIN_FILENO);
  }
  return code;
}

}  // namespace starlet::command
