// What Linux knows of a file, in the terms of a VMS file header.
#pragma once

#include <sys/types.h>

#include <array>
#include <cstdint>
#include <string>

#include "base/ids.h"
#include "base/result.h"
#include "base/time.h"

namespace starlet::files {

// Number, sequence, and volume with the number's high byte. It is made from the inode and device.
using Fid = std::array<std::uint16_t, 3>;

Fid FidOf(std::uint64_t device, std::uint64_t inode);

struct FileFacts {
  Fid id{};
  std::uint64_t bytes = 0;
  std::uint64_t allocated_blocks = 0;  // Of 512 bytes, and no fewer than `bytes` need.
  Ticks created{};                     // Since Linux's epoch; see LocalTime.
  Ticks revised{};
  Ticks accessed{};
  std::uint16_t protection = 0;
  uid_t user = 0;
  gid_t group = 0;
  mode_t mode = 0;
  std::uint32_t links = 0;

  // The caller's files have the caller's UIC, root's have [1,4], and any other's [gid,uid].
  Uic Owner(Uic callers) const;
};

// A symbolic link is followed, unless it leads nowhere.
Result<FileFacts> FactsOf(const std::string& path);
Result<FileFacts> FactsOf(int fd);

// A mask has four bits each for system, owner, group and world, from the low end. They deny read,
// write, execute and delete. Linux enforces the first three for all but the system.
std::uint16_t ProtectionOfMode(mode_t mode);
mode_t ModeOfProtection(std::uint16_t mask);

// Changes the mode, and keeps the whole mask beside it. A file that nobody could run stays so.
Status SetProtection(const std::string& path, std::uint16_t mask);
Status SetProtection(int fd, std::uint16_t mask);

// Gives a new version the protection of the one before, and its owner and group if Linux allows.
void InheritAccess(int fd, const std::string& previous);

// What the umask leaves to a new file, and the umask that leaves a protection.
std::uint16_t ProtectionOfUmask(mode_t umask);
mode_t UmaskOfProtection(std::uint16_t mask);

}  // namespace starlet::files
