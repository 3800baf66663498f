#include "rms/versions/name_lock.h"

#include <fcntl.h>
#include <rmsdef.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <ctime>

#include "base/ascii.h"
#include "base/time.h"
#include "rms/versions/entries.h"

namespace starlet::files {
namespace {

constexpr Ticks kPatience = std::chrono::seconds(30);
constexpr Ticks kShortestPause = std::chrono::microseconds(50);
constexpr Ticks kLongestPause = std::chrono::milliseconds(4);

struct flock64 ByteAt(std::int64_t place, short type) {
  return {.l_type = type, .l_whence = SEEK_SET, .l_start = place, .l_len = 1};
}

// The clock's low digits keep two who have met from meeting again.
void PauseUpTo(Ticks longest) {
  const timespec pause = TimespecOf(Uptime() * 31 % longest);
  nanosleep(&pause, nullptr);
}

}  // namespace

// This is FNV-1a. Every release and both sizes of pointer must agree on it.
std::int64_t NameLock::PlaceOf(std::string_view name) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char c : name) hash = (hash ^ static_cast<unsigned char>(ToUpper(c))) * 0x100000001b3;
  return static_cast<std::int64_t>(hash >> 2);
}

Result<NameLock> NameLock::Take(const std::string& directory, std::string_view name) {
  NameLock lock;
  lock.directory_ = os::Open(directory, O_RDONLY | O_DIRECTORY);
  if (!lock.directory_ && errno != EACCES)
    return errno == ENOENT ? Status{RMS$_DNF} : NameFailure();
  lock.place_ = PlaceOf(name);
  // In a sticky directory, what one user has left cannot be removed by another.
  lock.transient_ = directory + std::string(kTransientPrefix) + std::to_string(lock.place_) + '.' +
                    std::to_string(geteuid());
  const Ticks deadline = Uptime() + kPatience;
  for (Ticks pause = kShortestPause; lock.Set(F_RDLCK);
       pause = std::min(2 * pause, kLongestPause)) {
    if (!lock.IsContested()) return lock;
    lock.Set(F_UNLCK);
    if (Uptime() > deadline) return Status{RMS$_FLK};
    PauseUpTo(pause);
  }
  lock.transient_ += '.' + std::to_string(gettid());
  return lock;
}

// Closing would not do, since another thread may have forked.
NameLock::~NameLock() {
  const int error = errno;
  Set(F_UNLCK);
  errno = error;
}

bool NameLock::Set(short type) const {
  struct flock64 byte = ByteAt(place_, type);
  return directory_ && fcntl64(directory_.get(), F_OFD_SETLK, &byte) == 0;
}

bool NameLock::IsContested() const {
  struct flock64 byte = ByteAt(place_, F_WRLCK);
  return fcntl64(directory_.get(), F_OFD_GETLK, &byte) == 0 && byte.l_type != F_UNLCK;
}

}  // namespace starlet::files
