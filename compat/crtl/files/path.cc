#include "crtl/files/path.h"

#include <fcntl.h>
#include <lnmdef.h>
#include <rmsdef.h>
#include <starlet_files.h>
#include <starlet_runtime.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <string_view>

#include "base/describe.h"
#include "crtl/crtl.h"
#include "crtl/features.h"
#include "text/file_spec.h"

namespace starlet::crtl {
namespace {

bool Exists(const char* path) {
  const int error = errno;
  const bool exists = faccessat(AT_FDCWD, path, F_OK, AT_SYMLINK_NOFOLLOW) == 0;
  errno = error;
  return exists;
}

// A name that VMS cannot read may still be a good one here: "notes (old).txt", or a file that
// really is called "12:30.log".
bool IsPlainLinuxName(const char* name, Status refusal) {
  return Exists(name) || (refusal == Status{RMS$_SYN} && std::strpbrk(name, ":[<;") == nullptr);
}

// A feature's logical name is looked at only for a name whose meaning it could change.
bool IsUnixByFeature(const char* name) {
  const bool may_be_logical = std::strchr(name, '.') == nullptr;
  if (!may_be_logical && std::strpbrk(name, ":[<;^") == nullptr) return false;
  return IsEnabled("DECC$FILENAME_UNIX_ONLY") ||
         (may_be_logical && IsEnabled("DECC$UNIX_PATH_BEFORE_LOGNAME") && Exists(name));
}

}  // namespace

Path::Path(const char* name, Intent intent, const char* defaults) : path_(name) {
  // Linux itself is left to judge these.
  if (name == nullptr || *name == '\0' || std::strlen(name) >= sizeof resolved_) return;

  if (std::strchr(name, '/') == nullptr) {
    if (IsUnixByFeature(name)) return;
    const Status status = Resolve(name, intent, defaults);
    is_on_disk_ = status.ok() && !std::string_view(path_).starts_with("/dev/");
    if (!status.ok() && !IsPlainLinuxName(name, status)) status_ = status;
  } else if (const std::string_view device = LeadingDevice(name); !device.empty()) {
    char spec[PATH_MAX];
    const int length = static_cast<int>(device.size());
    std::snprintf(spec, sizeof spec, "%.*s:%s", length, device.data(),
                  EqualsCaseBlind(device, kDisk) ? "[000000]" : "");
    status_ = Resolve(spec, kExisting, "");
    const size_t used = std::strlen(resolved_);
    const char* const rest =
        device.end() + (used > 0 && resolved_[used - 1] == '/' && *device.end() != '\0');
    if (used + std::strlen(rest) >= sizeof resolved_) status_ = Status{SS$_RESULTOVF};
    if (status_.ok()) std::memcpy(resolved_ + used, rest, std::strlen(rest) + 1);
  }
}

Status Path::Resolve(std::string_view name, Intent intent, const char* defaults) {
  std::uint16_t length = 0;
  const dsc$descriptor_s spec = Describe(name);
  const dsc$descriptor_s default_spec = Describe(defaults);
  dsc$descriptor_s result = Describe({resolved_, sizeof resolved_ - 1});
  const Status status(starlet$resolve_file(
      &spec, &default_spec, intent == kCreate ? STARLET$M_FILE_CREATE : 0, &result, &length));
  resolved_[length] = '\0';
  TRY(status);
  if (resolved_[0] == '/') {
    path_ = resolved_;
  } else if (std::string_view(resolved_).starts_with("TTA")) {
    path_ = "/dev/tty";
  } else {
    return kUnsupported;  // A mailbox has no path.
  }
  return kNormal;
}

std::string_view LeadingDevice(const char* path) {
  if (*path != '/') return {};
  const std::string_view first(path + 1, std::strcspn(path + 1, "/"));
  char top[LNM$C_NAMLENGTH + 2];
  if (first.empty() || first.size() > LNM$C_NAMLENGTH) return {};
  std::snprintf(top, sizeof top, "/%.*s", static_cast<int>(first.size()), first.data());
  if (Exists(top)) return {};
  const bool is_known =
      EqualsCaseBlind(first, kDisk) || TranslateOnce(first, LNM$M_CASE_BLIND) != nullptr;
  return is_known ? first : "";
}

Status Respell(std::string_view name, unsigned flags, char (&result)[PATH_MAX]) {
  const dsc$descriptor_s from = Describe(name);
  dsc$descriptor_s to = Describe({result, sizeof result - 1});
  std::uint16_t length = 0;
  TRY(Status(starlet$respell_name(&from, flags, &to, &length)));
  result[length] = '\0';
  return kNormal;
}

bool PathOfDescriptor(int descriptor, char (&path)[PATH_MAX]) {
  char link[32];
  std::snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
  const ssize_t length = readlink(link, path, sizeof path - 1);
  if (length >= 0) path[length] = '\0';
  return length >= 0;
}

STARLET_CRTL const char* __decc_linux_name(const char* name, int is_new, __decc_path* room) {
  const Path path(name, is_new != 0 ? Path::kCreate : Path::kExisting);
  if (!path.ok() || path.c_str() == name) return name;
  std::snprintf(room->__text, sizeof room->__text, "%s", path.c_str());
  return room->__text;
}

}  // namespace starlet::crtl
