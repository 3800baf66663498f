#include "kernel/facility.h"

#include <map>

#include "kernel/audit.h"
#include "kernel/mailboxes/mailbox_io.h"
#include "kernel/mailboxes/mailbox_queue.h"
#include "kernel/mailboxes/mailboxes.h"
#include "kernel/mailboxes/pending_io.h"
#include "kernel/mailboxes/room.h"
#include "kernel/mailboxes/termination_message.h"

namespace starlet::kernel {
namespace {

constexpr Allowance kMailboxAllowance{"mailboxes", 512};
constexpr Allowance kMessageAllowance{"messages", 65536};
constexpr const Allowance* kAllowances[] = {&kMailboxAllowance, &kMessageAllowance};

void PriceMailbox(const Database& /*db*/, const MailboxUnit& /*unit*/, const Mailbox& mailbox,
                  Bill& bill) {
  bill.Add(mailbox.payer, kMailboxAllowance, 1);
}

void PriceMessage(const Database& /*db*/, const Place& /*place*/, const Message& message,
                  Bill& bill) {
  bill.Add(message.payer, kMessageAllowance, 1);
  bill.Add(message.payer, kByteAllowance, std::ssize(message.data));
}

void AddTables(Database& db) {
  db.Add(kChannels);
  db.Add(kMailboxes, PriceMailbox);
  db.Add(kMessages, PriceMessage);
  db.Add(kPendingIo);
  db.Add(kStreamed);
  db.Add(kRoomWaiters);
  db.Add(kIoByCue);
  db.Add(kIoByChannel);
  db.Add(kMessagesByBorrower);
  db.Add(kTurns);
  db.Add(kReviews);
}

void AddRules(Rules& rules) {
  AddMailboxRules(rules);
  AddMailboxIoRules(rules);
}

void MigrateFromVersion1(Database& db) {
  for (const auto& [unit, saved] : db[kMailboxes]) {
    if (saved.version_1_pending.empty() && saved.version_1_waiters.empty()) continue;
    Mailbox& mailbox = db[kMailboxes].Edit(unit);
    for (PendingIo& pending : std::exchange(mailbox.version_1_pending, {})) {
      db[kPendingIo].Edit({unit, db.NextSerial()}) = std::move(pending);
    }
    for (const Pid image : std::exchange(mailbox.version_1_waiters, {})) {
      if (db.images.Has(image)) db[kRoomWaiters].Edit({unit, image}) = 0;
    }
  }
  for (const auto& [place, saved] : db[kMessages]) {
    if (!saved.version_1_write) continue;
    db[kPendingIo].Edit(place) = *std::exchange(db[kMessages].Edit(place).version_1_write, {});
  }
}

void RestoreMailboxes(Kernel& k) {
  MigrateFromVersion1(k.db);
  for (const auto& [place, message] : k.db[kMessages]) IndexMessage(k.db, place);
  for (const auto& [place, pending] : k.db[kPendingIo]) IndexIo(k.db, place);
}

bool HoldsMailboxes(const Kernel& k) { return k.db[kMailboxes].size() > 0; }

void CheckRequests(const Database& db, Audit& audit) {
  std::map<Pid, std::uint32_t> requests;
  for (const auto& [place, pending] : db[kPendingIo]) {
    const Assignment* assignment = db[kChannels].Find({pending.image, pending.io.channel});
    audit.Expect(assignment != nullptr && assignment->unit == place.first,
                 "I/O with no channel in image", pending.image);
    audit.Expect(IsWrite(pending.io.function) == db[kMessages].Has(place),
                 "write apart from its message in image", pending.image);
    ++requests[pending.image];
  }
  for (const auto& [id, image] : db.images) {
    audit.Expect(image.buffered_io + image.attentions == requests[id], "I/O count of image", id);
  }
  for (const auto& [key, nothing] : db[kIoByCue]) {
    audit.Expect(db[kPendingIo].Has({key.first.first, key.second}), "stray cue", key.second);
  }
  audit.Expect(db[kIoByChannel].size() == db[kPendingIo].size(), "I/O index differs after",
               Serial{});
  for (const auto& [key, size] : db[kRoomWaiters]) {
    audit.Expect(db[kMailboxes].Has(key.first), "wait for room by image", key.second);
  }
}

void Check(const Database& db, Audit& audit) {
  CheckRequests(db, audit);
  std::map<MailboxUnit, std::uint32_t> channels;
  for (const auto& [key, assignment] : db[kChannels]) {
    ++channels[assignment.unit];
    audit.Expect(db.images.Has(key.first) && db[kMailboxes].Has(assignment.unit),
                 "stray channel of image", key.first);
  }
  for (const auto& [place, gone] : db[kStreamed]) {
    const Message* message = db[kMessages].Find(place);
    if (!audit.Expect(message && gone < message->data.size(), "stray offset", place.second)) return;
  }
  std::size_t all_messages = 0;
  for (const auto& [unit, mailbox] : db[kMailboxes]) {
    std::uint32_t messages = 0;
    std::uint32_t room = 0;
    for (const auto& [place, message] : db[kMessages].Under(unit)) {
      ++messages;
      room += RoomFor(UnreadPartOf(db, place).size());
    }
    all_messages += messages;
    audit.CountUse(mailbox.charged, Quota::kBufferBytes, BytesFor(mailbox.state.buffer_quota));
    audit.Expect(messages == mailbox.state.messages && room == mailbox.room_taken &&
                     channels[unit] == mailbox.state.channels,
                 "counts of mailbox", unit);
    audit.Expect(mailbox.permanent || mailbox.state.channels > 0, "abandoned mailbox", unit);
  }
  audit.Expect(
      all_messages == db[kMessages].size() && all_messages == db[kMessagesByBorrower].size(),
      "messages outside mailbox", MailboxUnit{});
}

}  // namespace

extern constexpr Facility kMailboxesFacility{
    .add_tables = AddTables,
    .add_rules = AddRules,
    .allowances = kAllowances,
    .restore = RestoreMailboxes,
    .recover = ReviewAllRoomSoon,
    .release_image = DeassignAll,
    .end_process = SendTerminationMessage,
    .next_deadline = NextRoomReview,
    .expire = ReviewRoom,
    .holds_lasting_state = HoldsMailboxes,
    .check = Check,
};

}  // namespace starlet::kernel
