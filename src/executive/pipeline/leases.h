// The executive's side of protocol::Lease.
#pragma once

#include <absl/container/flat_hash_map.h>

#include "kernel/kernel.h"
#include "protocol/image_page.h"

namespace starlet::executive {

class Leases {
 public:
  bool IsHeldBy(Pid thread) const { return threads_.contains(thread); }

  // The image must hold none. False if the thread may not have one.
  bool Grant(const kernel::Kernel& k, const kernel::Actor& actor, protocol::Lease& lease);

  // Takes on one that an earlier executive may have granted.
  void Inherit(const kernel::Kernel& k, Pid image, protocol::Lease& lease);

  // Each of these enters the holders' masks in the database.
  void Recall(kernel::Kernel& k, Pid image);
  void RecallAll(kernel::Kernel& k);

 private:
  struct Held {
    Pid thread;
    protocol::Lease* lease;
  };

  absl::flat_hash_map<Pid, Held> images_;
  absl::flat_hash_map<Pid, Pid> threads_;
};

}  // namespace starlet::executive
