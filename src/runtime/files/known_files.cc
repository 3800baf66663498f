#include "runtime/files/known_files.h"

#include <rmsdef.h>
#include <sys/stat.h>

#include <map>
#include <optional>
#include <utility>

#include "rms/names/linux_names.h"
#include "runtime/image/image_local.h"

namespace starlet {
namespace {

constexpr std::size_t kFilesRemembered = 10'000;

struct KnownFiles {
  std::map<files::Fid, std::string> recent;
  std::map<files::Fid, std::string> earlier;
};
constinit ImageLocal<KnownFiles> known_files;

std::optional<files::Fid> FidAt(const std::string& path) {
  struct stat64 facts {};
  if (stat64(path.c_str(), &facts) != 0 && lstat64(path.c_str(), &facts) != 0) return std::nullopt;
  return files::FidOf(facts.st_dev, facts.st_ino);
}

Result<std::string> LastPathOf(const files::Fid& id) {
  const ImageLock lock;
  for (const auto* paths : {&known_files->recent, &known_files->earlier}) {
    if (const auto found = paths->find(id); found != paths->end()) return found->second;
  }
  return Status{RMS$_FNF};
}

}  // namespace

Result<files::Fid> IdentifyFile(const std::string& path) {
  const std::optional<files::Fid> id = FidAt(path);
  if (!id) return Status{RMS$_FNF};
  const ImageLock lock;
  KnownFiles& known = *known_files;
  if (known.recent.size() == kFilesRemembered) known.earlier = std::exchange(known.recent, {});
  known.recent[*id] =
      path.substr(0, path.size() - (path.size() > 1 && path.ends_with('/') ? 1 : 0));
  return *id;
}

Result<std::string> PathOfFid(const files::Fid& id) {
  const std::string last = TRY(LastPathOf(id));
  if (FidAt(last) == id) return last;
  const std::string entry = files::EntryOfPath(last);
  const files::Family family =
      files::LoadFamily(files::DirectoryOfPath(last), std::string(files::SplitEntry(entry).file()),
                        files::Match::kCaseSensitive);
  for (int number = family.highest(); number != 0; number = family.Below(number)) {
    if (FidAt(family.PathOf(number)) == id) return family.PathOf(number);
  }
  return Status{RMS$_FNF};
}

}  // namespace starlet
