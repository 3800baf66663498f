// $CREMBX, $DELMBX, $ASSIGN, $DASSGN and $CANCEL.

#include <agndef.h>
#include <cmbdef.h>
#include <lnmdef.h>

#include "protocol/requests/mailboxes.h"
#include "runtime/terminal/control_keys.h"
#include "runtime/terminal/reads.h"
#include "services/devices/device_name.h"
#include "services/entry.h"

namespace starlet {
namespace {

static_assert(AGN$M_READONLY == CMB$M_READONLY && AGN$M_WRITEONLY == CMB$M_WRITEONLY);

constexpr bool IsDirection(std::uint32_t flags) {
  return flags == 0 || flags == AGN$M_READONLY || flags == AGN$M_WRITEONLY;
}

// Takes a channel, and keeps it if `assign` gives the device that it is to lead to.
template <typename Assign>
Status AssignChannel(Caller<Channel> chan, std::uint32_t acmode, std::uint32_t flags,
                     Assign assign) {
  TRY(ProbeWrite(chan.address(), sizeof(Channel)));
  TRY(Attach());
  const Channel channel = TRY(TakeChannel(ModeOf(acmode)));
  const Result<Device> device =
      assign(ChannelSpec{channel, flags != AGN$M_WRITEONLY, flags != AGN$M_READONLY});
  if (!device.ok()) FreeChannel(channel);
  SetChannel(channel, TRY(device));
  return chan.Write(channel);
}

Status CreateMailbox(std::uint8_t prmflg, Caller<Channel> chan, std::uint32_t maxmsg,
                     std::uint32_t bufquo, std::uint16_t promsk, std::uint32_t acmode,
                     Descriptor lognam, std::uint32_t flags) {
  if (prmflg > 1) return kIvStsFlg;
  if (!IsDirection(flags)) return kBadParam;
  const MailboxSpec spec{
      prmflg != 0, maxmsg,         bufquo,
      promsk,      ModeOf(acmode), lognam.given() ? TRY(lognam.ReadName(LNM$C_NAMLENGTH)) : ""};
  return AssignChannel(chan, acmode, flags, [&](ChannelSpec channel) -> Result<Device> {
    return Device{Device::Kind::kMailbox,
                  Number(TRY(Call(protocol::CreateMailbox{spec, channel})))};
  });
}

Status DeleteMailbox(Channel chan) {
  if (TRY(DeviceOn(chan)).kind != Device::Kind::kMailbox) return Status{SS$_DEVNOTMBX};
  return Call(protocol::MarkMailboxForDeletion{chan});
}

// Only a terminal could have an associated mailbox, and ours sends no notices.
Status AssignDevice(Descriptor devnam, Caller<Channel> chan, std::uint32_t acmode,
                    Descriptor mbxnam, std::uint32_t flags) {
  if (!IsDirection(flags)) return kIvStsFlg;
  const Device device = TRY(ReadDevice(devnam));
  if (device.kind == Device::Kind::kTerminal && mbxnam.given()) return kUnsupported;
  return AssignChannel(chan, acmode, flags, [&](ChannelSpec channel) -> Result<Device> {
    if (device.kind == Device::Kind::kMailbox)
      TRY(Call(protocol::Assign{device.mailbox(), channel}));
    return device;
  });
}

Status Cancel(Channel chan) {
  if (TRY(DeviceOn(chan)).kind == Device::Kind::kMailbox) return Call(protocol::CancelIo{chan});
  CancelTerminalReads(chan);
  CancelKeyAsts(chan);
  return kNormal;
}

Status Deassign(Channel chan) {
  const bool mailbox = TRY(DeviceOn(chan)).kind == Device::Kind::kMailbox;
  const Status status = mailbox ? Call(protocol::Deassign{chan}) : Cancel(chan);
  if (status.ok() || status == kIvChan) FreeChannel(chan);
  return status;
}

}  // namespace

STARLET_ROUTINE(sys$crembx, CreateMailbox);
STARLET_ROUTINE(sys$delmbx, DeleteMailbox);
STARLET_ROUTINE(sys$assign, AssignDevice);
STARLET_ROUTINE(sys$dassgn, Deassign);
STARLET_ROUTINE(sys$cancel, Cancel);

}  // namespace starlet
