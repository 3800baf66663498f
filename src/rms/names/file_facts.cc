#include "rms/names/file_facts.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include <algorithm>

#include "base/ascii.h"
#include "model/security/uic_range.h"
#include "rms/versions/attribute.h"
#include "rms/versions/entries.h"

namespace starlet::files {
namespace {

// "1 XXXX": the format, and the mask in hexadecimal.
constexpr const char* kProtectionAttribute = "user.starlet.protection";
constexpr mode_t kRunnable = S_IXUSR | S_IXGRP | S_IXOTH;
constexpr std::uint64_t kBlockBytes = 512;

enum : unsigned { kMayRead = 1, kMayWrite = 2, kMayExecute = 4, kMayDelete = 8, kMayAll = 15 };

// Where the owner, the group and the world are in a mask and in a mode.
struct Category {
  int in_mask;
  int in_mode;
};
constexpr Category kCategories[] = {{4, 6}, {8, 3}, {12, 0}};

// Execute access to a file that can be read means nothing more to Linux, unless it is a program.
mode_t ModeFor(mode_t present, std::uint16_t mask) {
  const bool runs = S_ISDIR(present) || (present & kRunnable) != 0;
  mode_t mode = ModeOfProtection(mask);
  // As on VMS, who may read a directory may look a name up in it.
  if (S_ISDIR(present)) mode |= (mode >> 2) & kRunnable;
  return (runs ? mode : mode & ~kRunnable) | (present & (S_ISUID | S_ISGID | S_ISVTX));
}

// The mask that was set holds until Linux changes the mode.
std::uint16_t ProtectionOf(FileHandle file, mode_t mode) {
  const std::string value = ReadAttribute(file, kProtectionAttribute);
  std::string_view text = value;
  if (TakePrefix(text, "1 ") && text.size() == 4) {
    const auto mask = static_cast<std::uint16_t>(ParseUnsigned(text, 16).value_or(0));
    if (ModeFor(mode, mask) == (mode & ALLPERMS)) return mask;
  }
  return ProtectionOfMode(mode);
}

Ticks TimeOf(const statx_timestamp& time) {
  return std::chrono::seconds(time.tv_sec) + Ticks(time.tv_nsec / 100);
}

Result<FileFacts> ReadFacts(FileHandle file) {
  struct statx about {};
  const auto ask = [&](int flags) {
    return statx(file.path != nullptr ? AT_FDCWD : file.fd, file.path != nullptr ? file.path : "",
                 flags, STATX_BASIC_STATS | STATX_BTIME, &about) == 0;
  };
  if (file.path == nullptr ? !ask(AT_EMPTY_PATH) : !ask(0) && !ask(AT_SYMLINK_NOFOLLOW)) {
    return NameFailure();
  }
  const Ticks revised = TimeOf(about.stx_mtime);
  const bool has_birth = (about.stx_mask & STATX_BTIME) != 0 && about.stx_btime.tv_sec != 0;
  return FileFacts{.id = FidOf(makedev(about.stx_dev_major, about.stx_dev_minor), about.stx_ino),
                   .bytes = about.stx_size,
                   .allocated_blocks = std::max<std::uint64_t>(
                       about.stx_blocks, (about.stx_size + kBlockBytes - 1) / kBlockBytes),
                   // A copy that keeps its time of revision was not made after it.
                   .created = has_birth ? std::min(TimeOf(about.stx_btime), revised) : revised,
                   .revised = revised,
                   .accessed = TimeOf(about.stx_atime),
                   .protection = ProtectionOf(file, about.stx_mode),
                   .user = about.stx_uid,
                   .group = about.stx_gid,
                   .mode = about.stx_mode,
                   .links = about.stx_nlink};
}

Status Protect(FileHandle file, std::uint16_t mask) {
  const mode_t mode = ModeFor(TRY(ReadFacts(file)).mode, mask);
  if ((file.path != nullptr ? chmod(file.path, mode) : fchmod(file.fd, mode)) != 0) {
    return NameFailure();
  }
  WriteAttribute(file, kProtectionAttribute, "1 " + FormatUnsigned(mask, 16, 4));
  return kNormal;
}

}  // namespace

// The low 24 bits of the inode's number are the file's number. The rest, and the Linux file
// system, are stirred into its sequence, which is never zero.
Fid FidOf(std::uint64_t device, std::uint64_t inode) {
  const std::uint64_t sequence = ((inode >> 24) + device * 257) % UINT16_MAX + 1;
  return {static_cast<std::uint16_t>(inode), static_cast<std::uint16_t>(sequence),
          static_cast<std::uint16_t>((inode >> 8) & 0xFF00)};
}

Uic FileFacts::Owner(Uic callers) const {
  if (user == geteuid()) return callers;
  if (user == 0) return kManagersUic;
  return {.member = static_cast<std::uint16_t>(std::min<uid_t>(user, kLastMember)),
          .group = static_cast<std::uint16_t>(std::clamp<gid_t>(group, 1, kLastGroup))};
}

Result<FileFacts> FactsOf(const std::string& path) { return ReadFacts(path); }
Result<FileFacts> FactsOf(int fd) { return ReadFacts(fd); }

// On VMS, read access includes execute access.
std::uint16_t ProtectionOfMode(mode_t mode) {
  unsigned mask = 0;
  for (const auto [in_mask, in_mode] : kCategories) {
    const mode_t bits = mode >> in_mode;
    const unsigned allowed = ((bits & S_IROTH) != 0 ? kMayRead | kMayExecute : 0U) |
                             ((bits & S_IWOTH) != 0 ? kMayWrite | kMayDelete : 0U) |
                             ((bits & S_IXOTH) != 0 ? kMayExecute : 0U);
    mask |= (kMayAll & ~allowed) << in_mask;
  }
  return static_cast<std::uint16_t>(mask);
}

mode_t ModeOfProtection(std::uint16_t mask) {
  mode_t mode = 0;
  for (const auto [in_mask, in_mode] : kCategories) {
    const unsigned allowed = ~unsigned{mask} >> in_mask;
    mode |=
        (((allowed & kMayRead) != 0 ? S_IROTH : 0U) | ((allowed & kMayWrite) != 0 ? S_IWOTH : 0U) |
         ((allowed & kMayExecute) != 0 ? S_IXOTH : 0U))
        << in_mode;
  }
  return mode;
}

Status SetProtection(const std::string& path, std::uint16_t mask) { return Protect(path, mask); }
Status SetProtection(int fd, std::uint16_t mask) { return Protect(fd, mask); }

void InheritAccess(int fd, const std::string& previous) {
  struct stat64 before {};
  if (stat64(previous.c_str(), &before) != 0) return;
  mode_t mode = before.st_mode & ACCESSPERMS;
  // Another group gets no more than the world had.
  if (fchown(fd, before.st_uid, before.st_gid) != 0 &&
      fchown(fd, static_cast<uid_t>(-1), before.st_gid) != 0) {
    mode = (mode & ~mode_t{S_IRWXG}) | (mode & S_IRWXO) << 3;
  }
  fchmod(fd, mode);
  // With an access control list, the group's bits are only its mask.
  for (const char* attribute : {kProtectionAttribute, "system.posix_acl_access"}) {
    const std::string value = ReadAttribute(previous, attribute);
    if (!value.empty()) WriteAttribute(fd, attribute, value);
  }
}

std::uint16_t ProtectionOfUmask(mode_t umask) { return ProtectionOfMode(ACCESSPERMS & ~umask); }

mode_t UmaskOfProtection(std::uint16_t mask) { return ACCESSPERMS & ~ModeFor(S_IFDIR, mask); }

}  // namespace starlet::files
