#include "kernel/mailboxes/mailbox_io.h"

#include <algorithm>

#include "kernel/events.h"
#include "kernel/mailboxes/mailbox_queue.h"
#include "kernel/mailboxes/mailboxes.h"
#include "kernel/mailboxes/pending_io.h"
#include "kernel/mailboxes/room.h"
#include "kernel/resources.h"
#include "kernel/rules.h"
#include "kernel/signals.h"
#include "protocol/requests/mailboxes.h"

namespace starlet::kernel {
namespace {

using enum MailboxFunction;

constexpr Status kIllIoFunc{SS$_ILLIOFUNC};

Status CheckAccess(const Kernel& k, const Actor& actor, const Mailbox& mailbox,
                   MailboxFunction function) {
  const Protection& protection = mailbox.state.protection;
  if (IsWrite(function) && !k.Allows(protection, Access::kWrite, actor)) return kNoPriv;
  if (IsRead(function) && !k.Allows(protection, Access::kRead, actor)) return kNoPriv;
  if (function == kSetProtection) {
    return actor.identity.uic == protection.owner ? kNormal : actor.RequireAny(kBypass | kSysPrv);
  }
  return k.Allows(protection, Access::kLogicalIo, actor) ? kNormal : Status{SS$_NOLOG_IO};
}

Status Write(Kernel& k, const Actor& actor, MailboxUnit unit, MailboxIo io) {
  // A deletion is no end of file, though a relay may see its pipe close before it dies itself.
  if (io.function == kWriteEndOfFile && k.ProcessOf(actor).life == Life::kKilled) return kAbort;
  if (io.check_reader && k.db[kMailboxes][unit].readers == 0) {
    Complete(k, actor.image, io.ticket, {Status{SS$_NOREADER}});
    return kNormal;
  }
  io.size = static_cast<std::uint32_t>(io.data.size());
  const Status room = CheckRoom(k.db, unit, io.size);
  if (room == kMbFull && !io.no_wait_for_room && actor.may_wait) {
    return WaitForRoom(k, unit, actor.image, io.size);
  }
  TRY(room);

  const Place place = AppendMessage(
      k, unit, {std::exchange(io.data, {}), io.function == kWriteEndOfFile, actor.process});
  if (io.now) {
    Complete(k, actor.image, io.ticket, {.count = static_cast<std::uint16_t>(io.size)});
  } else {
    BeginIo(k, place, {actor.image, std::move(io)});
  }
  return kNormal;
}

Outcome Sense(const Mailbox& mailbox, const MailboxIo& io) {
  Outcome outcome{.count = static_cast<std::uint16_t>(std::min(mailbox.state.messages, 0xFFFFU)),
                  .information = mailbox.state.bytes};
  if (io.check_reader && mailbox.readers == 0) outcome.status = Status{SS$_NOREADER};
  if (io.check_writer && mailbox.writers == 0) outcome.status = Status{SS$_NOWRITER};
  return outcome;
}

// A process that reads its input mailbox itself has no more use for its relay, and gets back the
// message that the relay has borrowed.
void DismissInputRelay(Kernel& k, const Actor& actor, MailboxUnit unit) {
  for (const Pid member : k.ProcessOf(actor).members) {
    if (member == actor.image || k.db.members[member].role != Role::kInputRelay) continue;
    for (const Channel channel : k.db[kChannels].KeysUnder(member)) {
      if (k.db[kChannels][{member, channel}].unit != unit) continue;
      Deassign(k, member, channel).Ignore();
      SendOnceSaved(k, member, Signal::kKill);
    }
  }
}

Status Start(Kernel& k, const Actor& actor, MailboxUnit unit, MailboxIo io) {
  switch (io.function) {
    case kWrite:
    case kWriteEndOfFile:
      return Write(k, actor, unit, std::move(io));
    case kSense:
      Complete(k, actor.image, io.ticket, Sense(k.db[kMailboxes][unit], io));
      return kNormal;
    case kSetProtection:
      k.db[kMailboxes].Edit(unit).state.protection.mask = static_cast<std::uint16_t>(io.size);
      Complete(k, actor.image, io.ticket, {.information = io.size});
      return kNormal;
    case kCancelAttention:
      for (const MailboxFunction kind : {kReadAttention, kWriteAttention, kRoomAttention}) {
        if (Number(kind) != io.size) continue;
        while (const auto place = FirstOnChannel(k.db, actor.image, io.channel, kind)) {
          FinishIo(k, *place, {kAbort});
        }
      }
      return kNormal;
    case kConsume:
      ConsumeBorrowed(k, unit, actor.image);
      return kNormal;
    case kRead:
      if (io.stream && io.size == 0) {
        Complete(k, actor.image, io.ticket, {});
        return kNormal;
      }
      DismissInputRelay(k, actor, unit);
      [[fallthrough]];
    case kBorrow:
    case kAwaitReader:
    case kAwaitWriter:
    case kReadAttention:
    case kWriteAttention:
    case kRoomAttention:
      io.data.clear();
      BeginIo(k, {unit, k.db.NextSerial()}, {actor.image, std::move(io)});
      return kNormal;
  }
  return kIllIoFunc;
}

// A request takes one of BIOLM until it completes. An attention AST takes one of ASTLM.
Status CheckQuota(Kernel& k, const Actor& actor, MailboxFunction function) {
  const Image& image = k.db.images[actor.image];
  const Quotas& limits = k.ProcessOf(actor).profile.limits;
  if (function == kConsume || function == kCancelAttention) return kNormal;
  if (IsAttention(function)) return image.attentions < limits[Quota::kAsts] ? kNormal : kExQuota;
  if (const JobId job = actor.identity.job; IsExhausted(k.db.jobs[job], Quota::kBufferedIo)) {
    return WaitOrRefuse(actor, k.db.jobs.Edit(job).waiters, Resource::kIoCompletion, kExQuota);
  }
  if (image.buffered_io < limits[Quota::kBufferedIo]) return kNormal;
  if (limits[Quota::kBufferedIo] == 0) return kExQuota;
  return WaitOrRefuse(actor, k.db.images.Edit(actor.image).waiters, Resource::kIoCompletion,
                      kExQuota);
}

Status CancelOwnIo(Kernel& k, const Actor& actor, Channel channel) {
  return CancelIo(k, actor.image, channel);
}

}  // namespace

Status QueueIo(Kernel& k, const Actor& actor, MailboxIo io) {
  const Assignment assignment = TRY(AssignmentOf(k, actor.image, io.channel));
  if ((IsRead(io.function) && !assignment.reads) || (IsWrite(io.function) && !assignment.writes)) {
    return kIllIoFunc;
  }
  TRY(CheckAccess(k, actor, k.db[kMailboxes][assignment.unit], io.function));
  TRY(CheckQuota(k, actor, io.function));
  TRY(Start(k, actor, assignment.unit, std::move(io)));
  ServeMailbox(k, assignment.unit);
  return kNormal;
}

Status CancelIo(Kernel& k, Pid image, Channel channel) {
  const MailboxUnit unit = TRY(AssignmentOf(k, image, channel)).unit;
  // A write goes last, since the room that it leaves would set off an attention AST.
  std::vector<Place> places = AllOnChannel(k.db, image, channel);
  std::stable_partition(places.begin(), places.end(),
                        [&](const Place& place) { return !k.db[kMessages].Has(place); });
  for (const Place& place : places) AbortIo(k, place, kAbort);
  ReturnBorrowed(k, unit, image);
  ServeMailbox(k, unit);
  return kNormal;
}

void WriteOnBehalfOf(Kernel& k, const Actor& writer, MailboxUnit unit, std::string data) {
  const Mailbox* mailbox = k.db[kMailboxes].Find(unit);
  if (mailbox == nullptr || !CheckAccess(k, writer, *mailbox, kWrite).ok() ||
      !CheckRoom(k.db, unit, data.size()).ok()) {
    return;
  }
  AppendMessage(k, unit, {.data = std::move(data), .writer = writer.identity.pid});
  ServeMailbox(k, unit);
}

void AddMailboxIoRules(Rules& rules) {
  rules.Add<protocol::QueueIo, QueueIo>();
  rules.Add<protocol::CancelIo, CancelOwnIo>();
}

}  // namespace starlet::kernel
