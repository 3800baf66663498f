#include "kernel/mailboxes/mailbox_queue.h"

#include "kernel/mailboxes/pending_io.h"
#include "kernel/mailboxes/room.h"

namespace starlet::kernel {
namespace {

std::optional<Place> FirstMessage(const Kernel& k, MailboxUnit unit, Pid borrower = kNobody) {
  const auto messages = k.db[kMessagesByBorrower].Under(std::pair(unit, borrower));
  if (messages.empty()) return std::nullopt;
  return Place{unit, messages.begin()->first.second};
}

void UnindexMessage(Database& db, Place place) {
  db[kMessagesByBorrower].Erase({{place.first, db[kMessages][place].borrower}, place.second});
}

void EraseMessage(Database& db, Place place) {
  UnindexMessage(db, place);
  db[kStreamed].Erase(place);
  db[kMessages].Erase(place);
}

void Lend(Database& db, Place place, Pid borrower) {
  UnindexMessage(db, place);
  db[kMessages].Edit(place).borrower = borrower;
  IndexMessage(db, place);
}

void FinishAll(Kernel& k, MailboxUnit unit, Cue cue, Status status = kNormal) {
  while (const auto place = FirstAwaiting(k.db, unit, cue)) FinishIo(k, *place, {status});
}

void FreeRoom(Kernel& k, MailboxUnit unit, std::size_t bytes) {
  Mailbox& mailbox = k.db[kMailboxes].Edit(unit);
  mailbox.state.bytes -= static_cast<std::uint32_t>(bytes);
  mailbox.room_taken -= RoomFor(bytes);
  FinishAll(k, unit, Cue::kRoom);
}

// Takes a message out of its mailbox, and tells its writer if that is waiting.
void Remove(Kernel& k, Place place, Status status, Pid reader) {
  if (const PendingIo* write = k.db[kPendingIo].Find(place)) {
    const auto count = static_cast<std::uint16_t>(status.ok() ? write->io.size : 0);
    FinishIo(k, place, {status, count, Number(reader)});
  }
  --k.db[kMailboxes].Edit(place.first).state.messages;
  FreeRoom(k, place.first, UnreadPartOf(k.db, place).size());
  EraseMessage(k.db, place);
}

// A read takes one message. What does not fit its buffer is lost.
Outcome ReadRecord(Kernel& k, Place place, const PendingIo& read) {
  const Message& message = k.db[kMessages][place];
  const std::string_view data = UnreadPartOf(k.db, place);
  Outcome outcome{.information = Number(message.writer),
                  .data = std::string(data.substr(0, read.io.size))};
  if (message.end_of_file) outcome.status = kEndOfFile;
  if (data.size() > read.io.size) outcome.status = kBufferOvf;
  if (read.io.function == MailboxFunction::kBorrow) {
    Lend(k.db, place, read.image);
  } else {
    Remove(k, place, kNormal, k.db.images[read.image].process);
  }
  return outcome;
}

// A stream read takes bytes from as many messages as fill its buffer, and leaves the rest. It
// stops short of an end of file.
Outcome ReadStream(Kernel& k, MailboxUnit unit, const PendingIo& read) {
  Outcome outcome;
  while (const auto place = FirstMessage(k, unit)) {
    const Message& message = k.db[kMessages][*place];
    const std::size_t wanted = read.io.size - outcome.data.size();
    if (wanted == 0 || message.end_of_file) break;
    const std::string_view data = UnreadPartOf(k.db, *place);
    outcome.information = Number(message.writer);
    outcome.data += data.substr(0, wanted);
    if (data.size() <= wanted) {
      Remove(k, *place, kNormal, k.db.images[read.image].process);
    } else {
      k.db[kStreamed].Edit(*place) += static_cast<std::uint32_t>(wanted);
      FreeRoom(k, unit, wanted);
    }
  }
  return outcome;
}

bool ServeOneRead(Kernel& k, MailboxUnit unit) {
  const std::optional<Place> message = FirstMessage(k, unit);
  const std::optional<Place> request = FirstAwaiting(k.db, unit, Cue::kMessage);
  if (!message || !request) return false;
  const PendingIo& read = k.db[kPendingIo][*request];
  Outcome outcome = read.io.stream && !k.db[kMessages][*message].end_of_file
                        ? ReadStream(k, unit, read)
                        : ReadRecord(k, *message, read);
  outcome.count = static_cast<std::uint16_t>(outcome.data.size());
  FinishIo(k, *request, std::move(outcome));
  ++k.db[kMailboxes].Edit(unit).state.operations;
  return true;
}

}  // namespace

Place AppendMessage(Kernel& k, MailboxUnit unit, Message message) {
  Mailbox& mailbox = k.db[kMailboxes].Edit(unit);
  ++mailbox.state.messages;
  ++mailbox.state.operations;
  mailbox.state.bytes += static_cast<std::uint32_t>(message.data.size());
  mailbox.room_taken += RoomFor(message.data.size());
  const Place place{unit, k.db.NextSerial()};
  k.db[kMessages].Edit(place) = std::move(message);
  IndexMessage(k.db, place);
  return place;
}

void DiscardMessages(Kernel& k, MailboxUnit unit) {
  for (const Serial serial : k.db[kMessages].KeysUnder(unit)) EraseMessage(k.db, {unit, serial});
}

void IndexMessage(Database& db, Place place) {
  db[kMessagesByBorrower].Edit({{place.first, db[kMessages][place].borrower}, place.second});
}

std::string_view UnreadPartOf(const Database& db, Place place) {
  const std::uint32_t* gone = db[kStreamed].Find(place);
  return std::string_view(db[kMessages][place].data).substr(gone != nullptr ? *gone : 0);
}

void ServeMailbox(Kernel& k, MailboxUnit unit) {
  while (ServeOneRead(k, unit)) continue;

  // Any read that is left has no message to take.
  const Mailbox& mailbox = k.db[kMailboxes][unit];
  if (mailbox.writers == 0) FinishAll(k, unit, Cue::kNoWriter, Status{SS$_NOWRITER});
  FinishAll(k, unit, Cue::kNoMessage, kEndOfFile);
  while (const auto write =
             mailbox.readers == 0 ? FirstAwaiting(k.db, unit, Cue::kNoReader) : std::nullopt) {
    AbortIo(k, *write, Status{SS$_NOREADER});
  }

  if (mailbox.readers > 0) FinishAll(k, unit, Cue::kReader);
  if (mailbox.writers > 0) FinishAll(k, unit, Cue::kWriter);
  if (FirstMessage(k, unit)) FinishAll(k, unit, Cue::kUnreadMessage);
  if (FirstAwaiting(k.db, unit, Cue::kMessage)) FinishAll(k, unit, Cue::kUnservedRead);
  OfferRoom(k, unit);
}

void AbortIo(Kernel& k, Place place, Status status) {
  k.db[kMessages].Has(place) ? Remove(k, place, status, kNobody) : FinishIo(k, place, {status});
}

void ConsumeBorrowed(Kernel& k, MailboxUnit unit, Pid borrower) {
  if (const auto place = FirstMessage(k, unit, borrower)) {
    Remove(k, *place, kNormal, k.db.images[borrower].process);
  }
}

void ReturnBorrowed(Kernel& k, MailboxUnit unit, Pid borrower) {
  while (const auto place = FirstMessage(k, unit, borrower)) Lend(k.db, *place, kNobody);
}

}  // namespace starlet::kernel
