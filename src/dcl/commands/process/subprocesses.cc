// Also SPAWN, ATTACH, LOGOUT and STOP. The process that has the terminal is the one whose process
// group is in the foreground.
#include "dcl/commands/process/subprocesses.h"

#include <clidef.h>
#include <delprcsymdef.h>
#include <lib$routines.h>
#include <unistd.h>

#include "dcl/lexicals/times.h"
#include "dcl/session/session.h"
#include "os/proc.h"

namespace starlet::dcl {
namespace {

bool HasTerminal() { return tcgetpgrp(kInput) == getpgrp(); }

// Whether a subprocess has ended, and left the terminal to nobody.
bool TerminalIsAbandoned(const std::list<Subprocess>& subprocesses) {
  const pid_t group = tcgetpgrp(kInput);
  return std::any_of(subprocesses.begin(), subprocesses.end(), [&](const Subprocess& subprocess) {
    return subprocess.ended && (group == os::Native(subprocess.pid) || kill(group, 0) != 0);
  });
}

// One wait. A subprocess whose input is not the terminal hears of Ctrl/Y only from here, and the
// key is kept, so that it interrupts this process's procedure too.
void WaitOn(Session& session, const Subprocess* awaited) {
  session.events.Wait();
  if (awaited != nullptr && !awaited->ended && session.events.HasKey()) {
    killpg(os::Native(awaited->pid), SIGINT);
  }
}

void OnCompletion(Subprocess* subprocess) {
  Session& session = subprocess->session;
  if (subprocess->notifies && session.terminal) session.terminal->RedrawLine();
  subprocess->ended = true;
  Events::Notify(&session.events);
}

void AnnounceReturn(Session& session, const Command& command) {
  if (!command.Negates("LOG")) session.Inform(Status{CLI$_RETURNED}, {OwnItem(JPI$_PRCNAM).text()});
}

std::uint32_t SpawnFlags(const Session& session, const Command& command) {
  const auto unless = [&](std::string_view qualifier, std::uint32_t flag) {
    return command.Negates(qualifier) ? flag : 0;
  };
  const bool carriage_control = command.Mentions("CARRIAGE_CONTROL")
                                    ? command.Has("CARRIAGE_CONTROL")
                                    : session.preferences.carriage_control;
  return unless("SYMBOLS", CLI$M_NOCLISYM) | unless("KEYPAD", CLI$M_NOKEYPAD) |
         unless("LOGICAL_NAMES", CLI$M_NOLOGNAM) | (carriage_control ? 0 : CLI$M_NOCONTROL) |
         (command.Has("NOTIFY") ? CLI$M_NOTIFY : 0) | (command.Has("TRUSTED") ? CLI$M_TRUSTED : 0) |
         (command.Text("PRIVILEGES") == "AUTHORIZED" ? CLI$M_AUTHPRIV : 0);
}

// The command may be given as one quoted string.
std::string CommandString(const Command& command) {
  std::string text = command.Parameter(0);
  Scanner scanner(text);
  if (scanner.Peek() != '"') return text;
  std::string quoted = scanner.Quoted();
  return scanner.AtEnd() ? quoted : text;
}

Outcome Spawn(Session& session, const Command& command) {
  const bool waits = !command.Negates("WAIT");
  if (waits && command.Has("NOTIFY")) Fail(CLI$_NOTIFY);
  const auto assigned = session.streams.TakeUserAssignments();
  protocol::DclContext context = session.Context();
  context.carriage_control = true;
  context.logs_spawn = !command.Negates("LOG");
  context.awaits_spawn = waits;
  if (command.Has("PROMPT")) {
    context.prompt = command.List("PROMPT").empty() ? Preferences().prompt : command.Text("PROMPT");
  }
  session.context.Publish(std::move(context));

  std::optional<Attachable> attachable;
  if (waits && session.terminal) attachable.emplace(session);
  ForgetEndedSubprocesses(session);
  Subprocess& subprocess = StartSubprocess(
      session, {CommandString(command), command.Text("INPUT"), command.Text("OUTPUT"),
                command.Text("PROCESS"), command.Text("CLI"), command.Text("TABLE"),
                SpawnFlags(session, command)});
  if (!waits) return kDone;

  if (attachable) attachable->Await(&subprocess);
  while (!attachable && !subprocess.ended) WaitOn(session, &subprocess);
  AnnounceReturn(session, command);
  return subprocess.ended ? Reported(Status{subprocess.final_status}) : kDone;
}

Outcome Attach(Session& session, const Command& command) {
  if (!command.HasParameter(0) && !command.Has("IDENTIFICATION")) Fail(CLI$_INSFPRM);
  const Pid pid = ProcessInfo::Of(TargetOf(command), {JPI$_PID})[JPI$_PID].As<Pid>();
  if (!session.terminal || !Translate(protocol::NameOfAttachable(pid))) Fail(CLI$_REFUSED);
  const Attachable attachable(session);
  if (tcsetpgrp(kInput, getpgid(os::Native(pid))) != 0) Fail(CLI$_REFUSED);
  kill(os::Native(pid), protocol::kAttachSignal);
  attachable.Await(nullptr);
  AnnounceReturn(session, command);
  return kDone;
}

Outcome Logout(Session& session, const Command& command) {
  const ProcessInfo self = ProcessInfo::Of({}, {JPI$_OWNER, JPI$_PRCNAM, JPI$_USERNAME});
  const std::string who = self[JPI$_OWNER].number() != 0 ? "Process " + self[JPI$_PRCNAM].text()
                                                         : self[JPI$_USERNAME].bytes();
  session.Print("  %s logged out at %s", who, TimeText(Now()));
  if (command.Has("FULL")) ShowAccounting(session, kNobody);
  session.dcl.End();
  return kStatusKept;
}

// With no process named, it ends the interrupted image and every procedure.
Outcome Stop(Session& session, const Command& command) {
  if (!command.HasParameter(0) && !command.Has("IDENTIFICATION")) {
    session.dcl.AbandonInterrupted(/*run_exit_handlers=*/command.Has("EXIT") ||
                                   command.Has("IMAGE"));
    while (session.dcl.depth() > 0) session.dcl.Leave();
    session.dcl.Leave();
    return kStatusKept;
  }
  const std::string mode = command.Text("EXIT");
  const std::uint32_t flags = command.Negates("EXIT")     ? DELPRC$M_NOEXIT
                              : !command.Has("EXIT")      ? 0
                              : mode == "KERNEL_MODE"     ? DELPRC$M_EXIT | PSL$C_KERNEL
                              : mode == "SUPERVISOR_MODE" ? DELPRC$M_EXIT | PSL$C_SUPER
                              : mode == "USER_MODE"       ? DELPRC$M_EXIT | PSL$C_USER
                                                          : DELPRC$M_EXIT | PSL$C_EXEC;
  Check(TargetOf(command).Call([&](auto pid, auto name) {
    return command.Has("IMAGE") ? sys$forcex(pid, name, SS$_FORCEDEXIT)
                                : sys$delprc(pid, name, flags);
  }));
  return kDone;
}

}  // namespace

Subprocess& StartSubprocess(Session& session, const SpawnArguments& arguments) {
  Subprocess& subprocess = session.subprocesses.emplace_back(session);
  subprocess.notifies = (arguments.flags & CLI$M_NOTIFY) != 0;
  const std::uint32_t flags = arguments.flags | CLI$M_NOWAIT;
  const Status status = StatusOf(lib$spawn(
      Described(arguments.command).unless_empty(), Described(arguments.input).unless_empty(),
      Described(arguments.output).unless_empty(), &flags, Described(arguments.name).unless_empty(),
      &subprocess.pid, &subprocess.final_status, nullptr, OnCompletion, &subprocess, nullptr,
      Described(arguments.cli).unless_empty(), Described(arguments.table).unless_empty()));
  if (!status.ok()) session.subprocesses.pop_back();
  Check(status);
  return subprocess;
}

void ForgetEndedSubprocesses(Session& session) {
  session.subprocesses.remove_if([](const Subprocess& old) { return old.ended.load(); });
}

Attachable::Attachable(Session& session)
    : session_(session), name_(protocol::NameOfAttachable(OwnItem(JPI$_PID).As<Pid>())) {
  Check(DefineName(name_, {{"TT"}}));
}

Attachable::~Attachable() { DeleteName(name_).Ignore(); }

void Attachable::Await(const Subprocess* awaited) const {
  const auto has_control = [&] {
    const bool is_called = session_.events.TakeAttach() || (awaited != nullptr && awaited->ended);
    return (is_called && HasTerminal()) || TerminalIsAbandoned(session_.subprocesses);
  };
  while (!has_control()) WaitOn(session_, awaited);
  if (session_.terminal) session_.terminal->Claim();
}

void AddSubprocessCommands(Session& session) {
  session.dcl.Add(
      session, Commands{{"ATTACH", Attach}, {"LOGOUT", Logout}, {"SPAWN", Spawn}, {"STOP", Stop}});
}

}  // namespace starlet::dcl
