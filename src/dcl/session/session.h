// DCL as a process runs it: the language, joined to the system and to the standard streams.
#pragma once

#include <absl/strings/str_format.h>

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "dcl/commands/keys.h"
#include "dcl/commands/process/service_log.h"
#include "dcl/commands/process/subprocesses.h"
#include "dcl/language/interpreter.h"
#include "dcl/lexicals/file_searches.h"
#include "dcl/lexicals/process_scan.h"
#include "dcl/session/context.h"
#include "dcl/session/events.h"
#include "dcl/session/open_files.h"
#include "dcl/session/relays.h"
#include "dcl/session/terminal.h"
#include "dcl/session/vms.h"
#include "text/messages.h"
#include "text/printable.h"

namespace starlet::dcl {

template <typename T>
auto AsShown(const T& value) {
  if constexpr (std::is_convertible_v<const T&, std::string_view>) {
    return Printable(value);
  } else {
    return value;
  }
}

template <typename T>
using Shown = decltype(AsShown(std::declval<const T&>()));

class Session final : public Environment {
 public:
  Session();

  // Commands from standard input: a terminal, a procedure, or a stream of lines.
  std::shared_ptr<Script> StandardInput();

  void OpenTerminal();
  bool InProcedure();
  protocol::DclContext Context();

  // Reads a line that is typed or piped in: SYS$COMMAND.
  std::optional<std::string> ReadCommandInput(const std::string& prompt, Deadline deadline);

  // Of the control characters, only tabs and new lines get through. Print() is for names.
  void Write(std::string_view line) override;
  void Report(const Failure& failure) override;
  std::shared_ptr<Script> OpenProcedure(const std::string& file) override;
  std::shared_ptr<void> RedirectOutput(const std::string& file) override;
  Outcome RunForeign(const ForeignCommand& command) override;
  std::string FindOnPath(const std::string& word) override;
  Outcome RunImageOf(const Command& command) override;
  std::optional<std::string> Ask(const std::string& prompt) override;
  void PollInterrupt() override;

  // Writes a line to SYS$OUTPUT, with dots for any control characters in the values.
  template <typename... Values>
  void Print(const absl::FormatSpec<Shown<Values>...>& format, const Values&... values) {
    Write(absl::StrFormat(format, AsShown(values)...));
  }

  // Writes a record of the user's own to SYS$OUTPUT, as it is.
  void WriteRecord(std::string_view record);

  // Shows a message that is no failure of the command.
  void Inform(Status status, const std::vector<Value>& parameters, std::string_view facility = {});

  // Shows the lines of a message, unless SET MESSAGE has left nothing of them.
  void Show(Status status, const std::vector<std::string>& lines);

  // Echoes Ctrl/Y, and leaves `task` for CONTINUE.
  [[noreturn]] void Interrupted(std::shared_ptr<Task> task);

  Events events;
  Streams streams;
  std::optional<Terminal> terminal;
  Relays relays{events};
  OpenFiles files{*this};
  std::array<Streams::Hold, 2> pipe_ends;  // Of a segment of a pipeline.
  Preferences preferences;
  SharedContext context;
  KeyState keys;
  ServiceLog service_log;
  Selections selections;
  FileSearches file_searches;
  std::list<Subprocess> subprocesses;
  std::string image_name;  // For Ctrl/T; empty if none is running.
  Interpreter dcl{*this};

 private:
  void ShowControlT();

  std::shared_ptr<Records> piped_input_;
};

using Commands = std::vector<CommandRow<Session>>;
using Lexicals = std::vector<LexicalRow<Session>>;

// Runs a command that is an image of its own on VMS, so that DEFINE/USER_MODE redirects it. It
// follows /OUTPUT and /NOOUTPUT, if it has them.
Outcome RunUtility(Session& session, const Command& command,
                   Outcome (*run)(Session&, const Command&));

template <auto kRun>
Outcome Utility(Session& session, const Command& command) {
  return RunUtility(session, command, kRun);
}

// For SHOW PROCESS and LOGOUT.
void ShowAccounting(Session& session, Pid pid);

// Each file of commands adds its rows.
void AddCpuCommands(Session& session);
void AddFileCommands(Session& session);
void AddFileNameCommands(Session& session);
void AddItemLexicals(Session& session);
void AddKeyCommands(Session& session);
void AddLogicalNameCommands(Session& session);
void AddPipe(Session& session);
void AddPrivilegeLexicals(Session& session);
void AddProcessScanLexicals(Session& session);
void AddRunCommand(Session& session);
void AddServiceLogCommand(Session& session);
void AddSessionCommands(Session& session);
void AddSetCommand(Session& session);
void AddSetProcess(Session& session);
void AddShowCpu(Session& session);
void AddShowProcess(Session& session);
void AddShowLocks(Session& session);
void AddShowSystem(Session& session);
void AddSubprocessCommands(Session& session);
void AddTerminalCommands(Session& session);
void AddTimeCommands(Session& session);

}  // namespace starlet::dcl
