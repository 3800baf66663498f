#include "rms/file_resolver.h"

#include <rmsdef.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <utility>

#include "base/ascii.h"
#include "model/node.h"
#include "rms/file_lookup.h"
#include "text/file_spec.h"

namespace starlet {
namespace {

using Names = std::vector<std::string>;
using SearchList = std::vector<FileSpec>;

constexpr int kDeepestTranslation = 10;
// Nested search lists multiply.
constexpr std::size_t kLongestSearchList = 4096;
constexpr Status kTranslationError{RMS$_LNE};

void Append(Names& names, const Names& more) {
  names.insert(names.end(), more.begin(), more.end());
}

Result<std::string> AbsolutePath(std::string_view path) {
  if (path.find('\0') != path.npos) return Status{RMS$_SYN};
  if (path.starts_with('/')) return std::string(path);
  TakePrefix(path, "./");
  return TRY(WorkingDirectory()) + std::string(path);
}

bool HasPlace(const FileSpec& spec) { return spec.root || spec.directory; }

bool IsBareWord(const FileSpec& spec) {
  return spec.device.empty() && !HasPlace(spec) && !spec.type && spec.version.empty();
}

// Reads a logical name's value, or a default. A Linux directory becomes a root, so that both
// NAME:FILE and NAME:[SUB]FILE lie within it.
Result<FileSpec> ParseValue(std::string_view value, bool must_be_place) {
  if (!IsLinuxPath(value)) {
    FileSpec spec = TRY(ParseFileSpec(value));
    if (must_be_place && IsBareWord(spec)) std::swap(spec.device, spec.name);
    return spec;
  }
  std::string path = TRY(AbsolutePath(value));
  if (must_be_place || IsDirectory(path)) path += '/';
  FileSpec spec = FileSpecOfPath(path);
  spec.device.insert(0, "_");
  spec.root = std::exchange(spec.directory, std::nullopt)->names;
  spec.version.clear();
  return spec;
}

void FillFileName(FileSpec& spec, const FileSpec& from) {
  if (spec.name.empty()) spec.name = from.name;
  if (!spec.type) spec.type = from.type;
  if (spec.version.empty() && !from.version.empty()) {
    spec.version = from.version;
    spec.dotted_version = from.dotted_version;
  }
}

// Puts `value` in place of the logical name that is the device of `spec`.
Result<FileSpec> Substitute(FileSpec spec, const FileSpec& value) {
  spec.device = value.device;
  FillFileName(spec, value);
  if (value.directory) {
    // Two directories cannot both be meant, but a relative one can continue the other.
    if (spec.root || (spec.directory && !spec.directory->relative)) return Status{RMS$_DIR};
    const auto below = std::exchange(spec.directory, value.directory);
    if (below) Append(spec.directory->names, below->names);
  }
  if (value.root) {
    const auto below = std::exchange(spec.root, value.root);
    if (below) Append(*spec.root, *below);
  }
  return spec;
}

bool IsThisNode(const std::string& node, const Translator& translate) {
  if (node.empty() || node == "0") return true;
  const Names values = translate("SYS$NODE");
  std::string_view own = values.empty() ? std::string_view() : values[0];
  TakePrefix(own, "_");
  return NamesNode(node, NodeName(own.substr(0, own.find("::"))));
}

// Translates the device, or a specification that is one word, until no logical name is left. A
// leading underscore marks a name that is not to be translated.
Result<SearchList> Expand(FileSpec spec, const Translator& translate, int depth = 0) {
  if (!IsThisNode(spec.node, translate)) return Status{RMS$_NOD};
  const bool whole = IsBareWord(spec);
  const std::string logical_name = Upcase(whole ? spec.name : spec.device);
  const bool is_physical = logical_name.empty() || logical_name.starts_with('_');
  const Names values = is_physical ? Names{} : translate(logical_name);
  if (values.empty()) return SearchList{spec};
  if (depth == kDeepestTranslation) return kTranslationError;

  if (whole) spec = {};
  SearchList list;
  for (const std::string& value : values) {
    FileSpec parsed = TRY(ParseValue(value, HasPlace(spec) || !spec.name.empty()));
    for (const FileSpec& inner : TRY(Expand(std::move(parsed), translate, depth + 1))) {
      list.push_back(TRY(Substitute(spec, inner)));
    }
    if (list.size() > kLongestSearchList) return kTranslationError;
  }
  return list;
}

FileSpec WithDefaults(FileSpec spec, FileSpec defaults) {
  // A new file "job" with the default ".LOG" is job.log.
  if (defaults.type && spec.name != Upcase(spec.name)) defaults.type = Downcase(*defaults.type);
  FillFileName(spec, defaults);
  if (spec.root || (spec.directory && !spec.directory->relative)) return spec;
  if (spec.device.empty()) {
    spec.device = defaults.device;
    spec.root = defaults.root;
  }
  if (defaults.directory) {
    const auto below = std::exchange(spec.directory, defaults.directory);
    if (below) Append(spec.directory->names, below->names);
  }
  return spec;
}

bool IsUnitOf(std::string_view controller, std::string_view device) {
  return TakePrefix(device, controller) && ParseUnsigned(device).has_value();
}

Result<Names> DirectoryNames(const FileSpec& spec) {
  Names names = spec.root.value_or(Names{});
  if (!spec.root && (!spec.directory || spec.directory->relative)) {
    names = FileSpecOfPath(TRY(WorkingDirectory())).directory.value_or(DirectorySpec{}).names;
  }
  if (spec.directory) Append(names, spec.directory->names);
  return names;
}

Result<ResolvedFile> Locate(const FileSpec& spec, FileIntent intent) {
  std::string device = Upcase(spec.device);
  device.erase(0, device.find_first_not_of('_'));
  if (device == "NL" || device == "NLA" || device == "NLA0") return ResolvedFile{"/dev/null", ""};
  if (IsUnitOf("MBA", device) || IsUnitOf("TTA", device)) return ResolvedFile{"", device};
  if (!spec.device.empty() && device != kDisk && device != "SYS$DISK") return Status{RMS$_DEV};

  std::string directory = TRY(FindDirectory(TRY(DirectoryNames(spec))));
  if (!spec.name.empty() || !spec.type.value_or("").empty()) {
    return ResolvedFile{TRY(FindFile(directory, spec, intent)), ""};
  }
  if (directory.size() > 1) directory.pop_back();
  return ResolvedFile{directory, ""};
}

// A search goes on past a place that is absent. A new file goes to the first place.
bool EndsSearch(Status status, FileIntent intent) {
  return intent == FileIntent::kCreate ||
         (status != Status{RMS$_FNF} && status != Status{RMS$_DNF} && status != Status{RMS$_DEV});
}

}  // namespace

Result<std::string> WorkingDirectory() {
  char path[PATH_MAX];
  if (getcwd(path, sizeof path) == nullptr) return Status{RMS$_DNF};
  const std::string directory = path;
  return directory == "/" ? directory : directory + '/';
}

Result<ResolvedFile> ResolveFile(std::string_view spec, std::string_view default_spec,
                                 FileIntent intent, const Translator& translate) {
  // A string of fixed length arrives filled out with blanks.
  spec = TrimTrailingBlanks(spec);
  if (IsLinuxPath(spec)) {
    std::string path = TRY(AbsolutePath(spec));
    TRY(CheckPath(path, intent));
    return ResolvedFile{std::move(path), ""};
  }
  const SearchList places = TRY(Expand(TRY(ParseFileSpec(spec)), translate));
  const SearchList defaults = TRY(Expand(TRY(ParseValue(default_spec, false)), translate));
  Status failure{RMS$_FNF};
  for (const FileSpec& place : places) {
    for (const FileSpec& fallback : defaults) {
      Result<ResolvedFile> file = Locate(WithDefaults(place, fallback), intent);
      if (file.ok() || EndsSearch(file.status(), intent)) return file;
      failure = file.status();
    }
  }
  return failure;
}

}  // namespace starlet
