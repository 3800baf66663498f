#include "rms/names/lookup.h"

#include <rmsdef.h>
#include <unistd.h>

#include <cerrno>

#include "base/ascii.h"
#include "rms/names/linux_names.h"
#include "rms/names/translation.h"

namespace starlet::files {
namespace {

constexpr Status kNoFile{RMS$_FNF};
constexpr Status kNoDirectory{RMS$_DNF};

// Those of the root, and then those of the directory that precede any wildcard.
std::vector<std::string*> FixedLevels(FileSpec& spec) {
  std::vector<std::string*> levels;
  if (spec.root) {
    for (std::string& name : *spec.root) levels.push_back(&name);
  }
  for (std::string& name : spec.directory->names) {
    if (IsWildDirectoryName(name)) break;
    levels.push_back(&name);
  }
  return levels;
}

std::optional<FoundFile> FindVersion(const std::string& directory, const FileSpec& spec,
                                     const FileName& place) {
  const std::string entry = EntryOf(spec);
  if (entry.empty() || entry == "." || entry == "..") return std::nullopt;
  const Family family =
      (spec.version.empty() ? LoadNewest : LoadFamily)(directory, entry, MatchOf(place));
  const int number = family.Chosen(spec.version);
  if (number == 0 || family.plain == Family::Plain::kDirectory) return std::nullopt;
  return VersionOf(family, number, place);
}

std::optional<FoundFile> FindAsDirectory(const std::string& directory, const FileName& place) {
  const FileSpec& spec = place.spec;
  Family family{.directory = directory, .plain = Family::Plain::kDirectory, .plain_number = 1};
  if (spec.name.empty() || spec.name == "." || spec.name == ".." ||
      family.Chosen(spec.version) == 0) {
    return std::nullopt;
  }
  const std::optional<std::string> path = FindSubdirectory(directory, spec.name, MatchOf(place));
  if (!path) return std::nullopt;
  family.name = EntryOfPath(*path);
  family.has_twin = FindSubdirectory(directory, Upcase(family.name), Match::kCaseBlind) != path;
  return VersionOf(family, 1, place);
}

Result<FoundFile> FindLiterally(const FileName& name) {
  std::string path = name.linux_path;
  while (path.size() > 1 && path.ends_with('/')) path.pop_back();
  const std::string directory = DirectoryOfPath(path);
  const std::string entry = path == "/" ? "." : EntryOfPath(path);
  Family family = LoadFamily(directory, entry, Match::kLiteral);
  if (!family.has_plain()) return Missing(directory, kNoFile);
  // Its VMS name is to lead back to it.
  if (family.plain == Family::Plain::kRegular) {
    Family whole = LoadNewest(directory, entry, Match::kCaseBlind);
    if (whole.name == entry && whole.has_plain()) family = std::move(whole);
  }
  FileName place = name;
  if (!name.spec.type) place.spec.directory = FileSpecOfPath(directory).directory;
  FoundFile file = VersionOf(family, family.plain_number, std::move(place));
  if (const EntryName older = SplitEntry(entry); older.number != 0 && !file.is_directory) {
    NameAfterEntry(file.name.spec, older.file(), false);
    file.version = older.number;
    file.name.spec.version = std::to_string(older.number);
  }
  return file;
}

Result<FoundFile> FindInPlace(FileName place) {
  const std::string directory = TRY(Locate(place));
  if (!directory.empty()) return FindIn(directory, place);
  const std::string device = place.spec.device;
  return FoundFile{std::move(place), device == "NLA0" ? "/dev/null" : "", device};
}

}  // namespace

Result<std::string> Locate(FileName& name) {
  if (name.on_another_node) return Status{RMS$_NOD};
  if (name.is_record_device()) return std::string();
  if (!name.on_disk()) return Status{RMS$_DEV};
  if (!name.linux_path.empty()) {
    std::string path = name.spec.type ? DirectoryOfPath(name.linux_path) : name.linux_path;
    if (!path.ends_with('/')) path += '/';
    if (IsDirectory(path)) return path;
    return Missing(path, kNoDirectory);
  }
  const std::vector<std::string*> levels = FixedLevels(name.spec);
  std::string path = "/";
  for (const std::string* level : levels) path += *level + '/';
  if (IsDirectory(path)) return path;

  path = "/";
  for (std::string* level : levels) {
    const std::optional<std::string> found = FindSubdirectory(path, *level, MatchOf(name));
    if (!found) return Missing(path, kNoDirectory);
    *level = EntryOfPath(*found);
    path = *found + '/';
  }
  return path;
}

ParsedName LocateFirst(const Places& places) {
  ParsedName parsed{{}, kNoDirectory};
  for (const FileName& place : places) {
    parsed.name = place;
    parsed.directory = Locate(parsed.name);
    if (parsed.directory.ok() || !IsAbsence(parsed.directory.status())) break;
  }
  const std::string directory = parsed.directory.value_or("");
  FileSpec& spec = parsed.name.spec;
  if (directory.empty() || HasWildcard(spec)) return parsed;
  if (const auto whole = AsLinuxReadsIt(spec);
      whole && FindVersion(directory, *whole, parsed.name)) {
    spec = *whole;
  }
  if (const std::string entry = EntryOf(spec);
      entry != Upcase(entry) && os::Exists(directory + entry)) {
    parsed.name.has_twin = LoadNewest(directory, entry, Match::kCaseBlind).has_twin;
  }
  return parsed;
}

bool IsAbsence(Status status) {
  return status == kNoFile || status == kNoDirectory || status == Status{RMS$_DEV} ||
         status == Status{RMS$_PRV};
}

Result<FoundFile> FindIn(const std::string& directory, const FileName& place) {
  if (!place.linux_path.empty()) return FindLiterally(place);
  const FileSpec& spec = place.spec;
  std::optional<FoundFile> file;
  if (const auto whole = AsLinuxReadsIt(spec)) file = FindVersion(directory, *whole, place);
  if (!file) file = FindVersion(directory, spec, place);
  // Linux gives no type to directories and programs.
  const std::string type = Upcase(spec.type.value_or(""));
  if (!file && type == kDirectoryType) file = FindAsDirectory(directory, place);
  if (!file && type == "EXE" && spec.version.empty()) {
    file = FindVersion(directory, {.name = spec.name}, place);
    if (file && (eaccess(file->path.c_str(), X_OK) != 0 || IsDirectory(file->path))) file.reset();
  }
  if (!file) return Missing(directory, kNoFile);
  return *std::move(file);
}

Result<FoundFile> FindFile(const Places& places) {
  Status failure = kNoFile;
  for (const FileName& place : places) {
    if (!place.is_record_device()) TRY(CheckNamesOneFile(place.spec));
    Result<FoundFile> file = FindInPlace(place);
    if (file.ok() || !IsAbsence(file.status())) return file;
    failure = file.status();
  }
  return failure;
}

Result<OpenedFile> OpenFile(const Places& places, int flags) {
  constexpr int kMostTries = 16;
  for (int tries = 1;; ++tries) {
    OpenedFile opened{TRY(FindFile(places))};
    if (opened.file.path.empty()) return opened;
    opened.fd = os::Open(opened.file.path, flags);
    if (!opened.fd && (errno != ENOENT || tries == kMostTries)) return NameFailure();
    if (!opened.fd) continue;
    const std::optional<os::FileId> id = os::IdOf(opened.fd.get());
    if (opened.file.inode == 0 || (id && id->inode == opened.file.inode) || tries == kMostTries) {
      return opened;
    }
  }
}

Result<FoundFile> FileAt(const std::string& path) {
  FoundFile file = TRY(FindFile(TRY(Expand({.spec = path}, nullptr))));
  file.name.linux_path.clear();
  return file;
}

Result<FoundFile> FindAgain(const FoundFile& file) {
  if (!file.device.empty() || file.is_directory) return file;
  FileName name = file.name;
  name.case_sensitive = true;
  FoundFile now = TRY(FindIn(DirectoryOfPath(file.path), name));
  now.name.case_sensitive = file.name.case_sensitive;
  return now;
}

std::uint32_t DetailOf(Status failure) {
  switch (failure.value()) {
    case RMS$_FNF:
    case RMS$_DNF:
    case RMS$_NMF:
      return SS$_NOSUCHFILE;
    case RMS$_PRV:
      return SS$_NOPRIV;
    case RMS$_CRE:
      return SS$_BADFILEVER;
    case RMS$_ENT:
      return SS$_DUPFILENAME;
    case RMS$_MKD:
      return SS$_DIRNOTEMPTY;
    default:
      return 0;
  }
}

}  // namespace starlet::files
