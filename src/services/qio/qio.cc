// $QIO and $QIOW, and the null device.

#include "services/devices/io_request.h"
#include "services/entry.h"
#include "services/notification.h"
#include "services/qio/disk_io.h"

namespace starlet {
namespace {

Status QueueNullIo(const IoRequest& request) {
  if (!request.is_read() && !request.is_write() && request.code() != IO$_WRITEOF) return kIllIoFunc;
  request.completion.Finish(
      {static_cast<std::uint16_t>(request.is_read() ? SS$_ENDOFFILE : SS$_NORMAL)});
  return kNormal;
}

Status QueueToDriver(const IoRequest& request) {
  switch (request.device.kind) {
    case Device::Kind::kDisk:
      return QueueDiskIo(request);
    case Device::Kind::kMailbox:
      return QueueMailboxIo(request);
    case Device::Kind::kTerminal:
      return QueueTerminalIo(request);
    default:
      return QueueNullIo(request);
  }
}

// A refused request sets its flag. Its status block is zeroed, unless the refusal came from the
// check of the channel or of read or write access.
template <Awaited kAwaited>
Status QueueIo(std::uint32_t efn, Channel chan, std::uint32_t func, Caller<StatusBlock> iosb,
               Address astadr, std::uintptr_t astprm, Address p1, std::uintptr_t p2,
               std::uintptr_t p3, std::uintptr_t p4, Address p5, std::uint32_t p6) {
  TRY(Attach());
  const Completion completion{TRY(FlagNumbered(efn)), iosb, astadr, astprm};
  const auto queue = [&]() -> Status {
    const Device device = TRY(DeviceOn(chan));
    const StatusBlock before = TRY(iosb.ReadOr({}));
    TRY(completion.Begin());
    const Status status =
        QueueToDriver({chan, device, func, completion, kAwaited, p1, p2, p3, p4, p5, p6});
    if (status == kNoPriv) TRY(iosb.WriteIfGiven(before));
    return status == Status{SS$_NOLOG_IO} ? kNoPriv : status;
  };
  const Status status = queue();
  if (status.ok()) {
    ++Page().buffered_io;
  } else {
    TRY(ChangeFlag(completion.flag, true));
  }
  return status;
}

}  // namespace

STARLET_ROUTINE(sys$qio, QueueIo<Awaited::kNo>);
STARLET_ROUTINE(sys$qiow, QueueIo<Awaited::kYes>);

}  // namespace starlet
