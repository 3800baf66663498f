#include "services/rms/name_block.h"

#include <utility>

#include "rms/versions/entries.h"
#include "runtime/files/known_files.h"

namespace starlet {
namespace {

// With FAB$V_NAM, a directory's identification takes the place of whatever the names say.
Status MoveToDirectory(const files::Fid& id, files::Places& places) {
  const Result<std::string> path = PathOfFid(id);
  if (!path.ok()) return Status{RMS$_DNF};
  for (files::FileName& place : places) {
    const std::string directory = Locate(place).value_or("");
    if (FirstWildLevel(place.spec) < 0 && os::IdOf(directory) == os::IdOf(*path)) {
      places = {files::FileName(place)};
      return kNormal;
    }
  }
  places.resize(1);
  files::FileName& name = places.front();
  name.spec.device = kDisk;
  name.spec.root.reset();
  name.spec.directory = FileSpecOfPath(*path + '/').directory;
  name.concealed.clear();
  name.linux_path.clear();
  return kNormal;
}

// After a search list, the expanded string is that of the place that had the file, or of the last.
Status ReportPlace(const NameBlock& block, const files::Places& places,
                   const files::FoundFile* file) {
  if (places.size() == 1 || block.nam() == nullptr) return kNormal;
  for (const files::FileName& place : places) {
    const Result<files::FoundFile> here = files::FindFile({place});
    if (&place == &places.back() || (file != nullptr && here.ok())) {
      return block.WriteExpanded(files::LocateFirst({place}).name);
    }
  }
  return kNormal;
}

}  // namespace

Result<files::Places> StartNames(const NameBlock& block) {
  const std::optional<files::Fid> directory = block.wanted_directory();
  // A related name may be in this very block, so it is read first.
  Result<files::Places> places = block.Expand();
  block.Reset();
  TRY(places.status());
  if (directory) TRY(MoveToDirectory(*directory, *places));
  if (block.nam() != nullptr) TRY(block.WriteExpanded(files::LocateFirst({places->front()}).name));
  return places;
}

Result<files::FoundFile> FileByIdentity(const NameBlock& block, const files::Fid& id) {
  // A file may have several names, and the string tells which was meant.
  if (const Result<files::Places> named = block.ResultantName(); named.ok()) {
    Result<files::FoundFile> file = files::FindFile(*named);
    if (file.ok() && IdentifyFile(file->path).value_or({}) == id) return file;
  }
  return files::FileAt(TRY(PathOfFid(id)));
}

Status CheckNewNameFits(const NameBlock& block, files::FileName name) {
  if (!name.on_disk() || !name.spec.version.empty()) return block.CheckResultantFits(name);
  name.spec.version = std::to_string(kHighestVersion);
  if (block.CheckResultantFits(name).ok()) return kNormal;
  name.spec.version.clear();
  const Result<files::FoundFile> newest = files::FindFile({name});
  name.spec.version = std::to_string(newest.ok() ? newest->version + 1 : 1);
  return block.CheckResultantFits(name);
}

Result<files::OpenedFile> OpenNamedFile(const FAB& fab, int flags) {
  const NameBlock block = TRY(NameBlock::Of(fab));
  if (const std::optional<files::Fid> id = block.wanted_file()) {
    files::OpenedFile opened{TRY(FileByIdentity(block, *id))};
    opened.fd = os::Open(opened.file.path, flags);
    if (!opened.fd) return files::NameFailure();
    return opened;
  }
  const files::Places places = TRY(StartNames(block));
  Result<files::OpenedFile> opened = files::OpenFile(places, flags);
  TRY(ReportPlace(block, places, opened.ok() ? &opened->file : nullptr));
  if (opened.ok()) TRY(block.WriteResultant(opened->file));
  return opened;
}

Result<files::CreatedFile> CreateNamedFile(const FAB& fab, files::CreateOptions options) {
  const NameBlock block = TRY(NameBlock::Of(fab));
  const files::Places places = TRY(StartNames(block));
  options.if_absent = (fab.fab$l_fop & FAB$M_CIF) != 0;
  options.supersede = (fab.fab$l_fop & FAB$M_SUP) != 0;
  options.maximize = (fab.fab$l_fop & FAB$M_MXV) != 0;
  TRY(CheckNewNameFits(block, places.front()));
  files::CreatedFile created = TRY(files::CreateFile(places, options));
  if (created.existed) TRY(ReportPlace(block, places, &created.file));
  TRY(block.WriteResultant(created.file));
  block.WriteOtherVersions(created.lower_version, created.higher_version);
  return created;
}

Result<files::Places> ExpandNames(const FAB& fab) { return StartNames(TRY(NameBlock::Of(fab))); }

Status DisplayName(const FAB& fab, const files::FoundFile& file) {
  const NameBlock block = TRY(NameBlock::Of(fab));
  if (block.nam() == nullptr) return kNormal;
  return block.WriteResultant(file.path.empty() ? file : files::FindAgain(file).value_or(file));
}

}  // namespace starlet
