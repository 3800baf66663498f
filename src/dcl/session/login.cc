#include "dcl/session/login.h"

#include <fcntl.h>
#include <unistd.h>

#include "dcl/commands/process/pipe.h"
#include "dcl/commands/process/privileges.h"
#include "dcl/commands/set_command.h"
#include "model/mailbox.h"

namespace starlet::dcl {
namespace {

// So that no file that DCL opens takes the place of a standard stream.
void FillClosedStreams() {
  for (const Stream stream : {kInput, kOutput, kError}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", O_RDWR);
  }
}

void CopyNames(const std::vector<Translation>& names) {
  for (const Translation& name : names) {
    const std::uint32_t attributes = name.attributes & LNM$M_NO_ALIAS;
    if ((name.attributes & LNM$M_TABLE) == 0) {
      Check(DefineName({name.table, name.name, name.mode, attributes}, name.equivalences));
    } else {
      Check(sys$crelnt(&attributes, nullptr, nullptr, nullptr, nullptr, Described(name.name).get(),
                       Described(name.table).get(), &name.mode));
    }
  }
}

void TakeCommands(Session& session, const protocol::SpawnOrder& order) {
  if (!order.command.empty()) {
    session.dcl.Run(std::make_shared<Script>(Script::Origin::kStream, order.command));
  }
  if (order.command.empty() || order.has_input) session.dcl.Run(session.StandardInput());
}

// The creator stays in LIB$SPAWN until it has read the message, and so do its order and its name.
void RunSpawned(Session& session, const protocol::SpawnOrder& order, MailboxUnit mailbox) {
  Inherit(order.context, session.dcl, session.preferences);
  for (const protocol::TableChange& change : order.definitions.tables) ChangeTable(session, change);
  if (!order.definitions.keys.empty())
    session.context.EditDefinitions().keys = order.definitions.keys;
  CopyNames(order.names);
  const Privileges unwanted = ~order.privileges;
  Check(sys$setprv(0, &unwanted, /*prmflg=*/1));

  const bool at_terminal = isatty(kInput) != 0;
  const bool awaits_attach = at_terminal && !order.awaited && order.command.empty();
  if (order.context.has_terminal || awaits_attach) session.events.WatchControlKeys();
  if (awaits_attach) setpgid(0, 0);
  std::optional<Attachable> attachable;
  if (awaits_attach) attachable.emplace(session);
  const bool is_segment = JoinPipeline(session);
  AsDcl([&] { MailboxRecords(session.events, '_' + DeviceNameOf(mailbox))->Write(""); });
  if (is_segment) return RunSegment(session, order.command);

  if (attachable) attachable->Await(nullptr);
  attachable.reset();
  const bool reads_terminal = order.command.empty() || order.has_input;
  if (at_terminal && (reads_terminal || (order.awaited && order.context.has_terminal))) {
    session.OpenTerminal();
    // A DCL takes the terminal back by itself, when it has this process's final status.
    if (order.context.has_terminal) session.terminal->KeepAtExit();
  }
  TakeCommands(session, order);
}

struct Conclusion {
  Status status;
  bool interrupted = false;
};

Conclusion Conduct(const std::function<void(Session&)>& work) {
  // It is never destroyed, because ASTs refer to it until the process has gone.
  static Session* session = nullptr;
  try {
    session = new Session();
    work(*session);
  } catch (const Failure& failure) {
    if (session == nullptr) {
      WriteAll(kError, MessageLine(failure.status) + '\n').Ignore();
      return {failure.status};
    }
    session->Report(failure);
    session->dcl.SetStatus(failure.status);
  } catch (const Interrupt&) {
    session->dcl.SetStatus(kAbort);
  }
  session->files.CloseAll();
  session->terminal.reset();
  return {session->dcl.status(), session->dcl.ended_by_interrupt()};
}

}  // namespace

void RunSession(const std::function<void(Session&)>& work) {
  FillClosedStreams();
  const Conclusion conclusion = Conduct(work);
  // A shell ends its own script only if its command died of the signal.
  if (conclusion.interrupted) Events::DieOfInterrupt();
  sys$exit(conclusion.status.value());
  std::abort();
}

// Each is run as if typed, so that neither an error nor Ctrl/Y ends the session.
void TakeCommandsAfterLogin(Session& session) {
  const std::shared_ptr<Script> input = session.StandardInput();
  const char* const system = TranslateName("SYS$SYLOGIN") ? "SYS$SYLOGIN" : "SYS$MANAGER:SYLOGIN";
  for (const char* const procedure : {system, "SYS$LOGIN:LOGIN"}) {
    const Result<std::string> path = Resolve(procedure, ".COM");
    if (!path.ok() || !path->starts_with('/')) continue;
    session.dcl.Run(std::make_shared<Script>(Script::Origin::kTerminal, '@' + Quote(*path)));
  }
  session.dcl.Run(input);
}

void LogIn(Session& session) {
  const auto mailbox = OwnItem(JPI$_TMBU).As<MailboxUnit>();
  const NameQuery name = protocol::NameOfSpawnOrder(mailbox);
  if (const std::optional<std::string> path = TranslateName(name.name, name.table)) {
    return RunSpawned(session, Check(protocol::LoadSpawnOrder(*path)), mailbox);
  }
  // Only a detached process that has logged in to an account has a home and no owner.
  if (OwnItem(JPI$_OWNER).number() == 0 && TranslateName("SYS$LOGIN", kJobTable)) {
    sys$setddir(Described("SYS$LOGIN:").get());
    return TakeCommandsAfterLogin(session);
  }
  session.dcl.Run(session.StandardInput());
}

}  // namespace starlet::dcl
