// Keeps two processes or threads from changing one file's versions at once.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "base/result.h"
#include "os/descriptor.h"

namespace starlet::files {

// The lock is on a byte of the directory that the name picks, so it leaves nothing on the disk,
// ends with its holder, and holds up nobody who has another name in mind. A directory can only be
// locked for reading. So each takes that lock, and steps back if it then sees another's.
class NameLock {
 public:
  // Gives up with RMS$_FLK after half a minute. A directory that cannot be read goes unlocked.
  static Result<NameLock> Take(const std::string& directory, std::string_view name);

  NameLock() = default;
  NameLock(NameLock&&) = default;
  NameLock& operator=(NameLock&&) = delete;
  ~NameLock();

  // Which byte a name picks. Whoever needs two locks takes them in this order.
  static std::int64_t PlaceOf(std::string_view name);

  // A path in the directory that only the holder uses. A crash may have left a file there.
  const std::string& transient() const { return transient_; }

 private:
  bool Set(short type) const;
  bool IsContested() const;

  os::Fd directory_;
  std::int64_t place_ = 0;
  std::string transient_;
};

}  // namespace starlet::files
