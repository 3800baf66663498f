#include "rms/names/file_resolver.h"

#include <rmsdef.h>

#include <cerrno>

#include "base/ascii.h"
#include "rms/names/linux_names.h"
#include "rms/names/lookup.h"
#include "rms/names/translation.h"

namespace starlet {
namespace files {
namespace {

Result<ResolvedFile> ResolvePath(std::string path, FileIntent intent) {
  if (!os::IdOf(path)) {
    if (errno == EACCES) return Status{RMS$_PRV};
    if (!IsDirectory(DirectoryOfPath(path))) return Status{RMS$_DNF};
    if (intent == FileIntent::kExisting) return Status{RMS$_FNF};
  }
  return ResolvedFile{std::move(path)};
}

// Empty if there is none. A file that was never given a number answers to any above the others.
std::string PathOfVersion(const std::string& directory, const FileSpec& spec) {
  const std::string entry = EntryOf(spec);
  const auto is_file = [](const std::string& path) { return os::IdOf(path) && !IsDirectory(path); };
  // The usual case needs no reading of the directory.
  for (const std::string& spelling : {entry, Downcase(entry)}) {
    if (spec.version.empty() && is_file(directory + spelling)) return directory + spelling;
  }
  const Family family = LoadFamily(directory, entry, Match::kCaseBlind);
  int number = family.Chosen(spec.version);
  if (!family.marked && ParseUnsigned(spec.version).value_or(0) > unsigned(family.highest())) {
    number = family.plain_number;
  }
  const std::string path = family.PathOf(number);
  return is_file(path) ? path : "";
}

Result<std::string> PathOfExisting(const std::string& directory, const FileSpec& spec) {
  const std::string type = Upcase(spec.type.value_or(""));
  std::string path;
  if (const auto whole = AsLinuxReadsIt(spec)) path = PathOfVersion(directory, *whole);
  if (path.empty()) path = PathOfVersion(directory, spec);
  if (path.empty() && type == "EXE") path = PathOfVersion(directory, {.name = spec.name});
  if (path.empty() && (type.empty() || type == kDirectoryType) && !spec.name.empty()) {
    path = FindSubdirectory(directory, spec.name, Match::kCaseBlind).value_or("");
  }
  if (path.empty()) return Missing(directory, Status{RMS$_FNF});
  return path;
}

std::string PathToWrite(const std::string& directory, const FileSpec& spec) {
  const std::string entry = EntryOf(AsLinuxReadsIt(spec).value_or(spec));
  if (os::IdOf(directory + entry)) return directory + entry;
  const Family family = LoadNewest(directory, entry, Match::kCaseBlind);
  const bool is_file = family.has_plain() && family.plain != Family::Plain::kDirectory;
  return is_file ? family.plain_path() : directory + entry;
}

Result<ResolvedFile> ResolvePlace(FileName place, FileIntent intent) {
  TRY(CheckNamesOneFile(place.spec));
  if (!place.linux_path.empty() && place.spec.type) return ResolvePath(place.linux_path, intent);
  place.linux_path.clear();
  std::string directory = TRY(Locate(place));
  const FileSpec& spec = place.spec;
  if (spec.device == "NLA0") return ResolvedFile{"/dev/null"};
  if (directory.empty()) return ResolvedFile{"", spec.device};
  if (EntryOf(spec).empty()) {
    if (directory.size() > 1) directory.pop_back();
    return ResolvedFile{directory};
  }
  if (intent == FileIntent::kCreate) return ResolvedFile{PathToWrite(directory, spec)};
  return ResolvedFile{TRY(PathOfExisting(directory, spec))};
}

}  // namespace
}  // namespace files

Result<files::Places> ExpandForgivingly(std::string_view spec, std::string_view default_spec,
                                        const files::Translator& translate) {
  return files::Expand({.spec = std::string(spec),
                        .default_spec = std::string(IsLinuxPath(spec) ? "" : default_spec),
                        .joins_directories = true},
                       translate);
}

Result<ResolvedFile> ResolveFile(std::string_view spec, std::string_view default_spec,
                                 FileIntent intent, const files::Translator& translate) {
  spec = TrimTrailingBlanks(spec);
  if (IsLinuxPath(spec)) return files::ResolvePath(TRY(files::AbsolutePath(spec)), intent);
  Status failure{RMS$_FNF};
  for (files::FileName& place : TRY(ExpandForgivingly(spec, default_spec, translate))) {
    Result<ResolvedFile> file = files::ResolvePlace(std::move(place), intent);
    // A new file goes to the first place.
    if (file.ok() || intent == FileIntent::kCreate || !files::IsAbsence(file.status())) return file;
    failure = file.status();
  }
  return failure;
}

}  // namespace starlet
