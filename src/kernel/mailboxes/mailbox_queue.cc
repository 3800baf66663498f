#include "kernel/mailboxes/mailbox_queue.h"

#include "kernel/events.h"
#include "kernel/resources.h"

namespace starlet::kernel {
namespace {

using enum MailboxFunction;
using MessageKey = std::pair<MailboxUnit, Serial>;

std::uint32_t& CountOf(Image& image, MailboxFunction function) {
  return IsAttention(function) ? image.attentions : image.buffered_io;
}

// An attention AST that is cancelled is not delivered.
void FinishIo(Kernel& k, const PendingIo& pending, Outcome outcome) {
  Image& image = k.db.images.Edit(pending.image);
  --CountOf(image, pending.io.function);
  if (IsAttention(pending.io.function) && !outcome.status.ok()) {
    Post(k, pending.image, Withdrawn{pending.io.ticket.token});
  } else {
    Complete(k, pending.image, pending.io.ticket, std::move(outcome));
  }
  ReleaseWaiters(k, image.waiters);
}

std::optional<MessageKey> FirstMessage(const Kernel& k, MailboxUnit unit, Pid borrower = kNobody) {
  for (const auto& [key, message] : k.db[kMessages].Under(unit)) {
    if (message.borrower == borrower) return key;
  }
  return std::nullopt;
}

void FinishAll(Kernel& k, MailboxUnit unit, MailboxFunction function) {
  FinishPending(k, unit, kNormal,
                [function](const PendingIo& pending) { return pending.io.function == function; });
}

void FreeRoom(Kernel& k, MailboxUnit unit, std::uint32_t bytes, std::uint32_t room) {
  Mailbox& mailbox = k.db[kMailboxes].Edit(unit);
  mailbox.state.bytes -= bytes;
  mailbox.room_taken -= room;
  ReleaseWaiters(k, mailbox.waiters);
  FinishAll(k, unit, kRoomAttention);
}

// Takes a message out of its mailbox, and tells its writer if that is waiting.
void Remove(Kernel& k, MessageKey key, Status status, Pid reader) {
  const Message& message = k.db[kMessages][key];
  if (message.write) {
    const auto count = static_cast<std::uint16_t>(status.ok() ? message.write->io.size : 0);
    FinishIo(k, *message.write, {status, count, Number(reader)});
  }
  --k.db[kMailboxes].Edit(key.first).state.messages;
  FreeRoom(k, key.first, static_cast<std::uint32_t>(message.data.size()),
           RoomFor(message.data.size()));
  k.db[kMessages].Erase(key);
}

// A read takes one message. What does not fit its buffer is lost.
Outcome ReadRecord(Kernel& k, MessageKey key, const PendingIo& read) {
  const Message& message = k.db[kMessages][key];
  Outcome outcome{.information = Number(message.writer),
                  .data = message.data.substr(0, read.io.size)};
  if (message.end_of_file) outcome.status = kEndOfFile;
  if (message.data.size() > read.io.size) outcome.status = kBufferOvf;
  if (read.io.function == kBorrow) {
    k.db[kMessages].Edit(key).borrower = read.image;
  } else {
    Remove(k, key, kNormal, k.db.images[read.image].process);
  }
  return outcome;
}

// A stream read takes bytes from as many messages as fill its buffer, and leaves the rest. It
// stops short of an end of file.
Outcome ReadStream(Kernel& k, MailboxUnit unit, const PendingIo& read) {
  Outcome outcome;
  while (const auto key = FirstMessage(k, unit)) {
    const std::size_t wanted = read.io.size - outcome.data.size();
    if (wanted == 0 || k.db[kMessages][*key].end_of_file) break;
    Message& message = k.db[kMessages].Edit(*key);
    outcome.information = Number(message.writer);
    outcome.data += message.data.substr(0, wanted);
    if (message.data.size() <= wanted) {
      Remove(k, *key, kNormal, k.db.images[read.image].process);
    } else {
      message.data.erase(0, wanted);
      FreeRoom(k, unit, static_cast<std::uint32_t>(wanted), static_cast<std::uint32_t>(wanted));
    }
  }
  return outcome;
}

bool ServeOneRead(Kernel& k, MailboxUnit unit) {
  std::vector<PendingIo>& pending = k.db[kMailboxes].Edit(unit).pending;
  const auto next = std::find_if(pending.begin(), pending.end(),
                                 [](const PendingIo& one) { return IsRead(one.io.function); });
  const std::optional<MessageKey> key = FirstMessage(k, unit);
  if (next == pending.end() || !key) return false;
  const PendingIo read = *next;
  pending.erase(next);
  Outcome outcome = read.io.stream && !k.db[kMessages][*key].end_of_file
                        ? ReadStream(k, unit, read)
                        : ReadRecord(k, *key, read);
  outcome.count = static_cast<std::uint16_t>(outcome.data.size());
  FinishIo(k, read, std::move(outcome));
  return true;
}

}  // namespace

PendingIo BeginIo(Kernel& k, Pid image, MailboxIo io) {
  ++CountOf(k.db.images.Edit(image), io.function);
  return {image, std::move(io)};
}

void AppendMessage(Kernel& k, MailboxUnit unit, Message message) {
  Mailbox& mailbox = k.db[kMailboxes].Edit(unit);
  ++mailbox.state.messages;
  ++mailbox.state.operations;
  mailbox.state.bytes += static_cast<std::uint32_t>(message.data.size());
  mailbox.room_taken += RoomFor(message.data.size());
  k.db[kMessages].Edit({unit, k.db.NextSerial()}) = std::move(message);
}

void ServeMailbox(Kernel& k, MailboxUnit unit) {
  Mailbox& mailbox = k.db[kMailboxes].Edit(unit);
  while (ServeOneRead(k, unit)) ++mailbox.state.operations;

  // Any read that is left has no message to take.
  const auto is_read = [](const PendingIo& pending) { return IsRead(pending.io.function); };
  if (mailbox.writers == 0) {
    FinishPending(k, unit, Status{SS$_NOWRITER},
                  [&](const PendingIo& one) { return is_read(one) && one.io.check_writer; });
  }
  FinishPending(k, unit, kEndOfFile,
                [&](const PendingIo& one) { return is_read(one) && one.io.now; });
  if (mailbox.readers == 0) {
    AbortWrites(k, unit, Status{SS$_NOREADER},
                [](const PendingIo& write) { return write.io.check_reader; });
  }

  if (mailbox.pending.empty()) return;
  if (mailbox.readers > 0) FinishAll(k, unit, kAwaitReader);
  if (mailbox.writers > 0) FinishAll(k, unit, kAwaitWriter);
  if (FirstMessage(k, unit)) FinishAll(k, unit, kWriteAttention);
  if (std::any_of(mailbox.pending.begin(), mailbox.pending.end(), is_read)) {
    FinishAll(k, unit, kReadAttention);
  }
}

void FinishPending(Kernel& k, MailboxUnit unit, Status status, IoFilter which) {
  std::erase_if(k.db[kMailboxes].Edit(unit).pending, [&](const PendingIo& pending) {
    if (!which(pending)) return false;
    FinishIo(k, pending, {status});
    return true;
  });
}

void AbortWrites(Kernel& k, MailboxUnit unit, Status status, IoFilter which) {
  std::vector<MessageKey> doomed;
  for (const auto& [key, message] : k.db[kMessages].Under(unit)) {
    if (message.write && which(*message.write)) doomed.push_back(key);
  }
  for (const MessageKey& key : doomed) Remove(k, key, status, kNobody);
}

void ConsumeBorrowed(Kernel& k, MailboxUnit unit, Pid borrower) {
  if (const auto key = FirstMessage(k, unit, borrower)) {
    Remove(k, *key, kNormal, k.db.images[borrower].process);
  }
}

void ReturnBorrowed(Kernel& k, MailboxUnit unit, Pid borrower) {
  while (const auto key = FirstMessage(k, unit, borrower)) {
    k.db[kMessages].Edit(*key).borrower = kNobody;
  }
}

}  // namespace starlet::kernel
