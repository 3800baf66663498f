// System V shared memory, a segment for each image that asks. Unlike a file, a segment cannot be
// resized by the user who shares it. Unlike a memfd, it can be found again by its number.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <memory>

#include "kernel/host.h"

namespace starlet::host {

class Segments {
 public:
  Result<kernel::Segment> Make(Pid image, UserId user, std::size_t size);
  void Reopen(Pid image, const kernel::Segment& segment, std::size_t size);
  void Close(Pid image) { attached_.erase(image); }
  void* Of(Pid image) const;

 private:
  struct Detach {
    void operator()(void* address) const;
  };
  using Attachment = std::unique_ptr<void, Detach>;

  static Attachment Attach(int id);

  absl::flat_hash_map<Pid, Attachment> attached_;
};

}  // namespace starlet::host
