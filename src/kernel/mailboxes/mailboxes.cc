#include "kernel/mailboxes/mailboxes.h"

#include "kernel/mailboxes/mailbox_io.h"
#include "kernel/mailboxes/mailbox_queue.h"
#include "kernel/mailboxes/room.h"
#include "kernel/names/logical_names.h"
#include "kernel/names/logical_tables.h"
#include "kernel/resources.h"
#include "kernel/rules.h"
#include "protocol/requests/mailboxes.h"

namespace starlet::kernel {
namespace {

constexpr Status kNoSuchDev{SS$_NOSUCHDEV};
constexpr std::uint32_t kLargestBufferQuota = 64 << 20;

// Units are given out in turn, so that a number is not soon used again.
Result<MailboxUnit> NextUnit(Kernel& k) {
  if (k.db[kMailboxes].size() == kHighestMailbox) return kInsfMem;
  std::uint16_t& last = k.db.counters.Edit().mailbox;
  do {
    last = static_cast<std::uint16_t>(last % kHighestMailbox + 1);
  } while (k.db[kMailboxes].Has(MailboxUnit{last}));
  return MailboxUnit{last};
}

std::optional<MailboxUnit> UnitNamedBy(const Kernel& k, const std::vector<Equivalence>& names) {
  const std::optional<MailboxUnit> unit = names.empty() ? std::nullopt : UnitOf(names.front().text);
  return unit && k.db[kMailboxes].Has(*unit) ? unit : std::nullopt;
}

void DeleteIfUnused(Kernel& k, MailboxUnit unit) {
  const Mailbox& mailbox = k.db[kMailboxes][unit];
  if (mailbox.permanent || mailbox.state.channels > 0) return;
  if (mailbox.logical_name) {
    const LogicalName* name = k.db[kLogicalNames].Find(*mailbox.logical_name);
    if (name != nullptr && UnitNamedBy(k, name->equivalences) == unit) {
      EraseName(k, *mailbox.logical_name);
    }
  }
  DiscardMessages(k, unit);
  StopAllWaitingForRoom(k, unit);
  Refund(k, mailbox.charged, Quota::kBufferBytes, BytesFor(mailbox.state.buffer_quota));
  k.db[kMailboxes].Erase(unit);
}

Status DeassignOwn(Kernel& k, const Actor& actor, Channel channel) {
  return Deassign(k, actor.image, channel);
}

}  // namespace

Result<MailboxUnit> CreateMailbox(Kernel& k, const Actor& actor, const MailboxSpec& spec,
                                  ChannelSpec channel) {
  const Parameters& parameters = k.config.parameters;
  const auto or_default = [](std::uint32_t given, std::uint32_t otherwise) {
    return given != 0 ? given : otherwise;
  };
  const std::uint32_t longest = or_default(spec.longest_message, parameters.DEFMBXMXMSG);
  const std::uint32_t quota = or_default(spec.buffer_quota, parameters.DEFMBXBUFQUO);
  if (longest > kLongestMessage) return kBadParam;
  TRY(actor.RequireAny(spec.permanent ? kPrmMbx : kTmpMbx | kPrmMbx));

  const NameQuery name{spec.permanent ? "LNM$PERMANENT_MAILBOX" : "LNM$TEMPORARY_MAILBOX",
                       spec.logical_name};
  // A name in a private table is only a name: it leads to no second channel, and stays afterwards.
  const TableId table = name.name.empty() ? TableId{} : TRY(FirstTable(k, actor, name.table));
  const bool shared = !name.name.empty() && k.db[kLogicalTables][table].shareable;
  if (shared) {
    const Result<Translation> existing = Translate(k, actor, name);
    if (const auto unit = existing.ok() ? UnitNamedBy(k, existing->equivalences) : std::nullopt) {
      TRY(Assign(k, actor, *unit, channel));
      return *unit;
    }
  }

  if (quota > kLargestBufferQuota) return spec.permanent ? kInsfMem : Status{SS$_EXBYTLM};
  const Identity& identity = actor.identity;
  if (!spec.permanent) TRY(Charge(k, actor, Quota::kBufferBytes, BytesFor(quota)));
  const MailboxUnit unit = TRY(NextUnit(k));
  Mailbox& mailbox = k.db[kMailboxes].Edit(unit);
  mailbox = {.state = {{identity.uic, spec.protection}, longest, quota},
             .permanent = spec.permanent,
             .charged = spec.permanent ? JobId{} : identity.job};
  if (!name.name.empty()) {
    const NameKey key{table, {name.name, Maximize(spec.mode, actor.mode)}};
    if (shared) mailbox.logical_name = key;
    TRY(EnterName(k, actor, key, {.equivalences = {{DeviceNameOf(unit), LNM$M_TERMINAL}}}));
  }
  TRY(Assign(k, actor, unit, channel));
  return unit;
}

Status MarkMailboxForDeletion(Kernel& k, const Actor& actor, Channel channel) {
  const MailboxUnit unit = TRY(AssignmentOf(k, actor.image, channel)).unit;
  if (!k.db[kMailboxes][unit].permanent) return kNormal;
  TRY(actor.Require(kPrmMbx));
  k.db[kMailboxes].Edit(unit).permanent = false;
  return kNormal;
}

Status Assign(Kernel& k, const Actor& actor, MailboxUnit unit, ChannelSpec channel) {
  const Pid image = actor.image;
  if (!k.db[kMailboxes].Has(unit)) return kNoSuchDev;
  if (!IsChannelNumber(channel.number, k.config.parameters.CHANNELCNT) ||
      k.db[kChannels].Has({image, channel.number})) {
    return kIvChan;
  }
  k.db[kChannels].Edit({image, channel.number}) = {unit, channel.reads, channel.writes};
  Mailbox& mailbox = k.db[kMailboxes].Edit(unit);
  ++mailbox.state.channels;
  mailbox.readers += channel.reads;
  mailbox.writers += channel.writes;
  ServeMailbox(k, unit);
  return kNormal;
}

Status Deassign(Kernel& k, Pid image, Channel channel) {
  const Assignment assignment = TRY(AssignmentOf(k, image, channel));
  TRY(CancelIo(k, image, channel));
  k.db[kChannels].Erase({image, channel});
  Mailbox& mailbox = k.db[kMailboxes].Edit(assignment.unit);
  --mailbox.state.channels;
  mailbox.readers -= assignment.reads;
  mailbox.writers -= assignment.writes;
  StopWaitingForRoom(k, assignment.unit, image);
  if (assignment.reads && mailbox.readers == 0) StopAllWaitingForRoom(k, assignment.unit);
  ServeMailbox(k, assignment.unit);
  DeleteIfUnused(k, assignment.unit);
  return kNormal;
}

void DeassignAll(Kernel& k, Pid image) {
  for (const Channel channel : k.db[kChannels].KeysUnder(image))
    Deassign(k, image, channel).Ignore();
}

Result<Assignment> AssignmentOf(const Kernel& k, Pid image, Channel channel) {
  const Assignment* assignment = k.db[kChannels].Find({image, channel});
  if (assignment == nullptr) return kIvChan;
  return *assignment;
}

Result<MailboxState> DescribeMailbox(const Kernel& k, const Actor& /*actor*/, MailboxUnit unit) {
  const Mailbox* mailbox = k.db[kMailboxes].Find(unit);
  if (mailbox == nullptr) return kNoSuchDev;
  return mailbox->state;
}

void AddMailboxRules(Rules& rules) {
  rules.Add<protocol::CreateMailbox, CreateMailbox>();
  rules.Add<protocol::MarkMailboxForDeletion, MarkMailboxForDeletion>();
  rules.Add<protocol::Assign, Assign>();
  rules.Add<protocol::Deassign, DeassignOwn>();
  rules.Add<protocol::DescribeMailbox, DescribeMailbox>();
}

}  // namespace starlet::kernel
