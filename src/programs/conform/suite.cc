#include "suite.h"

#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_split.h>
#include <absl/strings/strip.h>
#include <dlfcn.h>
#include <fnmatch.h>

#include <algorithm>
#include <cstdlib>
#include <stdexcept>
#include <system_error>

namespace starlet::conform {
namespace {

namespace fs = std::filesystem;

fs::path FindLibrary(const fs::path& given) {
  for (const fs::path& path : {given, given / STARLET_SONAME, given / "lib" / STARLET_SONAME}) {
    if (fs::is_regular_file(path)) return fs::canonical(path);
  }
  throw std::runtime_error(absl::StrCat("there is no library at ", given.string()));
}

// The loader would pass over a file that it cannot use, and the suite would test the wrong build.
void CheckLoadable(const fs::path& library) {
  void* const handle = dlopen(library.c_str(), RTLD_LAZY | RTLD_LOCAL);
  if (handle == nullptr) throw std::runtime_error(dlerror());
  if (dlsym(handle, "sys$creprc") == nullptr) {
    throw std::runtime_error(absl::StrCat(library.string(), " does not export sys$creprc"));
  }
}

Case ParseCase(absl::string_view row) {
  const std::vector<std::string> fields = absl::StrSplit(row, '\t');
  int cpus = 0;
  int seconds = 0;
  if (fields.size() != 6 || !absl::SimpleAtoi(fields[4], &cpus) ||
      !absl::SimpleAtoi(fields[5], &seconds)) {
    throw std::runtime_error(absl::StrCat("cannot list the cases: ", row));
  }
  return {fields[0], fields[1], fields[2], fields[3], cpus, std::chrono::seconds(seconds)};
}

bool Matches(const Case& test, const std::string& selector) {
  const std::string lowered = absl::AsciiStrToLower(absl::StripAsciiWhitespace(selector));
  const std::string pattern(absl::StripPrefix(absl::StripPrefix(lowered, "sys$"), "$"));
  const std::string service = test.id.substr(0, test.id.find('.'));
  return pattern == service || pattern == service + 'w' ||
         fnmatch(pattern.c_str(), test.id.c_str(), 0) == 0;
}

}  // namespace

Suite::Suite() {
  const fs::path home = fs::read_symlink("/proc/self/exe").parent_path();
  program_ = home / "conformance";
  starlet_ = home.parent_path().parent_path() / "bin/starlet";
  std::string scratch = fs::absolute(fs::temp_directory_path()) / "starlet-conform.XXXXXX";
  if (mkdtemp(scratch.data()) == nullptr) {
    throw std::system_error(errno, std::generic_category(), "cannot make " + scratch);
  }
  scratch_ = scratch;
}

Suite::~Suite() {
  std::error_code ignored;
  fs::remove_all(scratch_, ignored);
}

void Suite::UseLibrary(const fs::path& given) {
  const fs::path library = FindLibrary(given);
  CheckLoadable(library);
  fs::create_symlink(library, scratch_ / STARLET_SONAME);
  const char* const search_path = std::getenv("LD_LIBRARY_PATH");
  const std::string rest = search_path && *search_path ? absl::StrCat(":", search_path) : "";
  setenv("LD_LIBRARY_PATH", (scratch_.string() + rest).c_str(), 1);

  // Most of the rules are the executive's, so a build brings its own if it has one.
  const fs::path its_starlet = library.parent_path().parent_path() / "bin/starlet";
  if (fs::exists(its_starlet)) starlet_ = its_starlet;
}

std::vector<Case> ParseCases(const std::string& listing) {
  std::vector<Case> cases;
  for (const absl::string_view row : absl::StrSplit(listing, '\n', absl::SkipEmpty())) {
    Case test = ParseCase(row);
    const auto last = std::ranges::find(cases.rbegin(), cases.rend(), test.service, &Case::service);
    cases.insert(last == cases.rend() ? cases.end() : last.base(), std::move(test));
  }
  if (cases.empty()) throw std::runtime_error("the suite lists no cases");
  return cases;
}

void Select(std::vector<Case>& cases, const std::vector<std::string>& selectors) {
  if (selectors.empty()) return;
  for (const std::string& selector : selectors) {
    if (std::ranges::none_of(cases, [&](const Case& test) { return Matches(test, selector); })) {
      throw std::runtime_error(absl::StrCat("no case matches '", selector, "'; try --list"));
    }
  }
  std::erase_if(cases, [&](const Case& test) {
    return std::ranges::none_of(selectors, [&](const auto& text) { return Matches(test, text); });
  });
}

}  // namespace starlet::conform
