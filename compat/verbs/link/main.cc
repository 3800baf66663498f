// LINK: makes an executable or a shareable image of object modules.
#include <sys/stat.h>

#include <algorithm>

#include "cld/utility/utility.h"
#include "dialect/text.h"
#include "rms/client/record_file.h"
#include "verbs/frame/files.h"
#include "verbs/link/glue.h"
#include "verbs/link/image.h"
#include "verbs/link/inputs.h"

namespace starlet::link {
namespace {

// The number is our own, from the range that VMS leaves to its customers.
constexpr client::Facility kLink{"LINK", 0x801};

void ReadOptionsFile(const std::string& spec, const std::string& place, Options& options) {
  const client::Text text = client::ReadText(verbs::InList(spec, ".OPT", place));
  try {
    ParseOptions(text.bytes, options);
  } catch (const OptionsError& error) {
    throw verbs::Refusal{
        "OPTSYNERR",
        dialect::Cat(error.cause, "\n        at line ", error.line, " of options file ",
                     verbs::PathOnDisk(text.name) ? text.name.shown() : spec)};
  }
}

Options OptionsOf(const cld::Command& command) {
  Options options;
  std::string place;
  for (const cld::Command& file : command.Items(0)) {
    const std::string spec = file.Parameter(0);
    if (file.Has("OPTIONS")) {
      ReadOptionsFile(spec, place, options);
    } else {
      options.inputs.push_back(
          {.spec = spec, .is_searched = file.Has("LIBRARY"), .included = file.List("INCLUDE")});
    }
    const client::FileName name = client::ParseSyntax({spec});
    if (name.Is(NAM$M_EXP_DEV | NAM$M_EXP_DIR)) place = name.place();
  }
  std::stable_partition(options.inputs.begin(), options.inputs.end(),
                        [](const Input& input) { return input.in_cluster; });
  return options;
}

std::vector<std::string> UserLibraryTables(const cld::Command& command) {
  std::vector<std::string> tables;
  if (command.Negates("USERLIBRARY") || command.Has("USERLIBRARY.NONE")) return tables;
  const bool all = command.List("USERLIBRARY").empty() || command.Has("USERLIBRARY.ALL");
  for (const std::string table : {"PROCESS", "GROUP", "SYSTEM"}) {
    if (all || command.Has("USERLIBRARY." + table)) tables.push_back("LNM$" + table);
    if (table == "PROCESS" && !tables.empty()) tables.emplace_back("LNM$JOB");
  }
  return tables;
}

// An output is named after the file that its qualifier follows, or else after the first.
struct Output {
  Output(const cld::Command& command, std::string_view qualifier) : view(command.Items(0).front()) {
    for (const cld::Command& file : command.Items(0)) {
      const cld::Presence presence = file.PresenceOf(qualifier);
      if (presence == cld::Presence::kLocallyPresent || presence == cld::Presence::kLocallyNegated)
        view = file;
    }
    is_wanted = view.Has(qualifier);
    is_refused = view.Negates(qualifier);
    spec = view.Text(qualifier);
  }

  client::Naming Naming(std::string_view type) const {
    return verbs::NamedAfter(client::ParseSyntax({view.Parameter(0)}), type, spec);
  }

  cld::Command view;
  bool is_wanted;
  bool is_refused;
  std::string spec;
};

// Whoever may read it may run it.
void MakeExecutable(const client::FileName& name) {
  const std::optional<std::string> path = verbs::PathOnDisk(name);
  struct stat facts {};
  if (path && stat(path->c_str(), &facts) == 0) {
    chmod(path->c_str(), facts.st_mode | (facts.st_mode & 0444) >> 2);
  }
}

void AddSymbols(const Options& options, SymbolTable& table) {
  modules::ModuleNote note{.name = "SYMBOL"};
  for (const auto& [name, value] : options.symbols) note.source += DefineSymbol(name, value);
  if (note.source.empty()) return;
  const std::string bytes = objects::Recompile(note, /*m32=*/false);
  table.Add({note.name, "of options", bytes, objects::ReadObject(bytes).value()});
}

void Link(const cld::Command& command, verbs::Messages& messages) {
  if (command.Has("PROTECT"))
    verbs::RefuseUnsupported("/PROTECT", "there are no inner access modes to run in");
  if (command.Has("SYSTEM")) verbs::RefuseUnsupported("/SYSTEM", "an image runs under Linux");
  if (command.Has("VAX")) verbs::RefuseUnsupported("/VAX", "images are for the host's processor");
  const Output shareable(command, "SHAREABLE");
  const Output executable(command, "EXECUTABLE");
  const Output map(command, "MAP");
  const Options options = OptionsOf(command);

  std::vector<Input> inputs = options.inputs;
  for (Input& library : UserLibraries(UserLibraryTables(command)))
    inputs.push_back(std::move(library));
  SymbolTable table;
  AddSymbols(options, table);
  Gather(inputs, options, /*wants_main=*/!shareable.is_wanted, table, messages);
  if (table.modules().empty())
    throw verbs::Refusal{"NOMODS", "no input modules specified (or found)"};

  const Image image =
      MakeImage(table, options,
                {.is_shareable = shareable.is_wanted,
                 .keeps_traceback = !command.Negates("TRACEBACK") || command.Has("DEBUG"),
                 .tells_information = !command.Negates("INFORMATIONALS"),
                 .wants_map = map.is_wanted},
                messages);
  if (map.is_wanted) verbs::WriteText(map.Naming(".MAP"), image.map);
  if (shareable.is_wanted || !executable.is_refused) {
    const Output& output =
        shareable.is_wanted && (!shareable.spec.empty() || executable.spec.empty()) ? shareable
                                                                                    : executable;
    MakeExecutable(verbs::WriteBinary(output.Naming(".EXE"), image.bytes));
  }
}

Status Run(const cld::Command& command) {
  verbs::Messages messages(kLink);
  messages.Attempt([&] { Link(command, messages); });
  return messages.status();
}

}  // namespace
}  // namespace starlet::link

int main(int argc, char** argv) {
  starlet::cld::Serve(argc, argv, starlet::cld::UtilityTables(), starlet::link::Run);
}
