// DEFINE, ASSIGN, DEASSIGN, SHOW LOGICAL and F$TRNLNM.
#include <starlet_ext.h>

#include "dcl/commands/process/states.h"
#include "dcl/session/session.h"
#include "text/wildcard.h"

namespace starlet::dcl {
namespace {

constexpr NamedCode kAccessModes[] = {{"KERNEL", PSL$C_KERNEL},
                                      {"EXECUTIVE", PSL$C_EXEC},
                                      {"SUPERVISOR", PSL$C_SUPER},
                                      {"USER", PSL$C_USER}};

constexpr NamedCode kNameAttributes[] = {
    {"CONCEALED", LNM$M_CONCEALED}, {"CONFINE", LNM$M_CONFINE}, {"CRELOG", LNM$M_CRELOG},
    {"NO_ALIAS", LNM$M_NO_ALIAS},   {"TABLE", LNM$M_TABLE},     {"TERMINAL", LNM$M_TERMINAL}};

std::uint32_t AttributesOf(const Command& command, std::string_view qualifier) {
  std::uint32_t attributes = 0;
  for (const std::string& name : command.List(qualifier)) {
    attributes |= CodeOfName(kNameAttributes, name);
  }
  return attributes;
}

std::string ChosenTable(const Command& command, std::string_view otherwise) {
  command.AllowOneOf({"GROUP", "JOB", "PROCESS", "SYSTEM", "TABLE"});
  for (const std::string name : {"GROUP", "JOB", "PROCESS", "SYSTEM"}) {
    if (command.Has(name)) return "LNM$" + name;
  }
  return command.Has("TABLE") ? command.Text("TABLE") : std::string(otherwise);
}

NameQuery QueryOf(const Command& command, std::string name) {
  command.AllowOneOf({"EXECUTIVE_MODE", "SUPERVISOR_MODE", "USER_MODE"});
  return {ChosenTable(command, kProcessTable), std::move(name),
          command.Has("EXECUTIVE_MODE") ? AccessMode::kExecutive
          : command.Has("USER_MODE")    ? AccessMode::kUser
                                        : AccessMode::kSupervisor,
          AttributesOf(command, "NAME_ATTRIBUTES")};
}

// The names of the standard streams stand for descriptors, so it is those that change.
std::optional<Stream> StreamOf(const NameQuery& query) {
  return query.table.starts_with(kProcessTable) ? StreamNamed(query.name) : std::nullopt;
}

Outcome DefineAs(Session& session, const Command& command, std::string name,
                 const std::vector<std::string>& values) {
  const NameQuery query = QueryOf(command, std::move(name));
  if (const std::optional<Stream> stream = StreamOf(query)) {
    AsDcl([&] { session.files.Assign(*stream, values.front(), command.Has("USER_MODE")); });
    return kDone;
  }
  std::vector<Equivalence> equivalences;
  equivalences.reserve(values.size());
  for (const std::string& value : values) {
    equivalences.push_back({value, AttributesOf(command, "TRANSLATION_ATTRIBUTES")});
  }
  const Status status = DefineName(query, equivalences);
  Check(status);
  if (status == Status{SS$_SUPERSEDE} && !command.Negates("LOG")) {
    session.Inform(WithSeverity(CLI$_SUPERSEDE, STS$K_INFO), {query.name});
  }
  return kDone;
}

Outcome Define(Session& session, const Command& command) {
  return DefineAs(session, command, command.Parameter(0), command.Parameters(1));
}

Outcome AssignName(Session& session, const Command& command) {
  return DefineAs(session, command, WithoutColon(command.Parameter(1)), command.Parameters(0));
}

Outcome Deassign(Session& session, const Command& command) {
  if (command.Has("ALL") == command.HasParameter(0)) {
    Fail(command.Has("ALL") ? CLI$_CONFLICT : CLI$_INSFPRM);
  }
  const NameQuery query = QueryOf(command, WithoutColon(command.Parameter(0)));
  if (query.name.empty() && !command.Has("ALL")) Fail(SS$_IVLOGNAM);
  if (const std::optional<Stream> stream = StreamOf(query)) {
    session.streams.Deassign(*stream);
  } else {
    Check(DeleteName(query));
  }
  return kDone;
}

// The name of a standard stream starts with four bytes that identify its open file.
std::string Visible(const Equivalence& equivalence) {
  const std::string& text = equivalence.text;
  return text.starts_with('\x1B') && text.size() >= 4 ? text.substr(4) : text;
}

// The tables that a name such as LNM$FILE_DEV stands for.
void ListTables(const std::string& name, std::vector<std::string>& tables, int depth = 0) {
  const std::optional<Translation> found = Translate({"LNM$DIRECTORIES", name});
  if (!found || depth == LNM$C_MAXDEPTH) return;
  if ((found->attributes & LNM$M_TABLE) != 0) tables.push_back(name);
  for (const Equivalence& next : found->equivalences) ListTables(next.text, tables, depth + 1);
}

std::vector<std::string> NamesIn(const std::string& table) {
  std::vector<std::string> names;
  for (std::string previous;; previous = names.back()) {
    std::string name(LNM$C_NAMLENGTH, '\0');
    std::uint16_t length = 0;
    const Status status = StatusOf(starlet$next_logical_name(
        Described(table).get(), Described(previous).get(), Described(name).get(), &length));
    if (status == kNoLogNam) return names;
    Check(status);
    names.push_back(name.substr(0, length));
  }
}

std::string AttributeList(std::uint32_t attributes) {
  std::string list;
  for (const auto& [name, bit] : kNameAttributes) {
    if ((attributes & bit) != 0) list += ',' + Downcase(name);
  }
  return list;
}

class NameDisplay {
 public:
  NameDisplay(Session& session, const Command& command)
      : session_(session), full_(command.Has("FULL")) {
    ListTables(ChosenTable(command, "LNM$DCL_LOGICAL"), tables_);
    if (tables_.empty()) Fail(SS$_NOLOGTAB);
  }

