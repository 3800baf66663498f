#include "rms/names/changes.h"

#include <rmsdef.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

#include "base/ascii.h"
#include "rms/names/file_facts.h"
#include "rms/names/linux_names.h"
#include "rms/versions/attribute.h"
#include "rms/versions/edits.h"
#include "rms/versions/limits.h"

namespace starlet::files {
namespace {

constexpr Status kFileExists{RMS$_FEX};
constexpr Status kBadName{RMS$_FNM};
constexpr Status kNotAFile{RMS$_IOP};

// `name` has been located in `directory`.
Result<NewVersion> TargetOf(const std::string& directory, const FileName& name) {
  if (directory.empty()) return Status{RMS$_DEV};
  const FileSpec spec = AsLinuxReadsIt(name.spec).value_or(name.spec);
  const std::string entry = EntryOf(spec);
  // These would read as something else.
  const bool reserved = entry.starts_with(kTransientPrefix) || SplitEntry(entry).number != 0;
  if (entry.empty() || entry == "." || entry == ".." || (reserved && name.linux_path.empty())) {
    return kBadName;
  }
  return NewVersion{directory, entry, spec.version, MatchOf(name)};
}

FoundFile FoundOf(const PlacedVersion& placed, FileName name, bool is_directory = false) {
  const Family family{.name = placed.name,
                      .plain = is_directory ? Family::Plain::kDirectory : Family::Plain::kOther,
                      .plain_number = placed.number,
                      .has_twin = placed.has_twin};
  FoundFile file = VersionOf(family, placed.number, std::move(name));
  file.path = placed.path;
  return file;
}

VersionAt VersionAtOf(const FoundFile& file) {
  const bool literal = !file.name.linux_path.empty() || file.is_directory;
  return {DirectoryOfPath(file.path), literal ? EntryOfPath(file.path) : EntryOf(file.name.spec),
          file.version, file.inode, literal};
}

Result<CreatedFile> OpenExisting(const Places& places, int flags) {
  OpenedFile opened = TRY(OpenFile(places, flags));
  return CreatedFile{std::move(opened.file), std::move(opened.fd), true};
}

Status StartAfresh(int fd, const CreateOptions& options) {
  if (ftruncate64(fd, 0) != 0) return NameFailure();
  if (options.prepare) TRY(options.prepare(fd));
  return options.protection ? SetProtection(fd, *options.protection) : kNormal;
}

// Writes over what a Linux path or a symbolic link leads to, or opens a device or a FIFO.
Result<CreatedFile> Overwrite(const std::string& path, const Places& place,
                              const CreateOptions& options) {
  const int flags = options.flags | O_CREAT;
  const auto mode = static_cast<int>(options.mode);
  CreatedFile created;
  created.fd = os::Open(path, flags | O_EXCL, mode);
  const bool is_new = static_cast<bool>(created.fd);
  if (!is_new && !options.exclusive) created.fd = os::Open(path, flags, mode);
  struct stat64 facts {};
  if (!created.fd || fstat64(created.fd.get(), &facts) != 0) return NameFailure();
  created.existed = !S_ISREG(facts.st_mode);
  if (!created.existed) {
    if (options.claim) TRY(options.claim(created.fd.get()));
    const Status started = StartAfresh(created.fd.get(), options);
    if (!started.ok() && is_new) unlink(path.c_str());
    TRY(started);
  }
  created.file = TRY(FindFile(place));
  return created;
}

Result<CreatedFile> CreateIn(FileName name, const CreateOptions& options) {
  const std::string directory = TRY(Locate(name));
  if (directory.empty()) return OpenExisting({name}, options.flags);
  TRY(CheckNamesOneFile(name.spec));
  if (!name.linux_path.empty()) return Overwrite(name.linux_path, {name}, options);

  NewVersion wanted = TRY(TargetOf(directory, name));
  wanted.only_first = options.exclusive;
  wanted.supersede = options.supersede && !options.if_absent;
  wanted.maximize = options.maximize;
  wanted.limit = options.version_limit;
  const auto prepare = [&](int fd, const std::string& previous) {
    if (options.prepare) TRY(options.prepare(fd));
    if (!previous.empty()) InheritAccess(fd, previous);
    return options.protection ? SetProtection(fd, *options.protection) : kNormal;
  };
  CreatedFile created;
  const Result<PlacedVersion> placed =
      CreateVersion(wanted, {options.flags, options.mode, prepare}, created.fd);
  if (placed.status() == kFileExists && !wanted.only_first) {
    const Family family = LoadNewest(directory, wanted.name, wanted.match);
    if (!name.spec.dotted_version) name.spec.version.clear();
    if (family.plain == Family::Plain::kOther)
      return Overwrite(family.plain_path(), {name}, options);
  }
  TRY(placed.status());
  created.file = FoundOf(*placed, std::move(name));
  created.superseded = placed->superseded;
  created.purged = placed->purged;
  created.lower_version = placed->lower_exists;
  created.higher_version = placed->higher_exists;
  return created;
}

Result<EnteredFile> Entered(const Result<PlacedVersion>& placed, FileName name, bool is_directory) {
  if (!placed.ok()) return placed.status() == kFileExists ? Status{RMS$_ENT} : placed.status();
  return EnteredFile{FoundOf(*placed, std::move(name), is_directory), placed->lower_exists,
                     placed->higher_exists};
}

Result<NewVersion> NewNameOf(const FoundFile& file, FileName& to) {
  if (!file.device.empty()) return kNotAFile;
  TRY(CheckNamesOneFile(to.spec));
  if (file.is_directory && to.linux_path.empty() &&
      Upcase(to.spec.type.value_or("")) == kDirectoryType) {
    to.spec.type = "";
  }
  return TargetOf(TRY(Locate(to)), to);
}

Status MakeOneDirectory(const std::string& path, const DirectoryOptions& options) {
  const mode_t mode = options.protection ? S_IRWXU : ACCESSPERMS;
  if (ChangeEntries(path, "", [&] { return mkdir(path.c_str(), mode); }) != 0) return NameFailure();
  const int limit = options.version_limit.value_or(DirectoryLimit(DirectoryOfPath(path)));
  const Status limited = limit != 0 ? SetDirectoryLimit(path, limit) : kNormal;
  if (!limited.ok()) rmdir(path.c_str());
  return limited;
}

}  // namespace

Result<CreatedFile> CreateFile(const Places& places, const CreateOptions& options) {
  if (options.version_limit.value_or(0) > kHighestVersion) return kBadParam;
  if (!options.if_absent) return CreateIn(places.front(), options);
  // Another may make the file between the look and the creation, and then erase it again.
  constexpr int kMostTries = 4;
  for (int tries = 1;; ++tries) {
    Result<CreatedFile> file = OpenExisting(places, options.flags);
    if (file.ok() || !IsAbsence(file.status()) || file.status() == Status{RMS$_PRV}) return file;
    CreateOptions first = options;
    first.exclusive = places.front().spec.version.empty();
    file = CreateIn(places.front(), first);
    if (file.status() != kFileExists || tries == kMostTries) return file;
  }
}

Status EraseFile(const FoundFile& file) {
  if (!file.device.empty()) return kNotAFile;
  const VersionAt version = VersionAtOf(file);
  const bool is_directory =
      file.is_directory && LoadFamily(version.directory, version.name, Match::kLiteral).plain ==
                               Family::Plain::kDirectory;
  return is_directory ? RemoveDirectory(file.path) : EraseVersion(version);
}

Result<EnteredFile> RenameFile(const FoundFile& file, FileName to) {
  const NewVersion wanted = TRY(NewNameOf(file, to));
  if (file.is_directory && wanted.directory.starts_with(file.path + '/')) return Status{RMS$_IDR};
  return Entered(MoveVersion(VersionAtOf(file), wanted), std::move(to), file.is_directory);
}

Result<EnteredFile> EnterFile(const FoundFile& file, FileName to) {
  const NewVersion wanted = TRY(NewNameOf(file, to));
  return Entered(LinkVersion(file.path, wanted), std::move(to), false);
}

Result<bool> MakeDirectory(FileName& name, const DirectoryOptions& options) {
  if (!name.linux_path.empty() && name.spec.type) {
    name.spec.directory->names.push_back(EntryOf(name.spec));
    name.spec = {.device = name.spec.device, .directory = name.spec.directory};
  }
  if (FirstWildLevel(name.spec) >= 0) return Status{RMS$_WLD};
  const Result<std::string> found = Locate(name);
  if (found.ok()) return found->empty() ? Result<bool>(Status{RMS$_DEV}) : false;
  if (found.status() != Status{RMS$_DNF}) return found.status();

  FileName root = name;
  root.linux_path.clear();
  root.spec.directory->names.clear();
  std::string path = TRY(Locate(root));
  std::vector<std::string> made;
  for (std::string& level : name.spec.directory->names) {
    if (!FindSubdirectory(path, level, MatchOf(name))) {
      const Status status = MakeOneDirectory(path + level, options);
      if (status.ok()) made.push_back(path + level);
      if (!status.ok() && status != kFileExists) return status;
    }
    const std::optional<std::string> below = FindSubdirectory(path, level, MatchOf(name));
    if (!below) return kFileExists;
    level = EntryOfPath(*below);
    path = *below + '/';
  }
  // From the bottom, since a protection may shut out the owner.
  for (auto one = made.rbegin(); options.protection && one != made.rend(); ++one) {
    TRY(SetProtection(*one, *options.protection));
  }
  return !made.empty();
}

int VersionLimitOf(const FoundFile& file) {
  if (!file.device.empty()) return 0;
  return ReadMark(
             file.is_directory ? file.path : DirectoryOfPath(file.path) + EntryOf(file.name.spec),
             "")
      .limit;
}

Status SetVersionLimit(const FoundFile& file, int limit) {
  if (!file.device.empty()) return kNotAFile;
  if (file.is_directory) return SetDirectoryLimit(file.path, limit);
  return SetFamilyLimit(DirectoryOfPath(file.path), EntryOf(file.name.spec), limit);
}

}  // namespace starlet::files
