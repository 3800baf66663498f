#include "rms/names/linux_names.h"

#include <rmsdef.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <utility>

#include "base/ascii.h"
#include "rms/names/translation.h"

namespace starlet::files {

std::string EntryOf(const FileSpec& spec) {
  return spec.type && !spec.type->empty() ? spec.name + '.' + *spec.type : spec.name;
}

std::optional<FileSpec> AsLinuxReadsIt(const FileSpec& spec) {
  if (!spec.dotted_version || spec.version == "*") return std::nullopt;
  FileSpec whole = spec;
  whole.name = EntryOf(spec);
  whole.type = std::exchange(whole.version, "");
  whole.dotted_version = false;
  return whole;
}

Match MatchOf(const FileName& name) {
  if (!name.linux_path.empty()) return Match::kLiteral;
  return name.case_sensitive ? Match::kCaseSensitive : Match::kCaseBlind;
}

void NameAfterEntry(FileSpec& spec, std::string_view entry, bool is_directory) {
  const std::size_t period = is_directory || entry.ends_with('.') ? entry.npos : entry.rfind('.');
  spec.name = entry.substr(0, period);
  spec.type = is_directory ? kDirectoryType : period == entry.npos ? "" : entry.substr(period + 1);
}

FoundFile VersionOf(const Family& family, int number, FileName place) {
  const bool is_plain = number == family.plain_number;
  FoundFile file{
      .name = std::move(place),
      .path = family.PathOf(number),
      .version = number,
      .inode = is_plain && family.plain == Family::Plain::kRegular ? family.plain_inode : 0,
      .is_directory = family.plain == Family::Plain::kDirectory};
  FileSpec& spec = file.name.spec;
  NameAfterEntry(spec, family.name, file.is_directory);
  spec.version = std::to_string(number);
  spec.dotted_version = spec.blank_version = false;
  file.name.has_twin = family.has_twin;
  return file;
}

std::optional<std::string> FindSubdirectory(const std::string& parent, const std::string& name,
                                            Match match) {
  if (IsDirectory(parent + name)) return parent + name;
  if (match != Match::kCaseBlind) return std::nullopt;
  for (const std::string& spelling : {Downcase(name), Upcase(name)}) {
    if (spelling != name && IsDirectory(parent + spelling)) return parent + spelling;
  }
  std::vector<std::string> spellings = KinOf(parent, name).mixed_case;
  std::sort(spellings.rbegin(), spellings.rend());
  for (const std::string& spelling : spellings) {
    if (IsDirectory(parent + spelling)) return parent + spelling;
  }
  return std::nullopt;
}

Status Missing(const std::string& directory, Status not_found) {
  return eaccess(directory.c_str(), X_OK) != 0 && errno == EACCES ? Status{RMS$_PRV} : not_found;
}

}  // namespace starlet::files
