// $GETDVI. A request is complete when the call returns, with or without the W.

#include <dcdef.h>
#include <devdef.h>
#include <dvidef.h>
#include <sys/stat.h>
#include <tt2def.h>
#include <ttdef.h>

#include "model/security/uic_range.h"
#include "protocol/requests/mailboxes.h"
#include "runtime/terminal/line.h"
#include "runtime/terminal/modes.h"
#include "services/devices/device_name.h"
#include "services/devices/volume.h"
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
  TerminalCharacteristics terminal;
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

// A standard stream keeps its name, and is described as what it is: a terminal, a file on the disk,
// or else something like a mailbox.
DeviceDescription DescribeStream(Device device) {
  const int stream = DescriptorOfUnit(device.unit);
  struct stat64 about {};
  const std::optional<TerminalCharacteristics> terminal = CharacteristicsOfTerminal(stream);
  if (!terminal && fstat64(stream, &about) == 0 && S_ISREG(about.st_mode))
    return DescribeDisk(device, stream);
  if (!terminal) {
    const std::uint32_t type = S_ISCHR(about.st_mode) ? DT$_NULL : DT$_PIPE;
    return {device, DC$_MAILBOX, type, kMailboxLike, 512};
  }
  const Identity self = Page().self.Read().identity;
  return {device,          DC$_TERM,  terminal->type, kEveryDevice | DEV$M_CCL | DEV$M_TRM,
          terminal->width, *terminal, self.pid,       {{self.uic}}};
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
                             {},     kNobody,     state};
  }
  return DescribeStream(device);
}

ItemValue FullName(Device device) {
  return '_' + ItemValue(ThisNode().view()) + '$' + device.name().substr(1);
}

Result<ItemValue> DeviceItem(const DeviceDescription& it, int code) {
  const bool terminal = it.device_class == DC$_TERM;
  const MailboxState& mailbox = it.mailbox;
#define CHARACTERISTIC(name) \
  case DVI$_##name:          \
    return Longword((it.characteristics & DEV$M_##name) != 0);
#define BASIC(name)    \
  case DVI$_TT_##name: \
    return Longword((it.terminal.basic & TT$M_##name) != 0);
#define EXTENDED(name) \
  case DVI$_TT_##name: \
    return Longword((it.terminal.extended & TT2$M_##name) != 0);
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
    case DVI$_DEVDEPEND:             return Longword(it.terminal.basic | std::min(mailbox.messages, 0xFFFFU));
    case DVI$_TT_PAGE:               return Longword(it.terminal.basic >> TT$V_PAGE);
    case DVI$_DEVDEPEND2:            return Longword(it.terminal.extended);
    case DVI$_PID:                   return Longword(it.owner);
    case DVI$_OWNUIC:                return Longword(mailbox.protection.owner.longword());
    case DVI$_VPROT:                 return Longword(mailbox.protection.mask);
    case DVI$_REFCNT:                return Longword(mailbox.channels);
    case DVI$_OPCNT:                 return Longword(mailbox.operations);
    case DVI$_MAILBOX_INITIAL_QUOTA: return Longword(mailbox.buffer_quota);
    case DVI$_MAILBOX_BUFFER_QUOTA:  return Longword(std::int64_t{mailbox.buffer_quota} - mailbox.bytes);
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
    BASIC(PASSALL) BASIC(NOECHO) BASIC(NOTYPEAHD) BASIC(ESCAPE)
    BASIC(HOSTSYNC) BASIC(TTSYNC) BASIC(SCRIPT) BASIC(LOWER)
    BASIC(MECHTAB) BASIC(WRAP) BASIC(CRFILL) BASIC(LFFILL)
    BASIC(SCOPE) BASIC(REMOTE) BASIC(EIGHTBIT) BASIC(MBXDSABL)
    BASIC(NOBRDCST) BASIC(READSYNC) BASIC(MECHFORM) BASIC(HALFDUP)
    BASIC(MODEM) BASIC(OPER)
    EXTENDED(LOCALECHO) EXTENDED(AUTOBAUD) EXTENDED(HANGUP) EXTENDED(MODHANGUP)
    EXTENDED(BRDCSTMBX) EXTENDED(DMA) EXTENDED(ALTYPEAHD) EXTENDED(SETSPEED)
    EXTENDED(DCL_MAILBX) EXTENDED(DECCRT4) EXTENDED(EDITING) EXTENDED(INSERT)
    EXTENDED(FALLBACK) EXTENDED(DIALUP) EXTENDED(SECURE) EXTENDED(DISCONNECT)
    EXTENDED(PASTHRU) EXTENDED(SYSPWD) EXTENDED(SIXEL) EXTENDED(DRCS)
    EXTENDED(PRINTER) EXTENDED(APP_KEYPAD) EXTENDED(ANSICRT) EXTENDED(REGIS)
    EXTENDED(BLOCK) EXTENDED(AVO) EXTENDED(EDIT) EXTENDED(DECCRT)
    EXTENDED(DECCRT2) EXTENDED(DECCRT3)
    default:                         return it.volume.Item(code);
  }
    // clang-format on
#undef BASIC
#undef CHARACTERISTIC
#undef EXTENDED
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
