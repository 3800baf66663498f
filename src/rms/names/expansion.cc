#include "rms/names/expansion.h"

#include <rmsdef.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <set>
#include <utility>

#include "base/ascii.h"
#include "rms/names/translation.h"

namespace starlet::files {
namespace {

constexpr Status kBadDirectory{RMS$_DIR};

bool IsAsterisk(std::string_view field) { return field.size() == 1 && field[0] == kAnyRun; }

// A Linux path that is not a directory's takes no defaults.
bool IsComplete(const FileName& name) { return !name.linux_path.empty() && name.spec.type; }

void TakeFileName(FileName& name, FileSpec from) {
  FileSpec& spec = name.spec;
  // A new file "job" with the default ".LOG" is job.log.
  if (from.type && !name.case_sensitive && spec.name != Upcase(spec.name)) {
    from.type = Downcase(*from.type);
  }
  FillFileName(spec, from);
  if (!spec.name.empty() || spec.type) name.linux_path.clear();
}

// If `joins`, a relative directory continues the one in `from` and not the default directory.
void TakePlace(FileName& name, const FileName& from, bool joins) {
  FileSpec& spec = name.spec;
  const bool relative = spec.directory && spec.directory->relative;
  if (joins ? spec.root || (spec.directory && !relative) : relative) return;
  if (spec.device.empty() && !spec.root) {
    if (spec.node.empty()) {
      spec.node = from.spec.node;
      name.on_another_node = from.on_another_node;
    }
    spec.device = from.spec.device;
    spec.root = from.spec.root;
    name.concealed = from.concealed;
    name.from_search_list |= from.from_search_list;
  }
  if (from.spec.directory && (!spec.directory || relative)) {
    const auto below = std::exchange(spec.directory, from.spec.directory);
    std::vector<std::string>& names = spec.directory->names;
    if (below) names.insert(names.end(), below->names.begin(), below->names.end());
    name.from_search_list |= from.from_search_list;
  }
}

// [*] and [*...] are the related directory. After [A, a * is its next wild level and ... the rest.
Status SubstituteDirectory(DirectorySpec& directory, const FileSpec& related, int wild_level) {
  std::vector<std::string>& names = directory.names;
  const auto wild = std::find_if(names.begin(), names.end(), IsWildDirectoryName);
  if (wild == names.end() || !related.directory) return kNormal;
  const std::vector<std::string> pattern(wild, names.end());
  names.erase(wild, names.end());
  const std::vector<std::string>& source = related.directory->names;
  if (names.empty() && !directory.relative && IsAsterisk(pattern[0]) &&
      (pattern.size() == 1 || (pattern.size() == 2 && pattern[1] == DirectorySpec::kEllipsis))) {
    directory = *related.directory;
    return kNormal;
  }
  auto next = wild_level < 0 || wild_level > std::ssize(source) ? source.end()
                                                                : source.begin() + wild_level;
  for (const std::string& part : pattern) {
    const bool is_ellipsis = part == DirectorySpec::kEllipsis;
    if (!is_ellipsis && !IsAsterisk(part)) return kBadDirectory;
    const auto end = is_ellipsis || next == source.end() ? source.end() : next + 1;
    names.insert(names.end(), next, end);
    next = end;
  }
  return kNormal;
}

Status TakeForOutput(FileName& name, const FileSpec& related, int wild_level) {
  FileSpec& spec = name.spec;
  if (IsAsterisk(spec.name)) spec.name.clear();
  if (spec.type && IsAsterisk(*spec.type)) spec.type.reset();
  if (spec.version == "*") {
    spec.version = related.version;
    spec.dotted_version = false;
  }
  FillFileName(spec, {.name = related.name, .type = related.type});
  if (!spec.name.empty() || spec.type) name.linux_path.clear();
  return spec.directory ? SubstituteDirectory(*spec.directory, related, wild_level) : kNormal;
}

// Each name with each of `defaults`. A search list that adds nothing does not repeat a name.
Result<Places> Combine(const Places& names, const Places& defaults,
                       const std::function<void(FileName&, const FileName&)>& take) {
  Places combined;
  for (const FileName& name : names) {
    std::set<std::string> seen;
    for (const FileName& from : defaults) {
      FileName filled = name;
      if (!IsComplete(name)) take(filled, from);
      if (defaults.size() > 1 && !seen.insert(FormatFileSpec(filled.spec)).second) continue;
      combined.push_back(std::move(filled));
    }
    if (combined.size() > kLongestSearchList) return Status{RMS$_LNE};
  }
  return combined;
}

std::string PhysicalDevice(std::string_view written) {
  TakeWhile(written, [](char c) { return c == '_'; });
  std::string device = Upcase(written);
  if (device == "NL" || device == "NLA") return "NLA0";
  return device.empty() || device == "SYS$DISK" ? std::string(kDisk) : device;
}

// Makes the directory absolute, with no "-" left in it. In a root, the default is the root itself.
Status Settle(FileName& name, bool may_leave_root) {
  FileSpec& spec = name.spec;
  spec.device = PhysicalDevice(spec.device);
  if (name.is_record_device() || (name.on_another_node && !spec.directory)) return kNormal;
  const DirectorySpec given = spec.directory.value_or(DirectorySpec{.relative = true});
  spec.directory = given.relative && !spec.root ? FileSpecOfPath(TRY(WorkingDirectory())).directory
                                                : DirectorySpec();
  std::vector<std::string>& names = spec.directory->names;
  for (const std::string& part : given.names) {
    if (part != DirectorySpec::kParent) {
      names.push_back(part);
      continue;
    }
    if (names.empty() && spec.root && may_leave_root) {
      names = *std::exchange(spec.root, std::nullopt);
      name.concealed.clear();
    }
    if (names.empty() || IsWildDirectoryName(names.back())) return kBadDirectory;
    names.pop_back();
  }
  return kNormal;
}

}  // namespace

Result<Places> Expand(const NameRequest& request, const Translator& translate) {
  const bool joins = request.joins_directories;
  const Clash clash = joins ? Clash::kJoinsOrFails : Clash::kFails;
  const auto defaults_in = [&](const std::string& text) {
    return Translate(text, joins ? clash : Clash::kValueYields, translate);
  };
  Places places = TRY(Translate(request.spec, clash, translate));
  for (FileName& name : places) {
    const FileSpec& spec = name.spec;
    name.given = {!spec.device.empty(), spec.directory.has_value(), !spec.name.empty(),
                  spec.type.has_value(), spec.has_version() && name.linux_path.empty()};
    name.case_sensitive = request.case_sensitive;
  }

  if (!request.default_spec.empty()) {
    places = TRY(Combine(places, TRY(defaults_in(request.default_spec)),
                         [&](FileName& name, const FileName& from) {
                           const bool is_empty = name.spec == FileSpec();
                           TakePlace(name, from, joins);
                           TakeFileName(name, from.spec);
                           if (is_empty) name.linux_path = from.linux_path;
                         }));
  }

  for (const std::string& text : request.related) {
    const Places related = TRY(defaults_in(text));
    if (request.output) {
      for (FileName& name : places) {
        if (!IsComplete(name))
          TRY(TakeForOutput(name, related[0].spec, request.related_wild_level));
      }
      break;
    }
    places = TRY(Combine(places, related, [](FileName& name, const FileName& from) {
      TakePlace(name, from, false);
      TakeFileName(name, {.name = from.spec.name, .type = from.spec.type});
    }));
  }

  const auto lacks_device = [](const FileName& name) { return name.spec.device.empty(); };
  if (std::any_of(places.begin(), places.end(), lacks_device)) {
    places = TRY(
        Combine(places, TRY(defaults_in("SYS$DISK:")), [&](FileName& name, const FileName& from) {
          if (lacks_device(name))
            TakePlace(name, from, name.spec.directory && name.spec.directory->relative);
        }));
  }
  for (FileName& name : places) TRY(Settle(name, joins));
  return places;
}

Result<std::string> WorkingDirectory() {
  char path[PATH_MAX];
  if (getcwd(path, sizeof path) == nullptr) return Status{RMS$_DNF};
  const std::string directory = path;
  return directory == "/" ? directory : directory + '/';
}

}  // namespace starlet::files
