// What a FAB is told of its device.
#pragma once

#include <cstdint>
#include <string_view>

namespace starlet {

// FAB$L_DEV for "NLA0", "MBA12" or "TTA1", or with no name for the disk.
std::uint32_t CharacteristicsOf(std::string_view device);

// Of a pipe, a socket or one of Linux's own devices.
std::uint32_t CharacteristicsOfDescriptor(int fd);

}  // namespace starlet
