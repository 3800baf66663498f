#include "verbs/library/update.h"

#include <fcntl.h>
#include <linux/limits.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "base/ascii.h"
#include "sources/files.h"

namespace starlet::librarian {
namespace {

// They hold the file's version and record format.
void CopyAttributes(int from, int to) {
  std::string names(XATTR_LIST_MAX, '\0');
  names.resize(std::max<ssize_t>(flistxattr(from, names.data(), names.size()), 0));
  std::string value(XATTR_SIZE_MAX, '\0');
  for (std::size_t at = 0; at < names.size(); at = names.find('\0', at) + 1) {
    const ssize_t size = fgetxattr(from, &names[at], value.data(), value.size());
    if (size >= 0) fsetxattr(to, &names[at], value.data(), size, 0);
  }
}

}  // namespace

Update::Update(const client::FileName& name) : name_(name) {
  // The update that this one has waited for has put another file in that one's place.
  do {
    path_ = std::filesystem::canonical(client::LinuxPathOf(name.full()));
    locked_ = os::Open(path_, O_RDWR);
    if (!locked_ || TEMP_FAILURE_RETRY(flock(locked_.get(), LOCK_EX)) != 0) Fail(SHR$_OPENOUT);
  } while (os::IdOf(locked_.get()) != os::IdOf(path_));
}

void Update::Commit(std::string_view bytes) const {
  std::string temporary = sources::DirectoryOf(path_) + ".library-XXXXXX";
  const os::Fd file(mkostemp(temporary.data(), O_CLOEXEC));
  if (!file) Fail(SHR$_OPENOUT);
  CopyAttributes(locked_.get(), file.get());
  struct stat facts {};
  if (fstat(locked_.get(), &facts) == 0) {
    [[maybe_unused]] const int if_allowed = fchown(file.get(), facts.st_uid, facts.st_gid);
    fchmod(file.get(), facts.st_mode);
  }
  if (!os::WriteAll(file.get(), bytes) || fsync(file.get()) != 0 ||
      std::rename(temporary.c_str(), path_.c_str()) != 0) {
    const int error = errno;
    unlink(temporary.c_str());
    errno = error;
    Fail(SHR$_WRITEERR);
  }
}

void Update::Fail(std::uint32_t attempt) const {
  const Status status{errno == ENOSPC || errno == EDQUOT  ? RMS$_FUL
                      : errno == EACCES || errno == EPERM ? RMS$_PRV
                      : errno == EROFS                    ? RMS$_WLK
                                                          : std::uint32_t{RMS$_WER}};
  throw client::FileError{attempt, name_.shown(), status};
}

}  // namespace starlet::librarian
