// The mailbox driver's function codes and modifiers.

#include <statedef.h>

#include "model/mailbox.h"
#include "protocol/requests/mailboxes.h"
#include "runtime/asts/asts.h"
#include "runtime/link/attachment.h"
#include "services/devices/io_request.h"

namespace starlet {
namespace {

using enum MailboxFunction;

constexpr std::pair<std::uint32_t, MailboxFunction> kSetModes[] = {
    {IO$M_SETPROT, kSetProtection},  {IO$M_READERWAIT, kAwaitReader},
    {IO$M_WRITERWAIT, kAwaitWriter}, {IO$M_READATTN, kReadAttention},
    {IO$M_WRTATTN, kWriteAttention}, {IO$M_MB_ROOM_NOTIFY, kRoomAttention}};

Result<MailboxFunction> FunctionOf(const IoRequest& request) {
  if (request.is_read()) return kRead;
  if (request.is_write()) return kWrite;
  if (request.code() == IO$_WRITEOF) return kWriteEndOfFile;
  if (request.code() == IO$_SENSEMODE) return kSense;
  if (request.code() != IO$_SETMODE) return kIllIoFunc;
  for (const auto& [modifier, function] : kSetModes) {
    if (request.has(modifier)) return function;
  }
  return kIllIoFunc;
}

// The request itself is done at once. P1 is the AST that it enables, or zero to disable it.
Status SetAttention(const IoRequest& request, MailboxFunction function) {
  if (request.p1 == Address{}) {
    TRY(Call(protocol::QueueIo{{request.channel, kCancelAttention, {}, Number(function)}}));
  } else {
    if (!HasAstQuota()) return kExQuota;
    PendingRequest attention({.routine = request.p1, .parameter = request.p2}, Awaited::kNo);
    TRY(attention.Accept(Call(protocol::QueueIo{{request.channel, function, attention.ticket()}})));
  }
  request.completion.Finish({SS$_NORMAL});
  return kNormal;
}

}  // namespace

Status QueueMailboxIo(const IoRequest& request) {
  protocol::QueueIo queue{{request.channel, TRY(FunctionOf(request))}};
  MailboxIo& io = queue.io;
  if (IsAttention(io.function)) return SetAttention(request, io.function);
  io.size = std::min(request.size(), kLongestMessage);
  io.now = request.has(IO$M_NOW);
  io.stream = io.function == kRead && request.has(IO$M_STREAM);
  io.check_reader = request.has(IO$M_READERCHECK);
  io.check_writer = request.has(IO$M_WRITERCHECK);
  io.no_wait_for_room = request.has(IO$M_NORSWAIT);
  if (io.function == kRead) TRY(ProbeWrite(request.p1, io.size));
  if (io.function == kWrite) {
    if (request.size() > kLongestMessage) return Status{SS$_MBTOOSML};
    io.data = TRY(ReadBytes(request.p1, io.size));
  }

  PendingRequest pending(request.completion, request.awaited,
                         io.function == kRead ? Buffer{request.p1, io.size} : Buffer());
  io.ticket = pending.ticket();
  TRY(pending.Accept(Call(queue)));
  if (request.awaited == Awaited::kYes) pending.Await(SCH$C_LEF, ~BitOf(io.ticket.flag)).Ignore();
  return kNormal;
}

}  // namespace starlet
