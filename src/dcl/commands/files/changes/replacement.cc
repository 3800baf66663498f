#include "dcl/commands/files/changes/replacement.h"

#include <sys/stat.h>
#include <unistd.h>

#include <climits>
#include <cstdio>
#include <cstdlib>

#include "dcl/session/vms.h"
#include "os/file_error.h"
#include "rms/client/file_error.h"
#include "text/file_spec.h"

namespace starlet::dcl {

Replacement::Replacement(const std::string& spec) : spec_(spec) {
  const std::string path = Resolve(spec).value_or("");
  struct stat file {};
  if (lstat(path.c_str(), &file) != 0 || (!IsLinuxPath(spec) && !S_ISLNK(file.st_mode))) return;
  char real[PATH_MAX];
  if (!realpath(path.c_str(), real) || stat(real, &file) != 0 || !S_ISREG(file.st_mode)) return;
  target_ = real;
  mode_ = file.st_mode;
  if (eaccess(real, W_OK) != 0) FailWith(SHR$_OPENOUT);
  spec_ = target_.substr(0, target_.rfind('/')) + "/.copy-" + std::to_string(getpid());
}

Replacement::~Replacement() {
  if (!target_.empty()) unlink(spec_.c_str());
}

void Replacement::Commit(bool keeps_mode) const {
  if (target_.empty()) return;
  if (keeps_mode) chmod(spec_.c_str(), mode_ & ACCESSPERMS);
  if (std::rename(spec_.c_str(), target_.c_str()) != 0) FailWith(SHR$_CLOSEOUT);
}

void Replacement::FailWith(std::uint32_t attempt) const {
  throw client::FileError{attempt, target_, os::StatusOfErrno()};
}

}  // namespace starlet::dcl
