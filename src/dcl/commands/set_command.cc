#include "dcl/commands/set_command.h"

#include "cld/definition_reader.h"
#include "cld/stored_table.h"
#include "dcl/language/bounds.h"
#include "dcl/session/image.h"
#include "modules/portable_object.h"
#include "text/file_spec.h"
#include "text/line_reader.h"

namespace starlet::dcl {
namespace {

struct DefinitionFile {
  std::string spec;
  std::string name;  // Without its directory and type.
  std::string text;
};

DefinitionFile ReadDefinitionFile(Session& session, const std::string& spec) {
  client::Text text = AsDcl([&] {
    return session.files.ReadText({spec, ".CLD"}, kLargestProcedure);
  });
  const client::FileName& name = text.name;
  const std::string stream = WithoutColon(name.device);
  DefinitionFile file{name.on_disk ? name.full() : stream, name.on_disk ? name.name : stream};
  for (const std::string& line : SplitLines(std::move(text.bytes))) file.text.append(line) += '\n';
  return file;
}

// The file of a qualifier that may have no value. It is named after the first definition file.
void WriteResult(Session& session, const Command& command, std::string_view qualifier,
                 const std::string& name, const char* type, std::string_view bytes) {
  const std::string spec = command.Text(qualifier);
  const os::Fd fd = AsDcl([&] { return session.files.OutputTo({spec, name + type}); });
  Check(WriteAll(fd.get(), bytes));
}

std::string ListingOf(const DefinitionFile& file, const cld::DefinitionError* error) {
  std::string listing = file.spec + "\n\n";
  int number = 0;
  for (const std::string& line : SplitLines(file.text)) {
    absl::StrAppendFormat(&listing, "%6d  %s\n", ++number, line);
    if (error != nullptr && error->line == number) listing += error->heading + '\n';
  }
  return listing;
}

void WriteObject(Session& session, const Command& command, const DefinitionFile& file,
                 const cld::Module& module) {
  const std::string symbol = module.name.empty() ? Upcase(file.name) : module.name;
  if (symbol.empty() || !std::all_of(symbol.begin(), symbol.end(), IsNameCharacter)) {
    cld::FailAt(file.spec, 1, "NOMODULE", "the file's name is no symbol, so MODULE is needed");
  }
  const std::optional<std::string> object =
      modules::MakePortableObject(symbol, module.ident, cld::TableAsC(module, symbol));
  if (!object) {
    throw Failure{.status = kAbort, .heading = "%CDU-F-NOOBJECT, the host's C compiler failed"};
  }
  WriteResult(session, command, "OBJECT", file.name, ".OBJ", *object);
}

Outcome DeleteVerbs(Session& session, const Command& command) {
  std::vector<std::string> verbs;
  for (const std::string& word : command.List("DELETE")) {
    const cld::CommandTable::Names found = session.dcl.table().Expand("", Upcase(word));
    if (found.size() != 1) Fail(found.empty() ? CLI$_IVVERB : CLI$_ABVERB, word);
    verbs.emplace_back(found.front());
  }
  if (command.Negates("OUTPUT")) return kDone;
  for (const std::string& verb : verbs) ChangeTable(session, {.deleted_verb = verb});
  return kDone;
}

// Nothing changes unless every file is right.
Outcome SetCommand(Session& session, const Command& command) {
  for (const std::string_view qualifier : {"OUTPUT", "TABLE"}) {
    if (command.List(qualifier).empty()) continue;
    throw Failure{.status = kUnsupported,
                  .heading =
                      "%CDU-F-NOTABLES, there are no files of command tables - put SET "
                      "COMMAND in LOGIN.COM or SYLOGIN.COM"};
  }
  if (command.Has("DELETE")) return DeleteVerbs(session, command);
  const Command::Values specs = command.Parameters(0);
  if (command.Has("OBJECT") && specs.size() > 1) Fail(CLI$_NOLIST, specs[1]);

  std::vector<DefinitionFile> files;
  std::string listing;
  const auto write_listing = [&] {
    if (command.Has("LISTING"))
      WriteResult(session, command, "LISTING", files[0].name, ".LIS", listing);
  };
  for (const std::string& spec : specs) {
    const DefinitionFile& file = files.emplace_back(ReadDefinitionFile(session, spec));
    try {
      const std::shared_ptr<const cld::Module> module =
          cld::ReadDefinitions({file.spec, file.text});
      if (command.Has("OBJECT")) WriteObject(session, command, file, *module);
      listing += ListingOf(file, nullptr);
    } catch (const cld::DefinitionError& error) {
      listing += ListingOf(file, &error);
      write_listing();
      throw;
    }
  }
  write_listing();
  if (command.Has("OBJECT") || command.Negates("OUTPUT")) return kDone;
  for (const DefinitionFile& file : files) ChangeTable(session, {file.spec, file.text});
  return kDone;
}

}  // namespace

// A change that is made again undoes all that it did before, so the list need not grow.
void ChangeTable(Session& session, const protocol::TableChange& change) {
  if (change.deleted_verb.empty()) {
    session.dcl.table().Add(cld::ReadDefinitions({change.file, change.text}));
  } else {
    session.dcl.table().Remove(change.deleted_verb);
  }
  std::vector<protocol::TableChange>& changes = session.context.EditDefinitions().tables;
  std::erase(changes, change);
  changes.push_back(change);
}

void AddSetCommand(Session& session) {
  session.dcl.Add(session, Commands{{"SET COMMAND", SetCommand}});
}

}  // namespace starlet::dcl
