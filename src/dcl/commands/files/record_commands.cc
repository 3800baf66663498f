// OPEN, READ, WRITE and CLOSE, and INQUIRE.
#include <rms.h>

#include "dcl/commands/files/file_utility.h"

namespace starlet::dcl {
namespace {

constexpr Outcome kRmsDone = Status{RMS$_NORMAL};

// A failure goes to the label of /END_OF_FILE or /ERROR, with no message and no ON action.
template <Outcome (*kRun)(Session&, const Command&)>
Outcome WithLabels(Session& session, const Command& command) {
  try {
    return AsDcl([&] { return kRun(session, command); });
  } catch (const Failure& failure) {
    const bool at_end = failure.status == Status{RMS$_EOF} && command.Has("END_OF_FILE");
    const std::string label = command.Text(at_end ? "END_OF_FILE" : "ERROR");
    if (label.empty()) throw;
    GoTo(session.dcl, label);
    session.dcl.SetStatus(failure.status);
    return kStatusKept;
  }
}

std::shared_ptr<Records> OpenedAs(Session& session, const Command& command) {
  const std::optional<std::string> name = session.files.PermanentName(command.Parameter(0));
  if (!name) Fail(CLI$_UNDFIL);
  return session.files.Permanent(*name, command.Has("PROMPT") ? command.Text("PROMPT") : "Data: ");
}

client::Access AccessFor(const Command& command) {
  const bool writes = command.Has("WRITE") || command.Has("APPEND");
  client::Access access{.operations = !writes ? kReadingText.operations : std::uint8_t{FAB$M_PUT},
                        .at_end = command.Has("APPEND")};
  if (writes && command.Has("READ")) access.operations |= FAB$M_GET | FAB$M_UPD | FAB$M_DEL;
  if (command.Negates("SHARE")) access.sharing = FAB$M_NIL;
  if (command.Has("SHARE")) {
    access.sharing = command.Text("SHARE") == "READ" ? FAB$M_SHRGET : client::kShareAll;
  }
  return access;
}

std::shared_ptr<Records> OpenRecords(Session& session, const Command& command) {
  const client::Naming naming{command.Parameter(1), ".DAT"};
  const client::Access access = AccessFor(command);
  const bool only_writes = (access.operations & FAB$M_GET) == 0;
  // A stream is opened as it is now, wherever it is sent later.
  const std::optional<std::string> permanent = session.files.PermanentName(naming.spec);
  if (permanent && !session.files.named.contains(*permanent)) {
    const bool writes = only_writes || (StreamNamed(*permanent).value_or(kInput) != kInput);
    if (writes) return StreamRecords(session.events, session.files.OutputTo(naming), *permanent);
  }
  return only_writes && !access.at_end ? session.files.Create(naming, access)
                                       : session.files.Open(naming, access);
}

// As on VMS, a name that is open already stays as it is. It translates while the file is open.
Outcome OpenCommand(Session& session, const Command& command) {
  const std::string name = WithoutColon(command.Parameter(0));
  if (session.files.named.contains(name)) return kDone;
  std::shared_ptr<Records> records = OpenRecords(session, command);
  const client::RecordFile* file = records->file();
  std::string value = file != nullptr ? file->name().full() : records->name();
  if (file != nullptr && value.size() > LNM$C_NAMLENGTH) value = file->name().device;
  Check(DefineName({std::string(kProcessTable), name, {}, LNM$M_CONFINE}, {{value}}));
  session.files.named[name] = std::move(records);
  return kNormal;
}

Outcome CloseCommand(Session& session, const Command& command) {
  const std::string name = WithoutColon(command.Parameter(0));
  auto file = session.files.named.extract(name);
  if (file.empty()) {
    if (!command.Negates("LOG") && !StreamNamed(name) && !IsCommandInput(name)) Fail(CLI$_UNDFIL);
    return kDone;
  }
  DeleteName({std::string(kProcessTable), name}).Ignore();
  Release(std::move(file.mapped()));
  return kRmsDone;
}

std::uint32_t ReadOptions(const Command& command) {
  const std::string match = command.Text("MATCH");
  return (match == "GE" || match == "LE" ? RAB$M_EQNXT : 0) |
         (match == "GT" || match == "LT" ? RAB$M_NXT : 0) |
         (match.starts_with('L') ? RAB$M_REV : 0) |
         (command.Negates("LOCK") ? RAB$M_NLK | RAB$M_RRL : 0) |
         (command.Has("WAIT") ? RAB$M_WAT | RAB$M_TMO : 0);
}

// It waits for a record's lock a second at a time, so that Ctrl/Y is heard.
std::optional<std::string> ReadWithOptions(Session& session, const Command& command,
                                           client::RecordFile& file, Deadline deadline) {
  const bool keyed = command.Has("KEY");
  if ((keyed || command.Has("INDEX")) && file.fab().fab$b_org == FAB$C_SEQ) Fail(RMS$_RAC);
  const std::uint8_t current = file.rab().rab$b_krf;
  const auto index = static_cast<std::uint8_t>(command.Number("INDEX", current, 0, UINT8_MAX - 1));
  if (!keyed && index != current) file.Rewind(index);
  const std::string key = command.Text("KEY");
  const std::uint32_t options = ReadOptions(command);
  for (file.rab().rab$b_tmo = 1;; session.PollInterrupt()) {
    try {
      const auto record = keyed ? file.Get({key, index}, options) : file.Get(options);
      if (!record && keyed) Fail(RMS$_RNF);
      std::optional<std::string> kept(record);
      if (record && command.Has("DELETE")) file.Delete();
      return kept;
    } catch (const client::FileError& error) {
      if (error.sts != Status{RMS$_TMO} || HasPassed(deadline)) throw;
    }
  }
}

Outcome ReadCommand(Session& session, const Command& command) {
  Deadline deadline;
  if (command.Has("TIME_OUT")) {
    deadline = std::chrono::steady_clock::now() +
               std::chrono::seconds(command.Number("TIME_OUT", 0, 0, UINT8_MAX));
  }
  const std::shared_ptr<Records> records = OpenedAs(session, command);
  const bool needs_keys = command.Has("KEY") || command.Has("INDEX") || command.Has("DELETE");
  client::RecordFile* file = records->file();
  if (needs_keys && file == nullptr) Fail(RMS$_IOP);
  const bool has_locks = file != nullptr && (file->fab().fab$b_org != FAB$C_SEQ ||
                                             (file->fab().fab$b_fac & FAB$M_BRO) == 0);
  const std::optional<std::string> record = needs_keys || (has_locks && ReadOptions(command) != 0)
                                                ? ReadWithOptions(session, command, *file, deadline)
                                                : records->Read(deadline);
  if (!record) Fail(RMS$_EOF);
  session.dcl.symbols(Scope::kLocal).Set(command.Parameter(1), *record);
  return kDone;
}

Outcome WriteCommand(Session& session, const Command& command) {
  const std::shared_ptr<Records> records = OpenedAs(session, command);
  const std::string expressions = command.Parameter(1);
  Scanner scanner(expressions);
  std::string record;
  do {
    record += Evaluate(scanner, session.dcl).AsString();
  } while (scanner.Accept(","));
  if (!scanner.AtEnd()) Fail(CLI$_EXPSYN, Upcase(scanner.rest()));

  if (!command.Has("UPDATE")) {
    records->Write(record);
  } else if (client::RecordFile* file = records->file()) {
    file->Update(record);
  } else {
    Fail(RMS$_IOP);
  }
  return kRmsDone;
}

Outcome Inquire(Session& session, const Command& command) {
  command.AllowOneOf({"GLOBAL", "LOCAL"});
  const std::string prompt = command.Parameter(command.HasParameter(1) ? 1 : 0) +
                             (command.Negates("PUNCTUATION") ? "" : ": ");
  const std::optional<std::string> answer = session.ReadCommandInput(prompt, std::nullopt);
  // A procedure that asks until it gets an answer would never end.
  if (!answer && !session.terminal) Fail(RMS$_EOF);
  session.dcl.symbols(command.Has("GLOBAL") ? Scope::kGlobal : Scope::kLocal)
      .Set(command.Parameter(0), NormalizeText(answer.value_or("")));
  return kDone;
}

}  // namespace

void AddFileCommands(Session& session) {
  session.dcl.Add(session, Commands{{"CLOSE", WithLabels<CloseCommand>},
                                    {"INQUIRE", Inquire},
                                    {"OPEN", WithLabels<OpenCommand>},
                                    {"READ", WithLabels<ReadCommand>},
                                    {"WRITE", WithLabels<WriteCommand>}});
  for (const auto add : {AddCopyCommands, AddCreateCommands, AddDeleteCommands, AddDeviceCommands,
                         AddDifferences, AddDirectory, AddDump, AddFileAttributesLexical, AddRename,
                         AddSearch, AddSetFileCommands, AddType}) {
    add(session);
  }
}

}  // namespace starlet::dcl
