// The devices that there are, their names, and this image's channels to them.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/ids.h"
#include "base/result.h"
#include "os/kept_fd.h"

namespace starlet {

struct Device {
  enum class Kind : std::uint8_t { kNull, kMailbox, kTerminal, kDisk };

  Kind kind{};
  std::uint16_t unit = 0;  // A terminal's is the standard stream that it stands for.

  MailboxUnit mailbox() const { return MailboxUnit{unit}; }
  std::string name() const;  // Such as "_MBA12:".
};

// Follows logical names. A mailbox that this finds may not exist.
Result<Device> DeviceNamed(std::string_view name);

// The standard stream that a name such as SYS$OUTPUT stands for, or -1.
int StreamNamed(std::string_view name);

// A logical name's values in LNM$FILE_DEV, without the header that marks a process-permanent file.
std::vector<std::string> EquivalencesOf(std::string_view name);

// Takes the lowest free channel, until it is given back. No mode outside `mode` may use it.
Result<Channel> TakeChannel(AccessMode mode);
void SetChannel(Channel channel, Device device);
void FreeChannel(Channel channel);
Result<Device> DeviceOn(Channel channel);

// A file that is open on a channel to the disk. It is closed when the channel has let go of it, and
// so have all the sections that were made of it.
struct AccessedFile {
  os::KeptFd descriptor;
  bool writable = false;
  std::shared_ptr<void> claim;  // Whatever its opener is to give up then, such as a share lock.
};

// A new channel to the disk, with a file open on it, as a user file open gives.
Result<Channel> AssignFileChannel(AccessedFile file, AccessMode mode);

// Null is no file. The one that was there is let go of outside any lock.
void SetFileOn(Channel channel, std::shared_ptr<AccessedFile> file);
std::shared_ptr<AccessedFile> FileOn(Channel channel);

}  // namespace starlet
