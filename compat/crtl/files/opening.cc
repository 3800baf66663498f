#include "crtl/files/opening.h"

#include <dirent.h>
#include <fcntl.h>
#include <starlet_files.h>
#include <starlet_runtime.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <optional>
#include <string_view>

#include "base/ascii.h"
#include "base/describe.h"
#include "crtl/crtl.h"
#include "crtl/files/path.h"
#include "crtl/files/record_io.h"
#include "crtl/files/record_stream.h"
#include "crtl/files/rms_name.h"
#include "crtl/files/rms_options.h"

namespace starlet::crtl {
namespace {

// These files are open already, and a second opening shares their position.
std::optional<int> StandardDescriptor(std::string_view name, int flags) {
  if (name.ends_with(':')) name.remove_suffix(1);
  if (EqualsCaseBlind(name, "SYS$INPUT")) return STDIN_FILENO;
  if (EqualsCaseBlind(name, "SYS$OUTPUT")) return STDOUT_FILENO;
  if (EqualsCaseBlind(name, "SYS$ERROR")) return STDERR_FILENO;
  if (!EqualsCaseBlind(name, "SYS$COMMAND") && !EqualsCaseBlind(name, "TT")) return std::nullopt;
  return (flags & O_ACCMODE) == O_RDONLY ? STDIN_FILENO : STDOUT_FILENO;
}

// Whether the program has this file open, as when it reads X.DAT while it writes a new X.DAT.
bool IsInUse(std::string_view path) {
  struct stat64 file {};
  const bool names_descriptor =
      path.starts_with("/dev/std") || path.starts_with("/dev/fd/") || path.starts_with("/proc/");
  if (names_descriptor || stat64(path.data(), &file) != 0 || !S_ISREG(file.st_mode)) return false;
  DIR* const descriptors = opendir("/proc/self/fd");
  if (descriptors == nullptr) return false;
  bool found = false;
  while (const dirent64* const entry = readdir64(descriptors)) {
    struct stat64 other {};
    found |= fstatat64(dirfd(descriptors), entry->d_name, &other, 0) == 0 &&
             other.st_dev == file.st_dev && other.st_ino == file.st_ino;
  }
  closedir(descriptors);
  return found;
}

int CreateVersion(const char* name, const char* defaults, int flags, unsigned mode) {
  const dsc$descriptor_s spec = Describe(name);
  const dsc$descriptor_s default_spec = Describe(defaults);
  int descriptor = -1;
  const Status status(
      starlet$create_file(&spec, &default_spec, flags, mode, &descriptor, nullptr, nullptr));
  return status.ok() ? descriptor : Fail(status);
}

int OpenBytes(const Request& request, const Path& path, int flags) {
  // Programs pass 0 for the default protection.
  const unsigned mode = request.mode != 0 ? request.mode : DEFFILEMODE;
  if ((flags & (O_CREAT | O_TRUNC | O_EXCL)) != (O_CREAT | O_TRUNC)) {
    return open64(path.c_str(), flags, mode);
  }
  if (request.versioning == Versioning::kAlways && path.is_on_disk()) {
    return CreateVersion(request.name, request.options->default_name, flags, mode);
  }
  if (!IsInUse(path.c_str())) return open64(path.c_str(), flags, mode);
  char real[PATH_MAX];
  char spec[PATH_MAX];
  if (access(path.c_str(), W_OK) != 0 || realpath(path.c_str(), real) == nullptr) return -1;
  const Status respelled = Respell(real, 0, spec);
  return respelled.ok() ? CreateVersion(spec, "", flags, mode) : Fail(respelled);
}

// Gives a new file its attributes, and chooses between its bytes and its records.
Status ChooseMode(int descriptor, const char* name, int flags, const RmsOptions& options) {
  struct stat64 file {};
  if (fstat64(descriptor, &file) != 0 || !S_ISREG(file.st_mode)) return kNormal;
  FAB attributes{};
  const Status read(
      starlet$read_attributes(descriptor, (flags & O_TRUNC) == 0 ? name : nullptr, &attributes));
  const bool is_plain =
      read.ok() && attributes.fab$b_rfm == FAB$C_STMLF && attributes.fab$w_mrs == 0;
  if (file.st_size == 0 && (flags & O_CREAT) != 0 &&
      (is_plain ? options.has_attributes : (flags & O_TRUNC) != 0)) {
    attributes = options.fab;
    // Where Linux cannot keep attributes, bytes are still the right bytes.
    const Status written(starlet$write_attributes(descriptor, &attributes));
    if (RecordStream::IsNeeded(attributes, options.context)) TRY(written);
  } else if (read.ok() || access(name, R_OK) == 0) {
    // A file that may only be written keeps its attributes to itself, and is taken for plain.
    TRY(read);
  }
  const bool needs_records = RecordStream::IsNeeded(attributes, options.context);
  if (!needs_records && !options.is_temporary()) return kNormal;
  char path[PATH_MAX];
  if (!PathOfDescriptor(descriptor, path)) return Status{RMS$_FNF};
  if (!needs_records) return EraseVersion(path);
  RmsName version(path);
  return EnterRecordMode(descriptor, options.is_temporary() ? TRY(version.Next()) : path, flags,
                         options);
}

int Adopt(int descriptor, Status status) {
  if (status.ok()) return descriptor;
  close(descriptor);
  return Fail(status);
}

// A mailbox has no descriptor, so that of a pipe that leads nowhere stands for it.
int OpenMailbox(const Request& request, const char* device) {
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) return -1;
  close(ends[1]);
  LeaveRecordMode(ends[0]).Ignore();
  return Adopt(ends[0],
               EnterRecordMode(ends[0], device, request.flags & O_ACCMODE, *request.options));
}

int OpenPath(const Request& request, const Path& path, int flags) {
  if (path.mailbox() != nullptr) return OpenMailbox(request, path.mailbox());
  if (!path.ok()) return Fail(path.status());
  const int descriptor = OpenBytes(request, path, flags);
  if (descriptor < 0) return -1;
  LeaveRecordMode(descriptor).Ignore();
  return Adopt(descriptor, ChooseMode(descriptor, path.c_str(), flags, *request.options));
}

}  // namespace

int Open(const Request& request) {
  if (!request.options.ok()) return Fail(request.options.status());
  if (request.name == nullptr) return Fail(kAccVio);
  const RmsOptions& options = *request.options;
  int flags = request.flags;
  if (const auto standard = StandardDescriptor(request.name, flags)) return dup(*standard);
  if ((options.fab.fab$l_fop & FAB$M_CIF) != 0) flags &= ~O_TRUNC;

  // Unless its contents are to go, a file that exists is used, even as NAME;3 or in a search list.
  const bool may_create = (flags & O_CREAT) != 0;
  if (!may_create || (flags & O_TRUNC) == 0) {
    const Path existing(request.name, Path::kExisting, options.default_name);
    if (existing.ok() || !may_create) return OpenPath(request, existing, flags);
  }
  if (options.has_attributes) {
    const Status checked(starlet$write_attributes(-1, &options.fab));
    if (!checked.ok()) return Fail(checked);
  }
  return OpenPath(request, Path(request.name, Path::kCreate, options.default_name), flags);
}

}  // namespace starlet::crtl