  // Shows the name in each table that has it, and then what its values translate to.
  bool ShowName(const std::string& name, int depth = 0) {
    bool found = false;
    for (const std::string& table : tables_) {
      const std::optional<Translation> translation = Translate({table, name});
      if (!translation) continue;
      found = true;
      Show(depth == 0 ? "   " : absl::StrFormat("%-3d", depth), *translation, " (" + table + ')');
      for (const Equivalence& next : translation->equivalences) {
        const bool final = (next.attributes & LNM$M_TERMINAL) != 0 || next.text == name;
        if (!final && depth + 1 < LNM$C_MAXDEPTH && --lines_left_ > 0) {
          ShowName(next.text, depth + 1);
        }
      }
    }
    return found;
  }

  bool ShowMatches(const std::string& pattern) {
    bool found = false;
    for (const std::string& table : tables_) {
      session_.Print("\n(%s)", table);
      bool first = true;
      for (const std::string& name : NamesIn(table)) {
        const std::optional<Translation> translation =
            MatchesWildcard(name, pattern) ? Translate({table, name}) : std::nullopt;
        if (!translation) continue;
        if (std::exchange(first, false)) session_.Print("");
        Show("  ", *translation, "");
        found = true;
      }
    }
    return found;
  }

 private:
  void Show(const std::string& margin, const Translation& translation, const std::string& table) {
    constexpr std::uint32_t kOfValue = LNM$M_CONCEALED | LNM$M_TERMINAL;
    constexpr const char* kModeNames[] = {"kernel", "exec", "super", "user"};
    std::string line = margin + '"' + translation.name + '"';
    if (full_) {
      line += std::string(" [") + kModeNames[Number(translation.mode)] +
              AttributeList(translation.attributes & ~kOfValue) + ']';
    }
    if (translation.equivalences.empty()) session_.Print("%s = \"\"%s", line, table);
    for (const Equivalence& value : translation.equivalences) {
      const std::string attributes = full_ ? AttributeList(value.attributes & kOfValue) : "";
      session_.Print("%s = \"%s\"%s%s", line, Visible(value),
                     attributes.empty() ? "" : " [" + attributes.substr(1) + ']',
                     &value == translation.equivalences.data() ? table : "");
      line = "       ";
    }
  }

  Session& session_;
  bool full_;
  std::vector<std::string> tables_;
  int lines_left_ = 1000;  // Search lists that refer to each other multiply.
};

Outcome ShowLogical(Session& session, const Command& command) {
  NameDisplay display(session, command);
  if (!command.HasParameter(0)) display.ShowMatches("*");
  for (const std::string& name : command.Parameters(0)) {
    const bool wild = name.find_first_of("*%") != std::string::npos;
    if (!(wild ? display.ShowMatches(name) : display.ShowName(name))) {
      session.Print("%%SHOW-S-NOTRAN, no translation for logical name %s", name);
    }
  }
  return kDone;
}

Value TranslateLexical(Session&, const Arguments& arguments) {
  const std::string table = Upcase(arguments.String(1));
  const std::string_view mode = arguments.Keyword(3, "USER SUPERVISOR EXECUTIVE KERNEL");
  const bool case_blind = arguments.Keyword(4, "CASE_BLIND CASE_SENSITIVE") == "CASE_BLIND";
  const std::string_view item =
      arguments.Keyword(5,
                        "VALUE ACCESS_MODE CONCEALED CONFINE CRELOG LENGTH MAX_INDEX NO_ALIAS "
                        "TABLE TABLE_NAME TERMINAL");
  const std::optional<Translation> found =
      Translate({table.empty() ? "LNM$DCL_LOGICAL" : table, arguments.String(0),
                 ModeOf(CodeOfName(kAccessModes, mode)), case_blind ? LNM$M_CASE_BLIND : 0U});
  if (!found) return "";
  const std::size_t index = arguments[2].AsUnsigned();
  const Equivalence value =
      index < found->equivalences.size() ? found->equivalences[index] : Equivalence();
  if (item == "VALUE") return Visible(value);
  if (item == "LENGTH") return static_cast<std::int32_t>(Visible(value).size());
  if (item == "MAX_INDEX") return static_cast<std::int32_t>(found->equivalences.size()) - 1;
  if (item == "TABLE_NAME") return found->table;
  if (item == "ACCESS_MODE") return std::string(NameOfCode(kAccessModes, Number(found->mode)));
  const std::uint32_t attributes =
      found->equivalences.empty() ? found->attributes : value.attributes;
  return Value::Truth((attributes & CodeOfName(kNameAttributes, item)) != 0);
}

}  // namespace

void AddLogicalNameCommands(Session& session) {
  session.dcl.Add(session, Commands{{"ASSIGN", AssignName},
                                    {"DEASSIGN", Deassign},
                                    {"DEFINE", Define},
                                    {"SHOW LOGICAL", Utility<ShowLogical>}});
  session.dcl.Add(session, Lexicals{{{"F$LOGICAL", "V"}, TranslateLexical},
                                    {{"F$TRNLNM", "Vvvvvv"}, TranslateLexical}});
}

}  // namespace starlet::dcl
