// The descriptors that clients cause the executive to hold.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <memory>

#include "base/ids.h"
#include "os/descriptor.h"

namespace starlet::executive {

class ClientDescriptors {
 public:
  // A descriptor counts against its user for as long as its claim is kept.
  using Claim = std::shared_ptr<const Nothing>;
  Claim ClaimFor(UserId user);
  std::size_t HeldFor(UserId user) const;

  // Whoever sends a descriptor decides how long closing it takes: a socket may linger, and a FUSE
  // server may never answer. So this closes it on a thread of its own.
  void CloseElsewhere(UserId user, os::Fd descriptor);

 private:
  absl::flat_hash_map<UserId, Claim> claims_;
};

}  // namespace starlet::executive
