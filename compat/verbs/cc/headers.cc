#include "verbs/cc/headers.h"

#include <algorithm>

#include "base/ascii.h"
#include "sources/files.h"
#include "verbs/frame/files.h"
#include "verbs/frame/messages.h"

namespace starlet::cc {
namespace {

using dialect::Include;

constexpr int kDeepestTranslation = 10;

bool IsVmsForm(std::string_view text) {
  return text.find_first_of(":[<") != std::string_view::npos;
}

// A specification that makes no sense names no file: the #include may not even be compiled.
std::optional<std::string> PathOf(const std::string& spec, const std::string& defaults = {}) {
  try {
    return client::LinuxPathOf(spec, defaults);
  } catch (const client::FileError&) {
    return std::nullopt;
  }
}

template <typename T>
void Append(std::vector<T>& to, const std::vector<T>& more) {
  to.insert(to.end(), more.begin(), more.end());
}

}  // namespace

// A directory in VMS's form, or in UNIX's, where the first name may be a logical name.
HeaderSearch::Places HeaderSearch::PlacesOf(const std::string& text, int depth) {
  const bool is_unix = text.find('/') != std::string::npos || text == "." || text == "..";
  std::string_view rest = text;
  const bool is_absolute = TakePrefix(rest, "/");
  const std::string_view first =
      TakeWhile(rest, [&](char c) { return c != (is_unix ? '/' : ':'); });
  TakePrefix(rest, is_unix ? "/" : ":");

  Places places;
  for (const std::string& value :
       depth < kDeepestTranslation ? verbs::EquivalencesOf(first) : std::vector<std::string>()) {
    // Each element of a search list is a place.
    const bool is_root = value.ends_with(".]");
    const std::string whole = !is_unix  ? value + std::string(rest)
                              : is_root ? value + "[000000]"
                                        : value;
    for (Place& place : PlacesOf(whole, depth + 1)) {
      if (is_unix && !rest.empty()) place.below += std::string(rest) + '/';
      places.push_back(std::move(place));
    }
  }
  if (is_unix && (places.empty() || !is_absolute)) {
    places.insert(places.begin(), {is_absolute ? "/" : "./", text.substr(is_absolute) + '/'});
  } else if (places.empty()) {
    try {
      places.push_back({client::LinuxPathOf(client::ParseSyntax({text}).place()) + '/'});
    } catch (const client::FileError&) {
      // A place that does not exist holds no headers.
    }
  }
  return places;
}

HeaderSearch::HeaderSearch(const Unit& unit)
    : nesting_(unit.Text("NESTED_INCLUDE_DIRECTORY")),
      adds_type_(!unit.Negates("ASSUME.HEADER_TYPE_DEFAULT")) {
  for (const cld::Command& file : unit.files()) {
    if (file.Has("LIBRARY")) AddLibrary(file.Parameter(0));
  }
  bool is_conventional = true;
  for (const std::string& place : unit.List("INCLUDE_DIRECTORY")) {
    is_conventional &= !place.empty();
    if (!place.empty()) Append(given_, PlacesOf(place));
  }
  if (!is_conventional) return;

  const std::string prefix = unit.is_cxx() ? "CXX$" : "DECC$";
  const auto places_of = [&](const char* name) {
    return verbs::EquivalencesOf(prefix + name).empty() ? Places() : PlacesOf(prefix + name + ':');
  };
  for_quotes_ = places_of("USER_INCLUDE");
  for_angles_ = places_of("SYSTEM_INCLUDE");
  for (const std::string& spec : verbs::EquivalencesOf(prefix + "TEXT_LIBRARY")) AddLibrary(spec);
}

void HeaderSearch::AddLibrary(const std::string& spec) {
  // The system's headers are files here.
  const std::string name = Upcase(sources::StemOf(spec));
  const bool is_systems =
      name == "SYS$STARLET_C" || name == "SYS$LIB_C" || name == "DECC$RTLDEF" || name == "VAXCDEF";
  if (is_systems && !PathOf(spec, ".TLB")) return;
  const verbs::InputFile file = verbs::ReadInput({spec, ".TLB"});
  modules::Library library = verbs::LibraryIn(file);
  if (library.type != modules::LibraryType::kText) {
    throw verbs::Refusal{"NOTTXTLIB", file.name.shown() + " is not a text library"};
  }
  libraries_.emplace_back(file.path, std::move(library));
}

std::optional<std::string> HeaderSearch::FindFile(const std::string& name,
                                                  const Places& places) const {
  const std::string type = adds_type_ && sources::TypeOf(name).empty() ? ".h" : "";
  const auto find_in = [&](const Places& some,
                           const std::string& file) -> std::optional<std::string> {
    for (const std::string& spelling : {file + type, file}) {
      for (const auto& [directory, below] : some) {
        const bool is_whole = IsVmsForm(file) || file.starts_with('/');
        if (auto path = sources::Find(directory, is_whole ? spelling : below + spelling))
          return path;
      }
      if (type.empty()) break;
    }
    return std::nullopt;
  };
  // The name may be a logical name, or start with one.
  if (IsVmsForm(name) || !verbs::EquivalencesOf(name).empty()) {
    auto path = PathOf(name, adds_type_ ? ".H" : "");
    if (path && sources::IsFile(*path)) return path;
  }
  if (auto path = find_in(places, name)) return path;
  const std::size_t slash = name.rfind('/');
  const std::size_t start = name.starts_with('/');
  if (slash == std::string::npos || slash == 0 ||
      (start == 0 && verbs::EquivalencesOf(name.substr(0, name.find('/'))).empty()))
    return std::nullopt;
  return find_in(PlacesOf((name[0] == '/' ? "" : "/") + name.substr(0, slash)),
                 name.substr(slash + 1));
}

std::optional<driver::Source> HeaderSearch::FindModule(std::string_view name) const {
  for (const auto& [path, library] : libraries_) {
    for (const std::string& key : {std::string(sources::NameOf(name)), sources::StemOf(name)}) {
      if (const modules::Module* module = library.Find(key)) {
        return driver::Source{path + '(' + module->name + ')', module->contents};
      }
    }
  }
  return std::nullopt;
}

std::optional<driver::Source> HeaderSearch::Find(const Include& include,
                                                 const std::string& includer,
                                                 const std::string& primary) {
  const std::string name(include.name);
  if (include.form == Include::kBare) return FindModule(name);

  const bool is_quoted = include.form == Include::kQuoted;
  Places places;
  if (is_quoted && nesting_ != "NONE") {
    places.push_back({sources::DirectoryOf(nesting_ == "PRIMARY_FILE" ? primary : includer)});
  }
  Append(places, given_);
  if (is_quoted) Append(places, for_quotes_);
  Append(places, for_angles_);
  // VAX C looked in the default directory, and its procedures still rely on that.
  if (is_quoted && nesting_ != "NONE") places.push_back({"./"});

  const std::optional<std::string> path = FindFile(name, places);
  if (!path) return FindModule(name);
  return driver::Source{*path, sources::ReadFile(*path)};
}

}  // namespace starlet::cc
