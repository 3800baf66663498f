#include "sources/files.h"

#include <sys/stat.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "base/ascii.h"
#include "os/installation.h"
#include "rms/names/file_resolver.h"
#include "text/file_spec.h"

namespace starlet::sources {
namespace {

[[noreturn]] void Fail(const std::string& path) {
  throw Failure(path + ": " + std::strerror(errno));
}

// A Linux path is taken exactly as it is spelled, so "SYS/Types.h" is put as [.SYS]Types.h.
std::string AsFileSpec(std::string_view name) {
  if (!IsLinuxPath(name)) return std::string(name);
  const std::filesystem::path path = std::filesystem::path(name).lexically_normal();
  FileSpec place{.directory = DirectorySpec{.relative = path.is_relative()}};
  for (const auto& part : path.parent_path().relative_path()) {
    place.directory->names.push_back(part);
  }
  return FormatFileSpec(place) + path.filename().string();
}

std::vector<Equivalence> TranslateFromEnvironment(std::string_view name) {
  const char* value = std::getenv(std::string(name).c_str());
  return value == nullptr ? std::vector<Equivalence>() : std::vector<Equivalence>{{value}};
}

}  // namespace

std::string ReadFile(const std::string& path) {
  std::FILE* file = std::fopen(path.c_str(), "rbe");
  if (file == nullptr) Fail(path);
  std::string text;
  char buffer[1 << 16];
  while (const size_t count = std::fread(buffer, 1, sizeof buffer, file)) {
    text.append(buffer, count);
  }
  const bool failed = std::ferror(file) != 0;
  if (std::fclose(file) != 0 || failed) Fail(path);
  return text;
}

void WriteFile(const std::string& path, std::string_view text) {
  std::FILE* file = std::fopen(path.c_str(), "wbe");
  if (file == nullptr) Fail(path);
  const bool failed = std::fwrite(text.data(), 1, text.size(), file) != text.size();
  if (std::fclose(file) != 0 || failed) Fail(path);
}

void Print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    Fail("standard output");
  }
}

bool IsFile(const std::string& path) {
  struct stat facts {};
  return stat(path.c_str(), &facts) == 0 && S_ISREG(facts.st_mode);
}

std::string DirectoryOf(std::string_view path) {
  return std::string(path.substr(0, path.rfind('/') + 1));
}

std::string_view NameOf(std::string_view path) {
  path.remove_prefix(path.find_last_of("/]>:") + 1);
  return path.substr(0, path.rfind(';'));
}

std::string StemOf(std::string_view path) {
  const std::string_view name = NameOf(path);
  return std::string(name.substr(0, name.rfind('.')));
}

std::string TypeOf(std::string_view path) {
  return Downcase(NameOf(path).substr(StemOf(path).size()));
}

std::optional<std::string> Find(const std::string& directory, std::string_view name) {
  const std::string prefix =
      directory.empty() || directory.ends_with('/') ? directory : directory + '/';
  const std::string exact = (name.starts_with('/') ? "" : prefix) + std::string(name);
  if (IsFile(exact)) return exact;

  const Result<ResolvedFile> file = ResolveFile(AsFileSpec(name), prefix.empty() ? "./" : prefix,
                                                FileIntent::kExisting, TranslateFromEnvironment);
  if (!file.ok() || !IsFile((*file).path)) return std::nullopt;
  if (prefix.starts_with('/') || name.starts_with('/')) return (*file).path;
  return std::filesystem::path((*file).path).lexically_proximate(std::filesystem::current_path());
}

Installation Installation::OfThisProgram() {
  static const std::string root = os::InstalledPath("");
  return {root};
}

}  // namespace starlet::sources
