// File names in VMS's style and in UNIX's.
#include <glob.h>
#include <starlet_runtime.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "crtl/crtl.h"
#include "crtl/features.h"
#include "crtl/files/path.h"
#include "crtl/files/rms_name.h"

namespace starlet::crtl {
namespace {

enum class Style { kUnix, kVms };
// The last argument of decc$to_vms, and what its routine is told.
enum Expectation { kEither, kFile, kDirectory };

using NameBuffer = char[PATH_MAX];

Style DefaultStyle() { return IsEnabled("DECC$FILENAME_UNIX_REPORT") ? Style::kUnix : Style::kVms; }
Style StyleAsked(int argument) { return argument != 0 ? Style::kVms : Style::kUnix; }

char* CopyOut(const char* name, char* buffer, size_t size, int error) {
  if (std::strlen(name) < size) return std::strcpy(buffer, name);  // NOLINT(*strcpy): it fits.
  errno = error;
  return nullptr;
}

char* NameOfDescriptor(int descriptor, char* buffer, Style style) {
  // DEC C's callers provide for the longest VMS file specification.
  constexpr size_t kRoom = 256;
  NameBuffer path;
  struct stat64 file {};
  if (fstat64(descriptor, &file) != 0 || !PathOfDescriptor(descriptor, path)) return nullptr;
  if (style == Style::kUnix) return CopyOut(path, buffer, kRoom, ENAMETOOLONG);
  if (!S_ISREG(file.st_mode) && descriptor <= STDERR_FILENO) {
    constexpr char kStreams[][12] = {"SYS$INPUT:", "SYS$OUTPUT:", "SYS$ERROR:"};
    return CopyOut(kStreams[descriptor], buffer, kRoom, 0);
  }
  RmsName version(path);
  if (const Result<std::string_view> name = version.Next(); name.ok()) {
    return CopyOut(name->data(), buffer, kRoom, ENAMETOOLONG);
  }
  NameBuffer spec;
  const Status status = Respell(path, 0, spec);
  return status.ok() ? CopyOut(spec, buffer, kRoom, ENAMETOOLONG) : FailWithNull(status);
}

char* DefaultDirectory(char* buffer, size_t size, Style style) {
  if (style == Style::kUnix) return getcwd(buffer, size);
  NameBuffer path;
  NameBuffer spec;
  if (getcwd(path, sizeof path) == nullptr) return nullptr;
  if (const Status status = Respell(path, STARLET$M_NAME_DIRECTORY, spec); !status.ok()) {
    return FailWithNull(status);
  }
  if (buffer != nullptr) return CopyOut(spec, buffer, size, ERANGE);
  const size_t room = std::max(size, std::strlen(spec) + 1);
  buffer = static_cast<char*>(std::malloc(room));
  return buffer == nullptr ? nullptr : CopyOut(spec, buffer, room, 0);
}

// Returns whether to go on, and counts the name if it could be translated.
bool OfferVmsName(const char* path, int (*action)(char*, int), int expected, int& count) {
  const Path existing(path, Path::kExisting);
  struct stat64 file {};
  const bool is_directory = expected == kDirectory || std::string_view(path).ends_with('/') ||
                            (expected == kEither && existing.ok() &&
                             stat64(existing.c_str(), &file) == 0 && S_ISDIR(file.st_mode));
  const bool has_device =
      !IsEnabled("DECC$DISABLE_TO_VMS_LOGNAME_TRANSLATION") && !LeadingDevice(path).empty();
  NameBuffer spec = "NLA0:";
  const unsigned flags =
      (is_directory ? STARLET$M_NAME_DIRECTORY : 0) | (has_device ? STARLET$M_NAME_DEVICE : 0);
  if (std::strcmp(path, "/dev/null") != 0 && !Respell(path, flags, spec).ok()) return true;
  ++count;
  return action == nullptr || action(spec, is_directory ? kDirectory : kFile) != 0;
}

}  // namespace

STARLET_CRTL char* __decc_getname(int descriptor, char* buffer) {
  return NameOfDescriptor(descriptor, buffer, Style::kUnix);
}
STARLET_CRTL char* __decc_vms_getname(int descriptor, char* buffer) {
  return NameOfDescriptor(descriptor, buffer, DefaultStyle());
}
STARLET_CRTL char* __decc_getname_extended(int descriptor, char* buffer, int style, ...) {
  return NameOfDescriptor(descriptor, buffer, StyleAsked(style));
}

STARLET_CRTL char* __decc_fgetname(std::FILE* stream, char* buffer) {
  return __decc_getname(fileno(stream), buffer);
}
STARLET_CRTL char* __decc_vms_fgetname(std::FILE* stream, char* buffer) {
  return __decc_vms_getname(fileno(stream), buffer);
}
STARLET_CRTL char* __decc_fgetname_extended(std::FILE* stream, char* buffer, int style, ...) {
  return NameOfDescriptor(fileno(stream), buffer, StyleAsked(style));
}

// For a module that declares them itself.
STARLET_CRTL char* getname(int descriptor, char* buffer, ...) {
  return __decc_getname(descriptor, buffer);
}
STARLET_CRTL char* fgetname(std::FILE* stream, char* buffer, ...) {
  return __decc_fgetname(stream, buffer);
}

STARLET_CRTL char* __decc_getcwd(char* buffer, size_t size) { return getcwd(buffer, size); }
STARLET_CRTL char* __decc_vms_getcwd(char* buffer, size_t size) {
  return DefaultDirectory(buffer, size, DefaultStyle());
}
STARLET_CRTL char* __decc_getcwd_extended(char* buffer, size_t size, int style, ...) {
  return DefaultDirectory(buffer, size, StyleAsked(style));
}

// These two return how many names they gave to `action`.
STARLET_CRTL int decc$to_vms(const char* path, int (*action)(char*, int), int expands, int expected,
                             ...) {
  int count = 0;
  if (path == nullptr || *path == '\0') return count;
  if (expands == 0 || std::strpbrk(path, "*?[") == nullptr) {
    OfferVmsName(path, action, expected, count);
    return count;
  }
  glob64_t matches{};
  if (glob64(path, 0, nullptr, &matches) != 0) return count;
  for (char** match = matches.gl_pathv; *match != nullptr; ++match) {
    const bool is_older_version = std::strchr(*match, ';') != nullptr;
    if (!is_older_version && !OfferVmsName(*match, action, expected, count)) break;
  }
  globfree64(&matches);
  return count;
}

STARLET_CRTL int decc$from_vms(const char* spec, int (*action)(char*), int expands, ...) {
  int count = 0;
  if (spec == nullptr || (expands == 0 && std::strpbrk(spec, "*%") != nullptr)) return count;
  RmsName search(spec);
  for (Result<std::string_view> name = search.Next(); name.ok(); name = search.Next()) {
    const Path path(name->data(), Path::kExisting);
    if (!path.ok()) continue;
    ++count;
    if (action != nullptr && action(const_cast<char*>(path.c_str())) == 0) break;
  }
  return count;
}

// The file need not exist. The result lasts until this thread's next call.
STARLET_CRTL char* decc$translate_vms(const char* spec) {
  static thread_local char* path;
  if (spec == nullptr || *spec == '\0') return nullptr;
  NameBuffer respelled;
  if (std::strchr(spec, '/') == nullptr) {
    if (const Status status = Respell(spec, STARLET$M_NAME_TO_UNIX, respelled); !status.ok()) {
      return FailWithNull(status);
    }
    spec = respelled;
  }
  std::free(std::exchange(path, strdup(spec)));
  return path;
}

}  // namespace starlet::crtl
