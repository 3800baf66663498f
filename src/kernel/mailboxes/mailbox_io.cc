#include "kernel/mailboxes/mailbox_io.h"

#include <algorithm>

#include "kernel/events.h"
#include "kernel/mailboxes/mailbox_queue.h"
#include "kernel/mailboxes/mailboxes.h"
#include "kernel/resources.h"
#include "kernel/rules.h"
#include "kernel/signals.h"
#include "protocol/requests/mailboxes.h"

namespace starlet::kernel {
namespace {

using enum MailboxFunction;

constexpr Status kIllIoFunc{SS$_ILLIOFUNC};
constexpr Status kMbFull{SS$_MBFULL};
constexpr Status kMbTooSml{SS$_MBTOOSML};

constexpr bool IsWrite(MailboxFunction function) {
  return function == kWrite || function == kWriteEndOfFile;
}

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

// A message that a read is waiting for takes no room.
Status CheckRoom(const Mailbox& mailbox, std::size_t size) {
  if (size > mailbox.state.longest_message) return kMbTooSml;
  const auto takes_it_whole = [](const PendingIo& pending) {
    return pending.io.function == kRead && !pending.io.stream;
  };
  const auto next =
      std::find_if(mailbox.pending.begin(), mailbox.pending.end(),
                   [](const PendingIo& pending) { return IsRead(pending.io.function); });
  if (next != mailbox.pending.end() && takes_it_whole(*next)) return kNormal;
  if (RoomFor(size) > mailbox.state.buffer_quota) return kMbTooSml;
  return mailbox.room_taken + RoomFor(size) > mailbox.state.buffer_quota ? kMbFull : kNormal;
}

Status Write(Kernel& k, const Actor& actor, MailboxUnit unit, MailboxIo io) {
  // A deletion is no end of file, though a relay may see its pipe close before it dies itself.
  if (io.function == kWriteEndOfFile && k.ProcessOf(actor).life == Life::kKilled) return kAbort;
  Mailbox& mailbox = k.db[kMailboxes].Edit(unit);
  if (io.check_reader && mailbox.readers == 0) {
    Complete(k, actor.image, io.ticket, {Status{SS$_NOREADER}});
    return kNormal;
  }
  const Status room = CheckRoom(mailbox, io.data.size());
  if (room == kMbFull && !io.no_wait_for_room) {
    return WaitOrRefuse(actor, mailbox.waiters, Resource::kMailboxRoom, room);
  }
  TRY(room);

  Message message{std::exchange(io.data, {}), io.function == kWriteEndOfFile, actor.process};
  io.size = static_cast<std::uint32_t>(message.data.size());
  if (io.now) {
    Complete(k, actor.image, io.ticket, {.count = static_cast<std::uint16_t>(io.size)});
  } else {
    message.write = BeginIo(k, actor.image, std::move(io));
  }
  AppendMessage(k, unit, std::move(message));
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
  Mailbox& mailbox = k.db[kMailboxes].Edit(unit);
  switch (io.function) {
    case kWrite:
    case kWriteEndOfFile:
      return Write(k, actor, unit, std::move(io));
    case kSense:
      Complete(k, actor.image, io.ticket, Sense(mailbox, io));
      return kNormal;
    case kSetProtection:
      mailbox.state.protection.mask = static_cast<std::uint16_t>(io.size);
      Complete(k, actor.image, io.ticket, {.information = mailbox.state.protection.mask});
      return kNormal;
    case kCancelAttention:
      FinishPending(k, unit, kAbort, [&](const PendingIo& pending) {
        return pending.image == actor.image && pending.io.channel == io.channel &&
               IsAttention(pending.io.function) && Number(pending.io.function) == io.size;
      });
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
      mailbox.pending.push_back(BeginIo(k, actor.image, std::move(io)));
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
  const auto on_channel = [=](const PendingIo& pending) {
    return pending.image == image && pending.io.channel == channel;
  };
  FinishPending(k, unit, kAbort, on_channel);
  AbortWrites(k, unit, kAbort, on_channel);
  ReturnBorrowed(k, unit, image);
  ServeMailbox(k, unit);
  return kNormal;
}

void WriteOnBehalfOf(Kernel& k, const Actor& writer, MailboxUnit unit, std::string data) {
  const Mailbox* mailbox = k.db[kMailboxes].Find(unit);
  if (mailbox == nullptr || !CheckAccess(k, writer, *mailbox, kWrite).ok() ||
      !CheckRoom(*mailbox, data.size()).ok()) {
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
