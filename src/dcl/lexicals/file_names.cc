// The default directory, and the lexical functions for file specifications.
#include <rmsdef.h>

#include "dcl/session/session.h"
#include "rms/names/file_resolver.h"

namespace starlet::dcl {
namespace {

// As on VMS, a device that does not exist is accepted, and what is then done on it fails.
Outcome SetDefault(Session&, const Command& command) {
  const std::string directory = command.Parameter(0);
  const Status changed = StatusOf(sys$setddir(Described(directory).get()));
  std::string device(kDisk);
  if (changed == Status{RMS$_DEV}) {
    device = Check(ExpandForgivingly(directory, "", TranslateFileName)).front().spec.device;
  }
  if (device == kDisk) Check(changed);
  if (TranslateName("SYS$DISK") != device + ':') {
    Check(DefineName({std::string(kProcessTable), "SYS$DISK", AccessMode::kSupervisor},
                     {{device + ':'}}));
  }
  unsetenv("PWD");
  return kDone;
}

Outcome ShowDefault(Session& session, const Command&) {
  session.Print("  %s", DefaultDirectory());
  return kDone;
}

Value DirectoryLexical(Session&, const Arguments&) {
  return TextOf(Check(files::Expand({}, TranslateFileName)).front()).directory;
}

files::NameText TextInStyle(const files::FileName& name, bool conceal = true) {
  return TextOf(name, {.upcase = !StyleOfProcess().extended_parsing, .conceal = conceal});
}

// Only a name with a wildcard is remembered, so any other is found each time that it is asked for.
Value Search(Session& session, const Arguments& arguments) {
  const std::string spec = arguments.String(0);
  const std::int32_t id = arguments.Integer(1);
  FileSearches& streams = session.file_searches;
  auto stream = streams.find(id);
  if (stream == streams.end() || stream->second.spec != spec) {
    streams.erase(id);
    Result<files::Places> places = files::Expand({.spec = spec}, TranslateFileName);
    if (!places.ok()) return "";
    stream = streams.emplace(id, FileStream{spec, files::FileSearch(*std::move(places))}).first;
  }
  files::FileSearch& search = stream->second.search;
  Result<files::FoundFile> file = search.Next();
  while (!file.ok() && !search.ended()) file = search.Next();
  if (!file.ok() || !HasWildcard(search.place().spec)) streams.erase(stream);
  return file.ok() && file->device.empty() ? TextInStyle(file->name).whole() : "";
}

// The whole of a name whose directory does not exist is "", unless only its syntax is checked.
Value ParseLexical(Session&, const Arguments& arguments) {
  const std::string_view field =
      arguments.Keyword(3, "ALL NODE DEVICE DIRECTORY NAME TYPE VERSION");
  bool syntax_only = field != "ALL", conceal = true;
  for (const std::string& word : arguments.List(4)) {
    if (MatchKeyword(word, "NO_CONCEAL SYNTAX_ONLY") == "SYNTAX_ONLY") {
      syntax_only = true;
    } else {
      conceal = false;
    }
  }
  files::NameRequest request{.spec = arguments.String(0), .default_spec = arguments.String(1)};
  if (!arguments.String(2).empty()) request.related = {arguments.String(2)};
  const Result<files::Places> places = files::Expand(request, TranslateFileName);
  if (!places.ok()) return "";
  if (!syntax_only && !files::LocateFirst(*places).directory.ok()) return "";

  const files::NameText text = TextInStyle(files::LocateFirst({places->front()}).name, conceal);
  if (field == "NODE") return text.node;
  if (field == "DEVICE") return text.device;
  if (field == "DIRECTORY") return text.directory;
  if (field == "NAME") return text.name;
  if (field == "TYPE") return text.type;
  return field == "VERSION" ? text.version : text.whole();
}

}  // namespace

void AddFileNameCommands(Session& session) {
  session.dcl.Add(session, Commands{{"SET DEFAULT", SetDefault}, {"SHOW DEFAULT", ShowDefault}});
  session.dcl.Add(session, Lexicals{
                               {{"F$DIRECTORY", ""}, DirectoryLexical},
                               {{"F$PARSE", "Vvvvv"}, ParseLexical},
                               {{"F$SEARCH", "Vv"}, Search},
                           });
}

}  // namespace starlet::dcl
