// $CREPRC.

#include <lnmdef.h>
#include <prcdef.h>
#include <unistd.h>

#include "base/ascii.h"
#include "model/node.h"
#include "os/proc.h"
#include "protocol/requests/process.h"
#include "runtime/devices/devices.h"
#include "runtime/link/attachment.h"
#include "runtime/link/launcher_client.h"
#include "runtime/terminal/line.h"
#include "services/entry.h"
#include "text/file_spec.h"

namespace starlet {
namespace {

constexpr std::uint32_t kDefinedFlags = 2 * PRC$M_KT_LIMIT - 1;
constexpr std::size_t kMostQuotaEntries = 1024;

Result<std::string> ReadFileName(Descriptor name) {
  if (!name.given() || TRY(name.ReadExtent()).length == 0) return std::string();
  return std::string(TrimTrailingBlanks(TRY(name.ReadName(LNM$C_NAMLENGTH))));
}

// The list is packed: a code byte and then a longword, until a zero byte.
Result<std::vector<QuotaEntry>> ReadQuotaList(Address list) {
  std::vector<QuotaEntry> entries;
  for (; list != Address{}; list = list + 1 + sizeof(std::uint32_t)) {
    const std::uint8_t code = TRY(Caller<std::uint8_t>(list).Read());
    if (code == PQL$_LISTEND) break;
    if (!IsQuota(code) || entries.size() == kMostQuotaEntries) return Status{SS$_IVQUOTAL};
    entries.push_back({Quota{code}, TRY(Caller<std::uint32_t>(list + 1).Read())});
  }
  return entries;
}

// Whether a node was named. It can only be this one.
Result<bool> ReadNode(Descriptor node) {
  const std::string name = node.given() ? TRY(node.Read()) : "";
  if (!name.empty() && !NamesNode(name, ThisNode())) return kNoSuchNode;
  return !name.empty();
}

bool IsLoginOut(const std::string& image) {
  if (IsLinuxPath(image)) return image.ends_with("/LOGINOUT.EXE");
  const Result<FileSpec> spec = ParseFileSpec(image);
  return spec.ok() && EqualsCaseBlind(spec->name, "LOGINOUT");
}

// Names are translated in the new process, but there SYS$OUTPUT and its kin could only mean
// themselves. They mean the creator's.
std::string InCreatorsTerms(const std::string& name) {
  if (StreamNamed(name) < 0) return name;
  const Result<Device> device = DeviceNamed(name);
  const bool is_inherited =
      device.ok() && (device->kind != Device::Kind::kTerminal || device->unit != kCommandUnit);
  return is_inherited  ? device->name()
         : device.ok() ? os::PathOf(DescriptorOfUnit(kCommandUnit))
                       : name;
}

// An inherited stream is the new process's own terminal of that number.
std::string InOwnTerms(const std::string& name, std::uint16_t stream) {
  const bool inherited = name.starts_with("_TTA");
  return inherited ? Device{Device::Kind::kTerminal, stream}.name() : name;
}

Status CreateProcess(Caller<Pid> pidadr, Descriptor image, Descriptor input, Descriptor output,
                     Descriptor error, Caller<Privileges> prvadr, Address quota, Descriptor prcnam,
                     std::uint32_t baspri, std::uint32_t uic, MailboxUnit mbxunt,
                     std::uint32_t stsflg, Address /*itmlst*/, Descriptor node, RadId home_rad,
                     std::uint32_t kt_limit) {
  TRY(pidadr.ProbeIfGiven());
  protocol::Order order{TRY(ReadFileName(image))};
  order.streams[0] = TRY(ReadFileName(input));
  order.streams[1] = TRY(ReadFileName(output));
  order.streams[2] = TRY(ReadFileName(error));
  ProcessSpec spec{.quotas = TRY(ReadQuotaList(quota)),
                   .priority = baspri,
                   .uic = UicOf(uic),
                   .termination_mailbox = mbxunt,
                   .flags = stsflg,
                   .home_rad = home_rad,
                   .thread_limit = kt_limit};
  if (prvadr.given()) spec.privileges = TRY(prvadr.Read());
  if (prcnam.given()) spec.name = ProcessName(TRY(prcnam.ReadName(ProcessName::kLongest)));
  if (stsflg & ~kDefinedFlags) return kIvStsFlg;
  TRY(Attach());
  if (TRY(ReadNode(node)) || uic != 0) spec.flags |= PRC$M_DETACH;

  // LOGINOUT keeps the creator's UIC, and sends errors where it sends output.
  order.flags = spec.flags;
  order.logs_in = spec.logs_in = IsLoginOut(order.image);
  if (order.logs_in) {
    spec.uic = {};
    order.streams[2] = order.streams[1];
  }
  if (spec.uic != Uic() && UserId{geteuid()} == kRoot) {
    spec.user = TRY(Call(protocol::FindHolder{spec.uic}));
    if (spec.user == kRoot) spec.user.reset();
  }
  for (const std::uint16_t stream : std::array<std::uint16_t, 3>{0, 1, 2}) {
    order.streams[stream] = InCreatorsTerms(order.streams[stream]);
    spec.streams[stream] = InOwnTerms(order.streams[stream], stream);
  }
  return pidadr.WriteIfGiven(TRY(Launch(spec, std::move(order))));
}

}  // namespace

STARLET_ROUTINE(sys$creprc, CreateProcess);

}  // namespace starlet
