// OPEN, READ, WRITE and CLOSE; TYPE and INQUIRE.
#include <rmsdef.h>

#include "dcl/lexicals/times.h"
#include "dcl/session/session.h"

namespace starlet::dcl {
namespace {

constexpr Outcome kRecordDone = Status{RMS$_NORMAL};

// Follows logical names to a file that OPEN has opened, or to a standard stream's name.
std::string FindOpenFile(const Session& session, const std::string& parameter) {
  std::string name = WithoutColon(parameter);
  for (int depth = 0; depth < LNM$C_MAXDEPTH; ++depth) {
    if (session.open_files.contains(name) || StreamNamed(name) || IsCommandInput(name)) return name;
    const std::optional<std::string> next = TranslateName(name);
    if (!next) break;
    name = WithoutColon(Upcase(*next));
  }
  Fail(CLI$_UNDFIL);
}

std::optional<std::string> ReadRecord(Session& session, const std::string& name,
                                      const std::string& prompt, Deadline deadline) {
  if (const auto file = session.open_files.find(name); file != session.open_files.end()) {
    return file->second->Read(deadline);
  }
  if (name == "SYS$INPUT") {
    if (const int assigned = session.streams.assigned_input(); assigned >= 0) {
      return RecordsOf(session.events, Duplicate(assigned))->Read(deadline);
    }
    if (session.InProcedure()) return session.dcl.TakeDataLine();
  } else if (!IsCommandInput(name)) {
    Fail(RMS$_FAC);
  }
  return session.ReadCommandInput(prompt, deadline);
}

// A failure goes to the label of /END_OF_FILE or /ERROR, with no message and no ON action.
template <Outcome (*kRun)(Session&, const Command&)>
Outcome WithLabels(Session& session, const Command& command) {
  try {
    return kRun(session, command);
  } catch (const Failure& failure) {
    const bool at_end = failure.status == Status{RMS$_EOF} && command.Has("END_OF_FILE");
    const std::string label = command.Text(at_end ? "END_OF_FILE" : "ERROR");
    if (label.empty()) throw;
    GoTo(session.dcl, label);
    session.dcl.SetStatus(Reported(failure.status));
    return kStatusKept;
  }
}

// As on VMS, a name that is open already stays as it is. It translates while the file is open.
Outcome OpenFile(Session& session, const Command& command) {
  command.AllowOneOf({"APPEND", "WRITE"});
  const std::string name = WithoutColon(command.Parameter(0));
  if (session.open_files.contains(name)) return kDone;
  const bool writes = command.Has("WRITE") || command.Has("APPEND");
  const OpenMode mode = !writes                 ? OpenMode::kRead
                        : command.Has("READ")   ? OpenMode::kReadWrite
                        : command.Has("APPEND") ? OpenMode::kAppend
                                                : OpenMode::kWrite;
  const std::string place = Locate(command.Parameter(1), ".DAT", mode);
  std::unique_ptr<RecordFile> file =
      OpenRecordFile(session.events, command.Parameter(1), ".DAT", mode);
  Check(DefineName({std::string(kProcessTable), name, {}, LNM$M_CONFINE},
                   {{place.substr(0, LNM$C_NAMLENGTH)}}));
  session.open_files[name] = std::move(file);
  return kDone;
}

Outcome CloseFile(Session& session, const Command& command) {
  const std::string name = WithoutColon(command.Parameter(0));
  if (session.open_files.erase(name) != 0) {
    DeleteName({std::string(kProcessTable), name}).Ignore();
  } else if (!command.Negates("LOG") && !StreamNamed(name) && !IsCommandInput(name)) {
    Fail(CLI$_UNDFIL);
  }
  return kDone;
}

Outcome ReadFile(Session& session, const Command& command) {
  Deadline deadline;
  if (command.Has("TIME_OUT")) {
    deadline = std::chrono::steady_clock::now() +
               std::chrono::seconds(ParseNumber(command.Text("TIME_OUT"), 0, UINT8_MAX));
  }
  const std::optional<std::string> record =
      ReadRecord(session, FindOpenFile(session, command.Parameter(0)),
                 command.Has("PROMPT") ? command.Text("PROMPT") : "Data: ", deadline);
  if (!record) Fail(RMS$_EOF);
  session.dcl.symbols(Scope::kLocal).Set(command.Parameter(1), *record);
  return kRecordDone;
}

Outcome WriteFile(Session& session, const Command& command) {
  const std::string name = FindOpenFile(session, command.Parameter(0));
  const std::string expressions = command.Parameter(1);
  Scanner scanner(expressions);
  std::string record;
  do {
    record += Evaluate(scanner, session.dcl).AsString();
  } while (scanner.Accept(","));
  if (!scanner.AtEnd()) Fail(CLI$_EXPSYN, Upcase(scanner.rest()));

  if (const auto file = session.open_files.find(name); file != session.open_files.end()) {
    file->second->Write(record);
  } else if (name == "SYS$INPUT") {
    Fail(RMS$_FAC);
  } else {
    const std::optional<Stream> stream = StreamNamed(name);
    Check(WriteAll(stream ? *stream : session.streams.original(kOutput), record + '\n'));
  }
  return kRecordDone;
}

Outcome TypeFile(Session& session, const Command& command) {
  for (const std::string& spec : command.Parameters(0)) {
    const std::string name = WithoutColon(Upcase(spec));
    const std::unique_ptr<RecordFile> file =
        name == "SYS$INPUT" ? nullptr
                            : OpenRecordFile(session.events, spec, ".LIS", OpenMode::kRead);
    while (const std::optional<std::string> record =
               file ? file->Read(std::nullopt) : ReadRecord(session, name, "", std::nullopt)) {
      session.WriteRecord(*record);
      session.events.ThrowIfInterrupted();
    }
  }
  return kDone;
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
  session.dcl.Add(session, Commands{{"CLOSE", WithLabels<CloseFile>},
                                    {"INQUIRE", Inquire},
                                    {"OPEN", WithLabels<OpenFile>},
                                    {"READ", WithLabels<ReadFile>},
                                    {"TYPE", Utility<TypeFile>},
                                    {"WRITE", WithLabels<WriteFile>}});
}

}  // namespace starlet::dcl
