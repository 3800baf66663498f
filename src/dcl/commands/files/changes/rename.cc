// RENAME.
#include "dcl/commands/files/changes/destination.h"

namespace starlet::dcl {
namespace {

constexpr UtilityTraits kRename{{"RENAME"}};

// Every input is found first, for its new name might match the wildcards too.
Status RenameCommand(FileUtility& utility) {
  const Destination destination(utility.command.Parameter(1));
  for (const ListedFile& file : utility.Gather({utility.command.Parameters(0)})) {
    utility.Try([&] {
      const std::string old_name = utility.NameOf(file.name);
      const std::string spec = destination.For(
          file, file.pattern.Is(NAM$M_WILD_VER) || utility.command.Negates("NEW_VERSION"),
          file.name.place());
      if (!utility.Confirm(absl::StrFormat("RENAME %s to %s", old_name, spec))) return;
      const client::FileName renamed = client::Rename(file.name.full(), {spec});
      utility.Log(SHR$_RENAMED, STS$K_INFO, {old_name, utility.NameOf(renamed)});
    });
    utility.Poll();
  }
  return kNormal;
}

}  // namespace

void AddRename(Session& session) {
  session.dcl.Add(session, Commands{{"RENAME", FileCommand<kRename, RenameCommand>}});
}

}  // namespace starlet::dcl
