#include "rms/versions/limits.h"

#include <rmsdef.h>

#include <cerrno>

#include "rms/versions/attribute.h"
#include "rms/versions/name_lock.h"
#include "rms/versions/steps.h"
#include "text/file_spec.h"

namespace starlet::files {
namespace {

Status MarkOrFail(const std::string& path, std::string_view name, VersionMark mark) {
  if (mark.limit < 0 || mark.limit > kHighestVersion) return kBadParam;
  if (WriteMark(path, name, mark)) return kNormal;
  if (errno != ENOTSUP) return NameFailure();
  return mark.limit == 0 ? kNormal : Status{RMS$_SUPPORT};
}

}  // namespace

Status SetFamilyLimit(const std::string& directory, const std::string& name, int limit) {
  const NameLock lock = TRY(NameLock::Take(directory, name));
  const Family family = Tidied(LoadFamily(directory, name, Match::kCaseSensitive));
  if (family.count() == 0) return Status{RMS$_FNF};
  if (family.plain > Family::Plain::kRegular) return Status{RMS$_SUPPORT};
  // Only a plain file's mark is read.
  if (!family.has_plain() && !Promote(family)) return NameFailure();
  return MarkOrFail(family.plain_path(), name, {family.highest(), limit});
}

Status SetDirectoryLimit(const std::string& directory, int limit) {
  return MarkOrFail(directory, "", {1, limit});
}

int DirectoryLimit(const std::string& directory) { return ReadMark(directory, "").limit; }

}  // namespace starlet::files
