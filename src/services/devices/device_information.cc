// $GETDVI. A request is complete when the call returns, with or without the W.

#include <dcdef.h>
#include <devdef.h>
#include <dvidef.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "model/security/uic_range.h"
#include "protocol/requests/mailboxes.h"
#include "services/devices/device_name.h"
#include "services/disk/volume.h"
#include "services/entry.h"
#include "services/item_list.h"
#include "services/notification.h"

namespace starlet {
namespace {

constexpr std::uint32_t kEveryDevice = DEV$M_REC | DEV$M_AVL | DEV$M_IDV | DEV$M_ODV;
constexpr std::uint32_t kMailboxLike = kEveryDevice | DEV$M_SHR | DEV$M_MBX;
constexpr std::uint32_t kDiskLike =
    DEV$M_DIR | DEV$M_FOD | DEV$M_SHR | DEV$M_AVL | DEV$M_MNT | DEV$M_IDV | DEV$M_ODV | DEV$M_RND;

struct DeviceDescription {
  Device device;
  std::uint32_t device_class;
  std::uint32_t type;
  std::uint32_t characteristics;
  std::uint32_t buffer_size;
  std::uint32_t lines = 0;
  Pid owner = kNobody;
  MailboxState mailbox;
  Volume volume;
};

DeviceDescription DescribeDisk(Device device, int file) {
  const Volume volume(file);
  const std::uint32_t locked = volume.is_read_only() ? DEV$M_SWL : 0;
  return {.device = device,
          .device_class = DC$_DISK,
          .type = DT$_GENERIC_DK,
          .characteristics = kDiskLike | locked,
          .buffer_size = 512,
          .mailbox = {{kManagersUic}},
          .volume = volume};
}

Result<DeviceDescription> DescribeDevice(Device device, Channel channel) {
  if (device.kind == Device::Kind::kDisk) {
    const std::shared_ptr<AccessedFile> file = channel != Channel{} ? FileOn(channel) : nullptr;
    return DescribeDisk(device, file ? file->descriptor.Check() : -1);
  }
  if (device.kind == Device::Kind::kNull) {
    return DeviceDescription{device, DC$_MAILBOX, DT$_NULL, kMailboxLike, 512};
  }
  if (device.kind == Device::Kind::kMailbox) {
    const MailboxState state = TRY(Call(protocol::DescribeMailbox{device.mailbox()}));
    return DeviceDescription{device, DC$_MAILBOX, DT$_MBX, kMailboxLike, state.longest_message,
                             0,      kNobody,     state};
  }
  winsize window{};
  if (ioctl(device.unit, TIOCGWINSZ, &window) != 0 || window.ws_col == 0) window = {24, 80};
  const Identity self = Page().self.Read().identity;
  return DeviceDescription{
      device,        DC$_TERM,      DT$_VT100, kEveryDevice | DEV$M_CCL | DEV$M_TRM,
      window.ws_col, window.ws_row, self.pid,  {{self.uic}}};
}

ItemValue FullName(Device device) {
  return '_' + ItemValue(ThisNode().view()) + '$' + device.name().substr(1);
}

Result<ItemValue> DeviceItem(const DeviceDescription& it, int code) {
  const bool terminal = it.device.kind == Device::Kind::kTerminal;
  const MailboxState& mailbox = it.mailbox;
#define CHARACTERISTIC(name) \
  case DVI$_##name:          \
    return Longword((it.characteristics & DEV$M_##name) != 0);
  // clang-format off
  switch (code) {
    case DVI$_DEVNAM:                return it.device.name();
    case DVI$_TT_PHYDEVNAM:          return terminal ? it.device.name() : "";
    case DVI$_TT_ACCPORNAM:          return ItemValue();
    case DVI$_DISPLAY_DEVNAM:        return FullName(it.device).substr(1);
    case DVI$_ALLDEVNAM:
    case DVI$_FULLDEVNAM:            return FullName(it.device);
    case DVI$_UNIT:                  return Longword(it.device.unit);
    case DVI$_DEVCLASS:              return Longword(it.device_class);
    case DVI$_DEVTYPE:               return Longword(it.type);
    case DVI$_DEVCHAR:               return Longword(it.characteristics);
    case DVI$_DEVBUFSIZ:             return Longword(it.buffer_size);
    case DVI$_DEVDEPEND:             return Longword(std::min(it.lines, 0xFFU) << 24 | std::min(mailbox.messages, 0xFFFFU));
    case DVI$_TT_PAGE:               return Longword(it.lines);
    case DVI$_PID:                   return Longword(it.owner);
    case DVI$_OWNUIC:                return Longword(mailbox.protection.owner.longword());
    case DVI$_VPROT:                 return Longword(mailbox.protection.mask);
    case DVI$_REFCNT:                return Longword(mailbox.channels);
    case DVI$_OPCNT:                 return Longword(mailbox.operations);
    case DVI$_MAILBOX_INITIAL_QUOTA: return Longword(mailbox.buffer_quota);
    case DVI$_MAILBOX_BUFFER_QUOTA:  return Longword(std::int64_t{mailbox.buffer_quota} - mailbox.bytes);
    case DVI$_TT_ANSICRT:
    case DVI$_TT_DECCRT:
    case DVI$_TT_LOWER:
    case DVI$_TT_SCOPE:
    case DVI$_TT_WRAP:               return Longword(terminal && isatty(it.device.unit));
    case DVI$_RECSIZ:
    case DVI$_DEVCHAR2:
    case DVI$_ERRCNT:                return Longword(0);
    CHARACTERISTIC(ALL) CHARACTERISTIC(AVL) CHARACTERISTIC(CCL) CHARACTERISTIC(DIR)
    CHARACTERISTIC(DMT) CHARACTERISTIC(DUA) CHARACTERISTIC(ELG) CHARACTERISTIC(FOD)
    CHARACTERISTIC(FOR) CHARACTERISTIC(GEN) CHARACTERISTIC(IDV) CHARACTERISTIC(MBX)
    CHARACTERISTIC(MNT) CHARACTERISTIC(NET) CHARACTERISTIC(ODV) CHARACTERISTIC(OPR)
    CHARACTERISTIC(RCK) CHARACTERISTIC(RCT) CHARACTERISTIC(REC) CHARACTERISTIC(RND)
    CHARACTERISTIC(RTM) CHARACTERISTIC(SDI) CHARACTERISTIC(SHR) CHARACTERISTIC(SPL)
    CHARACTERISTIC(SQD) CHARACTERISTIC(SWL) CHARACTERISTIC(TRM) CHARACTERISTIC(WCK)
    default:                         return it.volume.Item(code);
  }
    // clang-format on
#undef CHARACTERISTIC
}

// The channel wins over the name.
Status GetDeviceInformation(std::uint32_t efn, Channel chan, Descriptor devnam, ItemList itmlst,
                            Caller<StatusBlock> iosb, Address astadr, std::uintptr_t astprm) {
  const Completion completion = TRY(BeginRequest(efn, iosb, astadr, astprm, kExAstLm));
  const auto describe = [&]() -> Status {
    const DeviceDescription device =
        TRY(DescribeDevice(TRY(chan != Channel{} ? DeviceOn(chan) : ReadDevice(devnam)), chan));
    // No device is spooled, so its secondary characteristics are its primary ones.
    return itmlst.Answer([&](int code) { return DeviceItem(device, code & ~DVI$C_SECONDARY); });
  };
  return completion.Report(describe());
}

}  // namespace

STARLET_ROUTINE(sys$getdvi, GetDeviceInformation);
STARLET_ROUTINE(sys$getdviw, GetDeviceInformation);

}  // namespace starlet
