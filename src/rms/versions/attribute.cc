#include "rms/versions/attribute.h"

#include <sys/stat.h>
#include <sys/xattr.h>

#include <cerrno>

#include "base/ascii.h"
#include "text/file_spec.h"

namespace starlet::files {
namespace {

constexpr const char* kMarkAttribute = "user.starlet.version";

// Removes a number and its blank. One that is missing or out of range reads as zero.
int TakeFigure(std::string_view& text) {
  const std::uint64_t figure = ParseUnsigned(TakeWhile(text, IsDigit)).value_or(0);
  return TakePrefix(text, " ") && figure <= kHighestVersion ? static_cast<int>(figure) : 0;
}

}  // namespace

std::string ReadAttribute(FileHandle file, const char* name) {
  char value[512];
  const ssize_t size = file.path != nullptr ? getxattr(file.path, name, value, sizeof value)
                                            : fgetxattr(file.fd, name, value, sizeof value);
  return size > 0 ? std::string(value, size) : std::string();
}

bool WriteAttribute(FileHandle file, const char* name, std::string_view value) {
  const auto write = [&] {
    return (file.path != nullptr ? setxattr(file.path, name, value.data(), value.size(), 0)
                                 : fsetxattr(file.fd, name, value.data(), value.size(), 0)) == 0;
  };
  const auto set_mode = [&](mode_t mode) {
    return (file.path != nullptr ? chmod(file.path, mode) : fchmod(file.fd, mode)) == 0;
  };
  if (write()) return true;
  if (errno != EACCES) return false;
  struct stat64 facts {};
  if ((file.path != nullptr ? stat64(file.path, &facts) : fstat64(file.fd, &facts)) != 0 ||
      !set_mode(facts.st_mode | S_IWUSR)) {
    return false;
  }
  const bool written = write();
  return set_mode(facts.st_mode) && written;
}

VersionMark ReadMark(FileHandle file, std::string_view name) {
  const std::string value = ReadAttribute(file, kMarkAttribute);
  std::string_view text = value;
  if (TakeFigure(text) != 1) return {};
  const int number = TakeFigure(text);
  const int limit = TakeFigure(text);
  return {EqualsCaseBlind(text, name) ? number : 0, limit};
}

bool WriteMark(FileHandle file, std::string_view name, VersionMark mark) {
  return WriteAttribute(file, kMarkAttribute,
                        "1 " + std::to_string(mark.number) + ' ' + std::to_string(mark.limit) +
                            ' ' + std::string(name));
}

}  // namespace starlet::files
