#include "rms/store/tenancy.h"

#include <fcntl.h>
#include <rmsdef.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <cstdint>

#include "base/time.h"

namespace starlet::rms::store {
namespace {

// Every tenant locks kPresent, and a writer who does not share locks it against all. Each other
// writer holds kWriting, and each reader who allows no writer holds kKeepingStill.
enum Byte : std::int64_t {
  kTurn = std::int64_t{1} << 62,
  kPresent,
  kWriting,
  kKeepingStill,
};

constexpr auto kPatience = std::chrono::seconds(5);
constexpr useconds_t kPause = 2000;

flock64 Range(int type, Byte first, Byte last) {
  return {.l_type = static_cast<short>(type),
          .l_whence = SEEK_SET,
          .l_start = first,
          .l_len = last - first + 1};
}

bool SetByte(int fd, int command, int type, Byte byte) {
  flock64 range = Range(type, byte, byte);
  return TEMP_FAILURE_RETRY(fcntl64(fd, command, &range)) == 0;
}

bool IsHeldByOthers(int fd, Byte byte) {
  flock64 range = Range(F_WRLCK, byte, byte);
  return fcntl64(fd, F_OFD_GETLK, &range) == 0 && range.l_type != F_UNLCK;
}

// Sets errno if it fails.
bool TryToMoveIn(int fd, Use use) {
  if (use.writes && !use.shared()) return SetByte(fd, F_OFD_SETLK, F_WRLCK, kPresent);
  if (!SetByte(fd, F_OFD_SETLK, F_RDLCK, kPresent)) return false;
  if (!use.writes && use.others_write) return true;
  if (!SetByte(fd, F_OFD_SETLK, F_RDLCK, use.writes ? kWriting : kKeepingStill)) return false;
  const bool opposed = IsHeldByOthers(fd, use.writes ? kKeepingStill : kWriting);
  errno = EAGAIN;
  return !opposed;
}

}  // namespace

Status MoveIn(int fd, Use use) {
  const Ticks end = Uptime() + kPatience;
  while (!TryToMoveIn(fd, use)) {
    const bool opposed = errno == EAGAIN || errno == EACCES;
    MoveOut(fd);
    if (!opposed) return use.shared() ? Status{RMS$_SHR} : kNormal;  // There are no locks here.
    if (Uptime() > end) return Status{RMS$_FLK};
    usleep(kPause);
  }
  return kNormal;
}

void MoveOut(int fd) {
  flock64 range = Range(F_UNLCK, kTurn, kKeepingStill);
  fcntl64(fd, F_OFD_SETLK, &range);
}

bool IsOnlyWriter(int fd) { return !IsHeldByOthers(fd, kWriting); }

Status TakeTurn(int fd, Intent intent) {
  const int type = intent == Intent::kWrite ? F_WRLCK : F_RDLCK;
  return SetByte(fd, F_OFD_SETLKW, type, kTurn) ? kNormal : Status{RMS$_ENQ};
}

void EndTurn(int fd) { SetByte(fd, F_OFD_SETLK, F_UNLCK, kTurn); }

}  // namespace starlet::rms::store
