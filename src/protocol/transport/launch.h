// What passes between a process that calls $CREPRC and its launcher.
//
// The creator sends a Launch with the LaunchDescriptors. The launcher forks a child and replies
// with Launched. A child that is to be another user writes a byte to its order stream once it is.
// When the executive has made the child a VMS process, the creator writes it an Order. A child that
// gets no order exits.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/ids.h"

namespace starlet::protocol {

// The launcher finds its socket here. A relay finds its loader here.
inline constexpr int kControlDescriptor = 3;

// The creator's own standard streams come first.
enum LaunchDescriptors { kOrderStream = 3, kWorkingDirectory, kLaunchDescriptorCount };

struct Launch {
  std::optional<UserId> user;
  STARLET_FIELDS(user)
};

struct Launched {
  Pid child = kNobody;  // Nobody, if Linux refused.
  Pid launcher = kNobody;
  STARLET_FIELDS(child, launcher)
};

struct Order {
  std::string image;
  std::array<std::string, 3> streams;
  std::uint32_t flags = 0;  // PRC$M_ bits
  bool logs_in = false;     // The image is LOGINOUT.
  std::vector<std::string> environment;
  std::optional<std::uint32_t> umask;
  STARLET_FIELDS(image, streams, flags, logs_in, environment, umask)
};

}  // namespace starlet::protocol
