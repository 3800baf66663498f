#pragma once

#include "runtime/calls/caller.h"
#include "runtime/devices/devices.h"
#include "runtime/link/attachment.h"

namespace starlet {

// The devnam argument.
inline Result<Device> ReadDevice(Descriptor devnam) {
  constexpr std::size_t kLongestName = 63;
  if (!devnam.given()) return Status{SS$_IVDEVNAM};
  const std::string name = TRY(devnam.ReadName(kLongestName));
  TRY(Attach());
  return DeviceNamed(name);
}

}  // namespace starlet
