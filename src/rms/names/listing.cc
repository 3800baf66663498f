#include "rms/names/listing.h"

#include <rmsdef.h>
#include <sys/stat.h>

#include <algorithm>
#include <tuple>

#include "base/ascii.h"
#include "rms/names/directory_walk.h"
#include "rms/names/linux_names.h"
#include "rms/names/lookup.h"

namespace starlet::files {

Status Listing::Read() {
  const FileSpec& spec = place_.spec;
  if (IsWildName(EntryOf(spec))) return ReadAll();
  const bool all_versions = spec.version == "*";
  FileName newest = place_;
  if (all_versions) newest.spec.version = "0";
  newest.spec.dotted_version &= !all_versions;
  const Result<FoundFile> file = FindIn(directory_, newest);
  if (!file.ok()) return file.status() == Status{RMS$_FNF} ? kNormal : file.status();
  if (all_versions && !file->is_directory) {
    families_ = {LoadFamily(directory_, EntryOf(file->name.spec), Match::kCaseSensitive)};
  } else {
    only_ = *file;
  }
  return kNormal;
}

std::optional<FoundFile> Listing::Next() {
  if (only_) return std::exchange(only_, std::nullopt);
  while (!families_.empty() || !names_.empty()) {
    if (families_.empty()) {
      LoadNextName();
    } else if (const int number = NextVersion(families_.back()); number != 0) {
      return VersionOf(families_.back(), number, place_);
    } else {
      families_.pop_back();
      last_number_ = INT_MAX;
    }
  }
  return std::nullopt;
}

bool Listing::Matches(const FileSpec& named) const {
  return MatchesName(named.name, place_.spec.name, place_.case_sensitive) &&
         MatchesName(*named.type, place_.spec.type.value_or(""), place_.case_sensitive);
}

Status Listing::ReadAll() {
  FileSpec named;
  TRY(ForEachEntry(directory_, [&](const Entry& entry) {
    NameAfterEntry(named, entry.name.file(), entry.is_directory);
    if (!Matches(named)) return;
    kin_.Append(entry.name);
    names_.push_back({Upcase(named.name + '.' + *named.type), entry.is_directory,
                      std::string(entry.name.file())});
  }));
  kin_.Sort();
  const auto rank = [](const Name& name) { return std::tie(name.key, name.is_directory); };
  std::sort(names_.begin(), names_.end(),
            [&](const Name& a, const Name& b) { return rank(a) > rank(b); });
  const auto same = [&](const Name& a, const Name& b) { return rank(a) == rank(b); };
  names_.erase(std::unique(names_.begin(), names_.end(), same), names_.end());
  return kNormal;
}

void Listing::LoadNextName() {
  const Name name = std::move(names_.back());
  names_.pop_back();
  families_ = FamiliesOf(directory_, name.file, kin_.Of(name.file));
  FileSpec named;
  std::erase_if(families_, [&](const Family& family) {
    const bool is_directory = family.plain == Family::Plain::kDirectory;
    NameAfterEntry(named, family.name, is_directory);
    return is_directory != name.is_directory || !Matches(named);
  });
  std::sort(families_.begin(), families_.end(),
            [](const Family& a, const Family& b) { return a.name > b.name; });
}

int Listing::NextVersion(Family& family) {
  const bool is_first = last_number_ == INT_MAX;
  if (place_.spec.version != "*") {
    last_number_ = is_first ? family.Chosen(place_.spec.version) : 0;
    return last_number_;
  }
  // Erasing the newest version moves the next.
  const int number = family.Below(last_number_);
  struct stat64 facts {};
  if (number != 0 && number != family.plain_number &&
      lstat64(family.PathOf(number).c_str(), &facts) != 0) {
    family = LoadFamily(directory_, std::string(family.name), Match::kCaseSensitive);
  }
  last_number_ = family.Below(last_number_);
  return last_number_;
}

}  // namespace starlet::files
