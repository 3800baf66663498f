// The MMS and MMK commands.
#include <lib$routines.h>
#include <libclidef.h>
#include <syidef.h>

#include <csignal>

#include "base/ascii.h"
#include "base/describe.h"
#include "cld/parser.h"
#include "cld/utility/utility.h"
#include "mms/builder.h"
#include "mms/reader.h"
#include "mms/utility/system.h"
#include "rms/client/file_error.h"

namespace starlet::mms {
namespace {

using Mode = BuildOptions::Mode;
using Tolerance = BuildOptions::Tolerance;

std::string Architecture() {
  std::string name(15, ' ');
  const dsc$descriptor_s buffer = Describe(name);
  const std::int32_t item = SYI$_ARCH_NAME;
  cld::Check(lib$getsyi(&item, nullptr, &buffer));
  return std::string(TrimBlanks(name));
}

SourceFile MustRead(System& system, const std::string& spec) {
  std::optional<SourceFile> file = system.Read(spec);
  if (!file) throw Error{"NOFILE", "cannot find " + spec};
  return *std::move(file);
}

// Each value of /MACRO is a definition, a file of them, or a name that is to be 1.
void DefineGivenMacros(const cld::Command& command, System& system, Macros& macros,
                       Description& description) {
  for (const cld::Command& mention : command.Each("MACRO")) {
    for (const std::string& value : mention.List("MACRO")) {
      if (const std::size_t equals = value.find('='); equals != value.npos) {
        macros.Assign(TrimBlanks(value.substr(0, equals)), TrimBlanks(value.substr(equals + 1)),
                      Origin::kCommandLine);
      } else if (const std::optional<SourceFile> file = system.Read(value)) {
        ReadDescription(*file, Origin::kCommandLine, macros, description);
      } else {
        macros.Define(value, "1", Origin::kCommandLine);
      }
    }
  }
}

// Those that $(MMS) is to pass on, as they were typed.
std::string QualifiersToPassOn(const cld::Command& command) {
  std::string text;
  for (const char* name :
       {"ACTION", "FORCE", "FROM_SOURCES", "LOG", "OVERRIDE", "SKIP_INTERMEDIATE", "VERIFY"}) {
    if (command.Mentions(name)) text.append(command.Negates(name) ? "/NO" : "/").append(name);
  }
  if (command.Has("IGNORE")) text += "/IGNORE=" + command.Text("IGNORE");
  Words definitions;
  for (const cld::Command& mention : command.Each("MACRO")) {
    for (const std::string& value : mention.List("MACRO")) {
      std::string& quoted = definitions.emplace_back("\"");
      for (const char c : value) quoted.append(c == '"' ? 2 : 1, c);
      quoted += '"';
    }
  }
  return definitions.empty() ? text : text + "/MACRO=(" + Join(definitions, ",") + ')';
}

std::optional<SourceFile> DescriptionFile(const cld::Command& command, System& system) {
  if (command.Negates("DESCRIPTION")) return std::nullopt;
  if (!command.Text("DESCRIPTION").empty()) return MustRead(system, command.Text("DESCRIPTION"));
  for (const std::string& spec : {std::string("DESCRIP.MMS"), std::string("MAKEFILE."),
                                  FileParts(command.Parameter(0)).name + ".MMS"}) {
    if (std::optional<SourceFile> file = system.Read(spec)) return file;
  }
  return std::nullopt;
}

void ReadAll(const cld::Command& command, System& system, Macros& macros,
             Description& description) {
  macros.symbols_override = command.Has("OVERRIDE");
  DefineReservedMacros(macros, command.parse().spelling, Architecture());
  macros.Define("MMSTARGETS", Join(command.Parameters(0), ","), Origin::kDefault);
  macros.Define("MMSQUALIFIERS", QualifiersToPassOn(command), Origin::kDefault);
  DefineGivenMacros(command, system, macros, description);

  // MMS's /RULES replaces the built-in ones, and MMK's adds to them.
  const Words rules = command.List("RULES");
  if (!command.Negates("RULES") && (rules.empty() || command.parse().spelling == "MMK")) {
    ReadDescription(BuiltInRules(), Origin::kDefault, macros, description);
  }
  for (const std::string& spec : rules)
    ReadDescription(MustRead(system, spec), Origin::kDefault, macros, description);
  if (const std::optional<SourceFile> file = DescriptionFile(command, system)) {
    macros.Define("MMSDESCRIPTION_FILE", file->name, Origin::kDefault);
    ReadDescription(*file, Origin::kFile, macros, description);
  }
}

BuildOptions OptionsOf(const cld::Command& command) {
  BuildOptions options{.verifies = !command.Negates("VERIFY"),
                       .logs = command.Has("LOG"),
                       .from_sources = command.Has("FROM_SOURCES"),
                       .forces = command.Has("FORCE"),
                       .skips_intermediates = command.Has("SKIP_INTERMEDIATE")};
  if (command.Negates("ACTION")) options.mode = Mode::kShow;
  if (command.Has("REVISE_DATE") && options.mode == Mode::kAct) options.mode = Mode::kRevise;
  if (command.Has("CHECK_STATUS")) options.mode = Mode::kCheck;
  if (command.Has("IGNORE")) {
    const std::string level = command.Text("IGNORE");
    options.tolerance = level == "FATAL"   ? Tolerance::kAll
                        : level == "ERROR" ? Tolerance::kErrors
                                           : Tolerance::kWarnings;
  }
  if (command.Has("CHANGED")) {
    options.changed.emplace();
    for (const Object& source : ReadObjects(Join(command.List("CHANGED"))))
      options.changed->insert(source.key());
  }
  return options;
}

void SetStatusSymbol(const std::string& value) {
  const dsc$descriptor_s name = Describe("MMS$STATUS"), text = Describe(value);
  const std::int32_t global = LIB$K_CLI_GLOBAL_SYM;
  lib$set_symbol(&name, &text, &global);
}

void Build(const cld::Command& command, System& system) {
  for (const char* name : {"CMS", "GENERATE", "SCA_LIBRARY"}) {
    if (command.Has(name))
      throw Error{"UNSUPPORTED",
                  std::string("/") + name + " needs a tool that Starlet does not have"};
  }
  if (command.Has("IDENTIFICATION"))
    return system.Say('I', "IDENT", "Starlet's " + command.parse().spelling);
  const BuildOptions options = OptionsOf(command);
  if (command.Has("OUTPUT"))
    system.RedirectOutput(command.Text("OUTPUT"), options.mode == Mode::kShow);

  Macros macros(system);
  Description description;
  ReadAll(command, system, macros, description);
  const std::vector<Object> targets = command.HasParameter(0)
                                          ? ReadObjects(Join(command.Parameters(0)))
                                          : description.first_targets;
  if (targets.empty())
    throw Error{"NOTARGETS", "no target is named, and no description file has one"};

  Builder builder(description, macros, system, options);
  const auto record_status = [&] {
    SetStatusSymbol("%X" + FormatUnsigned(builder.last_status().value(), 16, 8));
  };
  bool all_were_current = true;
  try {
    for (const Object& target : targets) {
      const bool updated = builder.Update(target);
      all_were_current &= !updated;
      if (!updated)
        system.Say('I', "CURRENT", "Target " + target.shown() + " is already up-to-date.");
      if (updated && options.mode == Mode::kCheck)
        system.Say('I', "STALE", "Target " + target.shown() + " needs updating.");
    }
    builder.Finish();
  } catch (const Error&) {
    record_status();
    throw;
  }
  if (options.mode == Mode::kCheck) return SetStatusSymbol(all_were_current ? "1" : "0");
  record_status();
}

Status Serve(const cld::Command& command) {
  std::signal(SIGPIPE, [](int) {});
  System system(command.parse().spelling);
  try {
    Build(command, system);
    return kNormal;
  } catch (const Error& error) {
    const Place& place = error.place;
    system.Say('F', error.ident,
               error.text + (place.line == 0 ? ""
                                             : "\nat line number " + std::to_string(place.line) +
                                                   " in file " + place.file));
  } catch (const client::FileError& error) {
    cld::Report(
        kAbort,
        Join(client::Facility{command.parse().spelling}.Messages(error, STS$K_SEVERE), "\n"));
  }
  return cld::Reported(kAbort);
}

}  // namespace
}  // namespace starlet::mms

int main(int argc, char** argv) {
  starlet::cld::Serve(argc, argv, starlet::cld::UtilityTables(), starlet::mms::Serve);
}
