// The default directory, and the lexical functions for file specifications.
#include <rmsdef.h>
#include <starlet_files.h>

#include "dcl/session/session.h"
#include "text/file_spec.h"

namespace starlet::dcl {
namespace {

Outcome SetDefault(Session&, const Command& command) {
  const std::string directory = command.Parameter(0);
  Check(sys$setddir(Described(directory).get()));
  unsetenv("PWD");
  return kDone;
}

Outcome ShowDefault(Session& session, const Command&) {
  session.Print("  %s", DefaultDirectory());
  return kDone;
}

Value DirectoryLexical(Session&, const Arguments&) {
  return FormatFileSpec({.directory = Check(ParseFileSpec(DefaultDirectory())).directory});
}

Value Search(Session&, const Arguments& arguments) {
  const Result<std::string> path = Resolve(arguments.String(0));
  if (path.status() == Status{RMS$_WLD}) Fail(RMS$_WLD, arguments.String(0));
  return path.ok() && path->starts_with('/') ? SpecOfPath(*path) : "";
}

Result<FileSpec> ParseEitherForm(const std::string& text) {
  if (!IsLinuxPath(text)) return ParseFileSpec(text);
  FileSpec spec = FileSpecOfPath(
      text.starts_with('/') ? text
                            : TRY(Resolve("./")) + text.substr(text.starts_with("./") ? 2 : 0));
  spec.version.clear();
  return spec;
}

// Takes each field from the first specification that has it. Nothing, if one is malformed.
std::optional<FileSpec> Merge(std::initializer_list<std::string> texts) {
  FileSpec merged;
  for (const std::string& text : texts) {
    const Result<FileSpec> spec = ParseEitherForm(text);
    if (!spec.ok()) return std::nullopt;
    if (merged.node.empty()) merged.node = spec->node;
    if (merged.device.empty()) merged.device = spec->device;
    if (!merged.root && !merged.directory) merged.root = spec->root;
    if (!merged.directory) merged.directory = spec->directory;
    if (merged.name.empty()) merged.name = spec->name;
    if (!merged.type) merged.type = spec->type;
    if (merged.version.empty()) merged.version = spec->version;
  }
  return merged;
}

// Follows a relative directory by its names alone, since it need not exist.
DirectorySpec FromDefault(const DirectorySpec& relative) {
  DirectorySpec whole =
      Check(ParseFileSpec(DefaultDirectory())).directory.value_or(DirectorySpec());
  for (const std::string& name : relative.names) {
    if (name != DirectorySpec::kParent) {
      whole.names.push_back(name);
    } else if (!whole.names.empty()) {
      whole.names.pop_back();
    }
  }
  return whole;
}

// Unless only the syntax is to be checked, a directory that does not exist gives "".
Value ParseLexical(Session&, const Arguments& arguments) {
  const std::string_view field =
      arguments.Keyword(3, "ALL NODE DEVICE DIRECTORY NAME TYPE VERSION");
  bool syntax_only = field != "ALL";
  for (const std::string& word : arguments.List(4)) {
    syntax_only |= MatchKeyword(word, "NO_CONCEAL SYNTAX_ONLY") == "SYNTAX_ONLY";
  }
  std::optional<FileSpec> spec =
      Merge({arguments.String(0), arguments.String(1), arguments.String(2)});
  if (!spec) return "";

  FileSpec place{
      .node = spec->node, .device = spec->device, .root = spec->root, .directory = spec->directory};
  const std::string given = FormatFileSpec(place);
  if (const Result<std::string> path = Resolve(given.empty() ? "[]" : given); path.ok()) {
    if (path->starts_with('/') && *path != "/dev/null") place = FileSpecOfPath(*path + '/');
  } else if (!syntax_only) {
    return "";
  } else if (place.device.empty() && place.directory && place.directory->relative) {
    place.directory = FromDefault(*place.directory);
  }
  if (place.device.empty()) place.device = kDisk;

  if (field == "NODE") return FormatFileSpec({.node = spec->node});
  if (field == "DEVICE") return FormatFileSpec({.device = place.device});
  if (field == "DIRECTORY")
    return FormatFileSpec({.root = place.root, .directory = place.directory});
  const std::string name = FormatFileSpec({.name = spec->name});
  const std::string type = FormatFileSpec({.type = spec->type.value_or("")});
  if (field == "NAME") return name;
  if (field == "TYPE") return type;
  return (field == "ALL" ? FormatFileSpec(place) + name + type : "") + ';' + spec->version;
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
