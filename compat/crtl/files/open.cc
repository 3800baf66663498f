// open, creat, fopen and freopen.
#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdarg>
#include <cstdio>
#include <cstring>
#include <optional>

#include "base/ascii.h"
#include "crtl/crtl.h"
#include "crtl/files/opening.h"
#include "crtl/files/record_io.h"

namespace starlet::crtl {
namespace {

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

// A stream that exists can use only a plain descriptor. It reads a copy of a file's records, and
// writes lines, which is how text records lie in a file.
int ForExistingStream(int descriptor, int flags) {
  if ((flags & O_ACCMODE) == O_RDONLY) return CopyIfInRecordMode(descriptor);
  const Status status = LeaveRecordModeForLines(descriptor);
  if (status.ok()) return descriptor;
  __decc_close(descriptor);
  return Fail(status);
}

// With `reused`, the file takes the place of that stream's.
std::FILE* OpenStream(const char* name, const char* mode, std::FILE* reused, Versioning versioning,
                      const Result<RmsOptions>& options) {
  const std::optional<int> flags = FlagsFor(mode);
  if (reused != nullptr && IsInRecordMode(fileno(reused))) return FailWithNull(kUnsupported);
  if (reused != nullptr) std::fflush(reused);
  int descriptor = flags ? Open({name, *flags, 0, versioning, options}) : Fail(kBadParam);
  if (descriptor >= 0 && reused != nullptr) descriptor = ForExistingStream(descriptor, *flags);
  if (descriptor < 0) return nullptr;

  const char access[] = {ToLower(mode[0]), (*flags & O_ACCMODE) == O_RDWR ? '+' : '\0', '\0'};
  // Only freopen can change a stream's mode, and it needs a name.
  std::FILE* const stream = reused == nullptr ? __decc_fdopen(descriptor, access)
                                              : freopen64("/dev/null", access, reused);
  if (stream != nullptr && fileno(stream) == descriptor) return stream;
  if (stream != nullptr) dup3(descriptor, fileno(stream), *flags & O_CLOEXEC);
  const int error = errno;
  __decc_close(descriptor);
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

#define OPENING_FUNCTIONS(prefix, versioning)                                                      \
  STARLET_CRTL int prefix##open_extended(const char* name, int flags, unsigned mode, ...) {        \
    return Open({name, flags, mode, versioning, RMS_OPTIONS_AFTER(mode)});                         \
  }                                                                                                \
  STARLET_CRTL int prefix##open(const char* name, int flags, unsigned mode) {                      \
    return prefix##open_extended(name, flags, mode, nullptr);                                      \
  }                                                                                                \
  STARLET_CRTL int prefix##creat_extended(const char* name, unsigned mode, ...) {                  \
    return Open({name, O_WRONLY | O_CREAT | O_TRUNC, mode, versioning, RMS_OPTIONS_AFTER(mode)});  \
  }                                                                                                \
  STARLET_CRTL int prefix##creat(const char* name, unsigned mode) {                                \
    return prefix##creat_extended(name, mode, nullptr);                                            \
  }                                                                                                \
  STARLET_CRTL std::FILE* prefix##fopen_extended(const char* name, const char* mode, ...) {        \
    return OpenStream(name, mode, nullptr, versioning, RMS_OPTIONS_AFTER(mode));                   \
  }                                                                                                \
  STARLET_CRTL std::FILE* prefix##fopen(const char* name, const char* mode) {                      \
    return prefix##fopen_extended(name, mode, nullptr);                                            \
  }                                                                                                \
  STARLET_CRTL std::FILE* prefix##freopen_extended(const char* name, const char* mode,             \
                                                   std::FILE* stream, ...) {                       \
    if (name == nullptr) return freopen64(name, mode, stream);                                     \
    return OpenStream(name, mode, stream, versioning, RMS_OPTIONS_AFTER(stream));                  \
  }                                                                                                \
  STARLET_CRTL std::FILE* prefix##freopen(const char* name, const char* mode, std::FILE* stream) { \
    return prefix##freopen_extended(name, mode, stream, nullptr);                                  \
  }

OPENING_FUNCTIONS(__decc_, Versioning::kIfOpen)
OPENING_FUNCTIONS(__decc_vms_, Versioning::kAlways)

}  // namespace starlet::crtl
