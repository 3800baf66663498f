// CREATE and CREATE/DIRECTORY.
#include "dcl/algorithms/protection.h"
#include "dcl/commands/files/file_header.h"
#include "dcl/commands/files/file_utility.h"
#include "text/file_spec.h"

namespace starlet::dcl {
namespace {

constexpr UtilityTraits kCreate{{"CREATE", CREATE$_FACILITY}};

Status CreateFiles(FileUtility& utility) {
  utility.Refuse({"OWNER_UIC"});
  const ProtectionChange change = ParseProtection(utility.command.List("PROTECTION"));
  OpenFiles& files = utility.session.files;
  for (const std::string& spec : utility.command.Parameters(0)) {
    utility.Try([&] {
      std::shared_ptr<Records> output = files.Create({spec});
      const std::string name = output->name();
      if (output->file() != nullptr && change.categories != 0) {
        const FileHeader header = FileHeader::Of(output->file()->name());
        Check(files::SetProtection(header.file.path, change.AppliedTo(header.facts.protection)));
      }
      utility.ReadAll(*files.Permanent("SYS$INPUT"), [&](const std::string& record) {
        output->Write(record);
        return true;
      });
      Release(std::move(output));
      utility.Log(SHR$_CREATED, STS$K_INFO, {name});
    });
  }
  return kNormal;
}

// False if it was there already.
Result<bool> MakeDirectory(const Command& command, files::FileName& name) {
  if (name.given.name || name.given.type || name.given.version) return Status{RMS$_DIR};
  files::DirectoryOptions options;
  if (command.Has("VERSION_LIMIT")) {
    options.version_limit = static_cast<int>(command.Number("VERSION_LIMIT", 0, 0, INT16_MAX));
  }
  const ProtectionChange change = ParseProtection(command.List("PROTECTION"));
  if (!TRY(files::MakeDirectory(name, options))) return false;
  if (change.categories == 0) return true;
  const std::string path = TRY(files::Locate(name));
  TRY(files::SetProtection(path, change.AppliedTo(TRY(files::FactsOf(path)).protection)));
  return true;
}

Status CreateDirectories(FileUtility& utility) {
  utility.Refuse({"OWNER_UIC"});
  Status success = kNormal;
  for (const std::string& spec : utility.command.Parameters(0)) {
    utility.Try([&] {
      const bool is_path = IsLinuxPath(spec);
      const std::string typed = is_path ? spec : utility.InStyle(spec);
      files::FileName name = PlacesOf({is_path ? spec + '/' : spec}).front();
      const Result<bool> made = MakeDirectory(utility.command, name);
      if (!made.ok()) {
        const bool no_device = made.status() == Status{RMS$_DEV};
        throw client::FileError{SHR$_DIRNOTCRE, typed,
                                no_device ? Status{SS$_NOSUCHDEV} : made.status()};
      }
      if (*made) {
        const files::NameText text = files::TextOf(name);
        return utility.Log(SHR$_CREATED, STS$K_INFO, {text.device + text.directory});
      }
      if (!utility.command.Negates("LOG")) utility.Tell(SHR$_EXISTS, STS$K_INFO, {typed});
      success = Reported(kCreate.facility.Condition(SHR$_EXISTS, STS$K_INFO));
    });
  }
  return success;
}

}  // namespace

void AddCreateCommands(Session& session) {
  session.dcl.Add(session, Commands{{"CREATE", FileCommand<kCreate, CreateFiles>},
                                    {"CREATE/DIRECTORY", FileCommand<kCreate, CreateDirectories>}});
}

}  // namespace starlet::dcl
