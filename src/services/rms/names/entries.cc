// $ERASE, $RENAME, $ENTER and $REMOVE.
#include "rms/records/redo.h"
#include "runtime/files/known_files.h"
#include "services/entry.h"
#include "services/rms/names/directory_services.h"
#include "services/rms/sharing.h"

namespace starlet {
namespace {

// Of a search list, only the first place is looked in.
Result<files::FoundFile> FindDoomedFile(const NameBlock& block) {
  if (const std::optional<files::Fid> id = block.wanted_file()) {
    return FileByIdentity(block, *id);
  }
  files::FoundFile file = TRY(files::FindFile({TRY(StartNames(block)).front()}));
  TRY(block.WriteResultant(file));
  return file;
}

Status Erase(FAB& fab, const NameBlock& block) {
  const files::FoundFile file = TRY(FindDoomedFile(block));
  if (!fab.fab$v_erl) TRY(CheckNotInUse(file.path));
  rms::Recover(file.path).Ignore();
  return files::EraseFile(file);
}

Status Remove(FAB& /*fab*/, const NameBlock& block) {
  const std::optional<files::Fid> id = block.wanted_file();
  return files::EraseFile(TRY(id ? FileByIdentity(block, *id) : SearchOn(block)));
}

Status ReportEntry(const NameBlock& block, const files::EnteredFile& entered) {
  block.WriteOtherVersions(entered.lower_version, entered.higher_version);
  return block.WriteResultant(entered.file);
}

Status Enter(FAB& /*fab*/, const NameBlock& block) {
  if (block.nam() == nullptr) return Status{RMS$_NAM};
  const files::FoundFile file =
      TRY(files::FileAt(TRY(PathOfFid(std::to_array(block.nam()->nam$w_fid)))));
  const files::FileName name = files::LocateFirst(TRY(block.ExpandedName())).name;
  TRY(CheckNewNameFits(block, name));
  return ReportEntry(block, TRY(files::EnterFile(file, name)));
}

Status RenameTo(const FAB& old_fab, Address new_address) {
  const FAB& new_fab = *TRY(CheckedFab(new_address));
  if (old_fab.fab$w_ifi != 0 || new_fab.fab$w_ifi != 0) return Status{RMS$_IFI};
  const NameBlock old_block = TRY(NameBlock::Of(old_fab));
  const NameBlock new_block = TRY(NameBlock::Of(new_fab));
  const std::optional<files::Fid> id = old_block.wanted_file();
  const files::FoundFile file =
      TRY(id ? FileByIdentity(old_block, *id) : files::FindFile(TRY(StartNames(old_block))));
  // The new name's related block may be the old one's.
  TRY(old_block.WriteResultant(file));
  const files::FileName name = TRY(StartNames(new_block)).front();
  TRY(CheckNewNameFits(new_block, name));
  // A redo file would be left behind in the old directory.
  rms::Recover(file.path).Ignore();
  return ReportEntry(new_block, TRY(files::RenameFile(file, name)));
}

Status Rename(Address old_address, Address err, Address suc, Address new_address) {
  FAB& fab = *TRY(CheckedFab(old_address));
  const Status status = RenameTo(fab, new_address);
  fab.fab$l_stv = files::DetailOf(status);
  return Conclude(fab, status.ok() ? Status{RMS$_NORMAL} : status, {err, suc});
}

}  // namespace

STARLET_ROUTINE(sys$erase, FileService<OnClosedFile<Erase>>);
STARLET_ROUTINE(sys$remove, FileService<OnClosedFile<Remove>>);
STARLET_ROUTINE(sys$enter, FileService<OnClosedFile<Enter>>);
STARLET_ROUTINE(sys$rename, Rename);

}  // namespace starlet
