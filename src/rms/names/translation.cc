#include "rms/names/translation.h"

#include <rmsdef.h>
#include <sys/stat.h>

#include <climits>
#include <cstdlib>
#include <utility>

#include "base/ascii.h"
#include "model/node.h"

namespace starlet::files {
namespace {

constexpr int kDeepestTranslation = 10;

// A Linux directory acts as a root while names are translated, so that both NAME:FILE and
// NAME:[SUB]FILE lie within it.
struct Translated {
  FileName name;
  bool linux_root = false;
};

bool HasPlace(const FileSpec& spec) { return spec.root || spec.directory; }

bool IsBareWord(const FileSpec& spec) {
  return spec.device.empty() && !HasPlace(spec) && !spec.type && !spec.has_version() &&
         !IsWildName(spec.name);
}

void AppendNames(std::vector<std::string>& names, const std::vector<std::string>& more) {
  names.insert(names.end(), more.begin(), more.end());
}

// Only Linux knows where ".." leads after a symbolic link.
std::string WithoutParents(const std::string& path) {
  const std::size_t last = path.rfind("/../");
  char real[PATH_MAX];
  if (last == path.npos || realpath(path.substr(0, last + 3).c_str(), real) == nullptr) return path;
  return real + path.substr(last + 3);
}

Result<Translated> ReadValue(std::string_view value, bool must_be_place) {
  Translated read;
  FileSpec& spec = read.name.spec;
  if (!IsLinuxPath(value)) {
    spec = TRY(ParseFilePattern(value));
    if (must_be_place && IsBareWord(spec)) std::swap(spec.device, spec.name);
    return read;
  }
  const std::string path = read.name.linux_path = TRY(AbsolutePath(value));
  spec = FileSpecOfPath(WithoutParents(must_be_place || IsDirectory(path) ? path + '/' : path));
  spec.device.insert(0, "_");
  spec.root = std::exchange(spec.directory, std::nullopt)->names;
  spec.version.clear();
  spec.blank_version = spec.type.has_value();
  read.linux_root = true;
  return read;
}

bool IsThisNode(const std::string& node, const Translator& translate) {
  if (node.empty() || node == "0") return true;
  const std::vector<Equivalence> values = translate("SYS$NODE");
  std::string_view own = values.empty() ? std::string_view() : values[0].text;
  TakePrefix(own, "_");
  return NamesNode(node, NodeName(own.substr(0, own.find("::"))));
}

class Translation {
 public:
  Translation(Clash clash, const Translator& translate) : clash_(clash), translate_(translate) {}

  // Translates the device, or a specification that is one word, until no logical name is left. A
  // leading underscore marks a name that is not to be translated.
  Result<std::vector<Translated>> Follow(Translated given, int depth = 0) const {
    FileSpec& spec = given.name.spec;
    given.name.on_another_node = !IsThisNode(spec.node, translate_);
    const bool whole = IsBareWord(spec);
    const std::string logical_name = Upcase(whole ? spec.name : spec.device);
    const bool is_physical =
        logical_name.empty() || logical_name.starts_with('_') || given.name.on_another_node;
    const auto values = is_physical ? std::vector<Equivalence>() : translate_(logical_name);
    if (values.empty()) return std::vector{std::move(given)};
    if (depth == kDeepestTranslation) return Status{RMS$_LNE};

    if (whole) spec.name.clear();
    std::vector<Translated> list;
    for (const Equivalence& value : values) {
      const bool conceals = (value.attributes & LNM$M_CONCEALED) != 0;
      Translated read =
          TRY(ReadValue(value.text, conceals || HasPlace(spec) || !spec.name.empty()));
      std::vector<Translated> inner{read};
      if ((value.attributes & LNM$M_TERMINAL) == 0) inner = TRY(Follow(std::move(read), depth + 1));
      for (Translated& one : inner) {
        if (conceals && !one.name.spec.directory) one.name.concealed = logical_name;
        one.name.from_search_list |= values.size() > 1;
        list.push_back(TRY(Substitute(spec, std::move(one))));
      }
      if (list.size() > kLongestSearchList) return Status{RMS$_LNE};
    }
    return list;
  }

 private:
  // Puts `value` in place of the logical name that is the device of `spec`.
  Result<Translated> Substitute(FileSpec spec, Translated value) const {
    const FileSpec& from = value.name.spec;
    if (HasPlace(spec) || !spec.name.empty() || spec.type || spec.has_version()) {
      value.name.linux_path.clear();
    }
    if (spec.root) value.name.concealed.clear();
    if (spec.node.empty()) spec.node = from.node;
    spec.device = from.device;
    FillFileName(spec, from);
    if (from.directory) TRY(MergeDirectory(spec, *from.directory));
    if (from.root) {
      const auto below = std::exchange(spec.root, from.root);
      if (below) AppendNames(*spec.root, *below);
    }
    value.name.spec = std::move(spec);
    return value;
  }

  Status MergeDirectory(FileSpec& spec, const DirectorySpec& values) const {
    if (!HasPlace(spec)) {
      spec.directory = values;
    } else if (clash_ == Clash::kJoinsOrFails && !spec.root && spec.directory->relative) {
      const DirectorySpec below = *std::exchange(spec.directory, values);
      AppendNames(spec.directory->names, below.names);
    } else if (clash_ != Clash::kValueYields) {
      return Status{RMS$_DIR};
    }
    return kNormal;
  }

  Clash clash_;
  const Translator& translate_;
};

}  // namespace

Result<Places> Translate(std::string_view text, Clash clash, const Translator& translate) {
  // A string of fixed length arrives filled out with blanks.
  Translated given = TRY(ReadValue(TrimTrailingBlanks(text), false));
  Places places;
  for (Translated& one : TRY(Translation(clash, translate).Follow(std::move(given)))) {
    FileSpec& spec = one.name.spec;
    // To RMS it is an ordinary directory from here on, and is shown as one.
    if (one.linux_root && one.name.concealed.empty() && clash != Clash::kJoinsOrFails) {
      if (spec.directory) AppendNames(*spec.root, spec.directory->names);
      spec.directory = DirectorySpec{.names = *std::exchange(spec.root, std::nullopt)};
    }
    places.push_back(std::move(one.name));
  }
  return places;
}

std::vector<Equivalence> WithoutFileHeaders(std::vector<Equivalence> values) {
  constexpr std::string_view kPermanentFile{"\x1B\0", 2};
  for (Equivalence& value : values) {
    if (value.text.starts_with(kPermanentFile)) value.text.erase(0, 4);
  }
  return values;
}

Result<std::string> AbsolutePath(std::string_view linux_path) {
  if (linux_path.find('\0') != linux_path.npos) return Status{RMS$_SYN};
  if (linux_path.starts_with('/')) return std::string(linux_path);
  TakePrefix(linux_path, "./");
  return TRY(WorkingDirectory()) + std::string(linux_path);
}

bool IsDirectory(const std::string& path) {
  struct stat64 facts {};
  return stat64(path.c_str(), &facts) == 0 && S_ISDIR(facts.st_mode);
}

void FillFileName(FileSpec& spec, const FileSpec& from) {
  if (spec.name.empty()) spec.name = from.name;
  if (!spec.type) spec.type = from.type;
  if (spec.has_version()) return;
  spec.version = from.version;
  spec.dotted_version = from.dotted_version;
  spec.blank_version = from.blank_version;
}

}  // namespace starlet::files
