// Opening files by their VMS names.
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdarg>
#include <cstdio>
#include <cstring>
#include <optional>
#include <string_view>

#include "base/ascii.h"
#include "crtl/crtl.h"
#include "crtl/files/path.h"
#include "crtl/files/rms_options.h"
#include "crtl/files/versions.h"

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

int OpenPath(const Path& path, int flags, unsigned mode, const RmsOptions& options) {
  if (!path.ok()) return Fail(path.status());
  if ((flags & (O_TRUNC | O_EXCL)) == O_TRUNC && !SpareOpenVersion(path.c_str())) return -1;
  // Programs pass 0 for the default protection.
  const int descriptor = open64(path.c_str(), flags, mode != 0 ? mode : DEFFILEMODE);
  struct stat64 file {};
  if (descriptor >= 0 && options.temporary && fstat64(descriptor, &file) == 0 &&
      S_ISREG(file.st_mode)) {
    unlink(path.c_str());
  }
  return descriptor;
}

int Open(const char* name, int flags, unsigned mode, const Result<RmsOptions>& options) {
  if (!options.ok()) return Fail(options.status());
  if (name == nullptr) return Fail(kAccVio);
  if (const std::optional<int> standard = StandardDescriptor(name, flags)) return dup(*standard);
  if (options->keep_contents) flags &= ~O_TRUNC;

  // Unless its contents are to go, a file that exists is used, even as NAME;3 or in a search list.
  const bool may_create = (flags & O_CREAT) != 0;
  if (!may_create || (flags & O_TRUNC) == 0) {
    const Path existing(name, Path::kExisting, options->default_name);
    if (existing.ok() || !may_create) return OpenPath(existing, flags, mode, *options);
  }
  return OpenPath(Path(name, Path::kCreate, options->default_name), flags, mode, *options);
}

std::optional<int> FlagsFor(const char* mode) {
  const auto has = [&](char letter) { return std::strchr(mode, letter) != nullptr; };
  const int flags = (has('x') ? O_EXCL : 0) | (has('e') ? O_CLOEXEC : 0);
  const int writing = flags | O_CREAT | (has('+') ? O_RDWR : O_WRONLY);
  switch (ToLower(mode[0])) {
    case 'r':
      return flags | (has('+') ? O_RDWR : O_RDONLY);
    case 'w':
      return writing | O_TRUNC;
    case 'a':
      return writing | O_APPEND;
    default:
      return std::nullopt;
  }
}

// With `reused`, the file takes the place of that stream's.
std::FILE* OpenStream(const char* name, const char* mode, std::FILE* reused,
                      const Result<RmsOptions>& options) {
  const std::optional<int> flags = FlagsFor(mode);
  if (reused != nullptr) std::fflush(reused);
  const int descriptor = flags ? Open(name, *flags, 0, options) : Fail(kBadParam);
  if (descriptor < 0) return nullptr;

  const char access[] = {ToLower(mode[0]), (*flags & O_ACCMODE) == O_RDWR ? '+' : '\0', '\0'};
  // Only freopen can change a stream's mode, and it needs a name.
  std::FILE* const stream =
      reused == nullptr ? fdopen(descriptor, access) : freopen64("/dev/null", access, reused);
  if (stream != nullptr && fileno(stream) == descriptor) return stream;
  if (stream != nullptr) dup3(descriptor, fileno(stream), *flags & O_CLOEXEC);
  const int error = errno;
  close(descriptor);
  errno = error;
  return stream;
}

}  // namespace

// The options that follow the parameter `last`.
#define RMS_OPTIONS_AFTER(last)                                 \
  __extension__({                                               \
    std::va_list strings;                                       \
    va_start(strings, last);                                    \
    const Result<RmsOptions> options = ReadRmsOptions(strings); \
    va_end(strings);                                            \
    options;                                                    \
  })

STARLET_CRTL int __decc_open_extended(const char* name, int flags, unsigned mode, ...) {
  return Open(name, flags, mode, RMS_OPTIONS_AFTER(mode));
}

STARLET_CRTL int __decc_open(const char* name, int flags, unsigned mode) {
  return __decc_open_extended(name, flags, mode, nullptr);
}

STARLET_CRTL int __decc_creat_extended(const char* name, unsigned mode, ...) {
  return Open(name, O_WRONLY | O_CREAT | O_TRUNC, mode, RMS_OPTIONS_AFTER(mode));
}

STARLET_CRTL int __decc_creat(const char* name, unsigned mode) {
  return __decc_creat_extended(name, mode, nullptr);
}

STARLET_CRTL std::FILE* __decc_fopen_extended(const char* name, const char* mode, ...) {
  return OpenStream(name, mode, nullptr, RMS_OPTIONS_AFTER(mode));
}

STARLET_CRTL std::FILE* __decc_fopen(const char* name, const char* mode) {
  return __decc_fopen_extended(name, mode, nullptr);
}

STARLET_CRTL std::FILE* __decc_freopen_extended(const char* name, const char* mode,
                                                std::FILE* stream, ...) {
  if (name == nullptr) return freopen64(name, mode, stream);
  return OpenStream(name, mode, stream, RMS_OPTIONS_AFTER(stream));
}

STARLET_CRTL std::FILE* __decc_freopen(const char* name, const char* mode, std::FILE* stream) {
  return __decc_freopen_extended(name, mode, stream, nullptr);
}

}  // namespace starlet::crtl
