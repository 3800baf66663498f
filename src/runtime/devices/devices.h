// The devices that there are, their names, and this image's channels to them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/ids.h"
#include "base/result.h"

namespace starlet {

struct Device {
  enum class Kind : std::uint8_t { kNull, kMailbox, kTerminal };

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

}  // namespace starlet
