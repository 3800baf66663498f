#include "dcl/session/session.h"

#include <starlet_ext.h>

#include "cld/completion.h"
#include "cld/utility/handover.h"
#include "dcl/language/bounds.h"
#include "dcl/lexicals/times.h"
#include "dcl/session/image.h"
#include "text/line_reader.h"

namespace starlet::dcl {
namespace {

// Whether standard input is a file whose first command starts with a dollar sign.
bool InputIsProcedure() {
  std::string start(BUFSIZ, '\0');
  const ssize_t count = pread(kInput, start.data(), start.size(), lseek(kInput, 0, SEEK_CUR));
  start.resize(std::max<ssize_t>(count, 0));
  for (LineReader reader(start); const std::optional<std::string> line = reader.ReadLine();) {
    const std::string_view text = TrimBlanks(WithoutComment(*line));
    if (!text.empty() && text != "#") return text.starts_with('$');
  }
  return false;
}

std::string ReadProcedure(int fd) {
  const off_t start = lseek(fd, 0, SEEK_CUR);
  if (lseek(fd, 0, SEEK_END) - start > static_cast<off_t>(kLargestProcedure)) Fail(SS$_INSFMEM);
  lseek(fd, start, SEEK_SET);
  std::optional<std::string> bytes = os::ReadAll(fd);
  if (!bytes) Fail(RMS$_RER);
  return *std::move(bytes);
}

}  // namespace

Session::Session() {
  Check(starlet$become_cli());
  dcl.table().Add(cld::SystemTables());
  for (const auto add : {AddCpuCommands,
                         AddFileCommands,
                         AddFileNameCommands,
                         AddItemLexicals,
                         AddKeyCommands,
                         AddLogicalNameCommands,
                         AddPipe,
                         AddPrivilegeLexicals,
                         AddProcessScanLexicals,
                         AddRunCommand,
                         AddServiceLogCommand,
                         AddSessionCommands,
                         AddSetCommand,
                         AddSetProcess,
                         AddShowCpu,
                         AddShowProcess,
                         AddShowLocks,
                         AddShowSystem,
                         AddSubprocessCommands,
                         AddTerminalCommands,
                         AddTimeCommands}) {
    add(*this);
  }
  dcl.style = StyleOfProcess();
  dcl.in_batch = OwnItem(JPI$_MODE).number() == JPI$K_BATCH;
  events.on_control_t = [this] { ShowControlT(); };
}

std::shared_ptr<Script> Session::StandardInput() {
  if (isatty(kInput)) {
    OpenTerminal();
    return std::make_shared<Script>(Script::Origin::kTerminal, [this](bool continuation) {
      if (preferences.carriage_control) terminal->Write("\r");
      return terminal->ReadLine((continuation ? "_" : "") + preferences.prompt);
    });
  }
  if (InputIsProcedure())
    return std::make_shared<Script>(Script::Origin::kProcedure, ReadProcedure(kInput));
  return std::make_shared<Script>(Script::Origin::kStream, [this](bool) {
    try {
      return ReadCommandInput("", std::nullopt);
    } catch (const Failure& failure) {
      dcl.End();  // Input that cannot be read would fail for ever.
      throw;
    }
  });
}

void Session::OpenTerminal() {
  if (terminal) return;
  terminal.emplace(events, [this](auto line) { return cld::Completions(line, dcl.table()); });
  ConnectKeys(*this);
}

bool Session::InProcedure() { return dcl.level().script->origin() == Script::Origin::kProcedure; }

protocol::DclContext Session::Context() {
  protocol::DclContext shared = ContextOf(dcl, preferences);
  shared.has_terminal = terminal.has_value();
  return shared;
}

std::optional<std::string> Session::ReadCommandInput(const std::string& text, Deadline deadline) {
  if (terminal) return terminal->ReadLine(text, deadline);
  if (isatty(kInput)) Check(WriteAll(streams.original(kOutput), text));
  if (!piped_input_) piped_input_ = StreamRecords(events, Duplicate(kInput), "SYS$COMMAND:");
  return AsDcl([&] { return piped_input_->Read(deadline); });
}

void Session::Write(std::string_view line) { WriteRecord(Printable(line, "\t\n")); }

void Session::WriteRecord(std::string_view record) {
  Check(WriteAll(kOutput, std::string(record) + '\n'));
  relays.Drain();
}

void Session::Show(Status status, const std::vector<std::string>& lines) {
  if (preferences.message_parts != 0) cld::ShowMessage(status, lines);
  relays.Drain();
}

void Session::Report(const Failure& failure) {
  if (!failure.shown) Show(failure.status, cld::Explain(failure, preferences.message_parts));
}

void Session::Inform(Status status, const std::vector<Value>& parameters,
                     std::string_view facility) {
  Show(status, {MessageLine(status, parameters, preferences.message_parts, facility)});
}

std::shared_ptr<Script> Session::OpenProcedure(const std::string& file) {
  client::Text text = AsDcl([&] { return files.ReadText({file, ".COM"}, kLargestProcedure); });
  return std::make_shared<Script>(Script::Origin::kProcedure, std::move(text.bytes),
                                  text.name.full());
}

std::shared_ptr<void> Session::RedirectOutput(const std::string& file) {
  return streams.Redirect(kOutput, AsDcl([&] { return files.OutputTo({file, ".LIS"}); }));
}

Outcome Session::RunForeign(const ForeignCommand& command) {
  return RunImage(*this, FindCommandImage(command.image), command.arguments, command.verb);
}

// In each place, a procedure comes before an image.
std::string Session::FindOnPath(const std::string& word) {
  const std::optional<Translation> path = Translate({std::string(kFileTables), "DCL$PATH"});
  for (const Equivalence& place : path ? path->equivalences : std::vector<Equivalence>()) {
    if (TrimBlanks(place.text).empty()) continue;
    for (const std::string type : {".COM", ".EXE"}) {
      const bool is_name = std::all_of(place.text.begin(), place.text.end(), IsNameCharacter);
      const std::string defaults = place.text.starts_with('/')
                                       ? SpecOfPath(place.text + "/x" + type)
                                       : place.text + (is_name ? ":" : "") + type;
      const std::string file = Resolve(word, defaults).value_or("");
      if (!file.starts_with('/') || access(file.c_str(), type == ".COM" ? R_OK : X_OK) != 0)
        continue;
      if (type == ".EXE") return '$' + Quote(file);
      if (Upcase(file).ends_with(type)) return '@' + Quote(file);
    }
  }
  return "";
}

Outcome Session::RunImageOf(const Command& command) { return RunVerbImage(*this, command); }

std::optional<std::string> Session::Ask(const std::string& text) {
  return ReadCommandInput(text, std::nullopt);
}

void Session::PollInterrupt() {
  events.Wait(-1, std::chrono::steady_clock::now());
  if (events.TakeKey() != Events::Key::kNone) Interrupted(nullptr);
}

void Session::Interrupted(std::shared_ptr<Task> task) {
  if (terminal) terminal->Write("\n Interrupt \n\n");
  throw Interrupt{std::move(task)};
}

void Session::ShowControlT() {
  if (!terminal) return;
  const ProcessInfo self =
      ProcessInfo::Of({}, {JPI$_NODENAME, JPI$_PRCNAM, JPI$_CPUTIM, JPI$_PAGEFLTS, JPI$_BUFIO,
                           JPI$_DIRIO, JPI$_PPGCNT, JPI$_GPGCNT});
  terminal->Write(absl::StrFormat(
      "\n%s::%s %s %-9s CPU=%s PF=%u IO=%u MEM=%u\n", self[JPI$_NODENAME].text(),
      Printable(self[JPI$_PRCNAM].text()), TimeText(Now()).substr(12, 8),
      image_name.empty() ? "  (DCL)" : Printable(image_name),
      CpuTimeText(self[JPI$_CPUTIM].number()).substr(5), self[JPI$_PAGEFLTS].number(),
      self[JPI$_BUFIO].number() + self[JPI$_DIRIO].number(), PagesInMemory(self)));
}

Outcome RunUtility(Session& session, const Command& command,
                   Outcome (*run)(Session&, const Command&)) {
  const auto assigned = session.streams.TakeUserAssignments();
  try {
    const std::string file = command.Negates("OUTPUT") ? "NLA0:" : command.Text("OUTPUT");
    return AsDcl([&] {
      Streams::Hold listing;
      if (!file.empty()) {
        listing = session.streams.Redirect(kOutput, session.files.OutputTo({file, "SHOW.LIS"}));
      }
      return run(session, command);
    });
  } catch (Failure& failure) {
    session.Report(failure);
    failure.shown = true;
    throw;
  }
}

}  // namespace starlet::dcl
