#include "kernel/facility.h"

#include <map>

#include "kernel/audit.h"
#include "kernel/mailboxes/mailbox_io.h"
#include "kernel/mailboxes/mailbox_queue.h"
#include "kernel/mailboxes/mailboxes.h"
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

void PriceMessage(const Database& /*db*/, const std::pair<MailboxUnit, Serial>& /*key*/,
                  const Message& message, Bill& bill) {
  bill.Add(message.payer, kMessageAllowance, 1);
  bill.Add(message.payer, kByteAllowance, std::ssize(message.data));
}

void AddTables(Database& db) {
  db.Add(kChannels);
  db.Add(kMailboxes, PriceMailbox);
  db.Add(kMessages, PriceMessage);
}

void AddRules(Rules& rules) {
  AddMailboxRules(rules);
  AddMailboxIoRules(rules);
}

bool HoldsMailboxes(const Kernel& k) { return k.db[kMailboxes].size() > 0; }

void Check(const Database& db, Audit& audit) {
  std::map<Pid, std::uint32_t> requests;
  const auto count = [&](const PendingIo& pending) {
    audit.Expect(db[kChannels].Has({pending.image, pending.io.channel}),
                 "I/O with no channel in image", pending.image);
    ++requests[pending.image];
  };
  std::map<MailboxUnit, std::uint32_t> channels;
  for (const auto& [key, assignment] : db[kChannels]) {
    ++channels[assignment.unit];
    audit.Expect(db.images.Has(key.first) && db[kMailboxes].Has(assignment.unit),
                 "stray channel of image", key.first);
  }
  std::size_t all_messages = 0;
  for (const auto& [unit, mailbox] : db[kMailboxes]) {
    std::uint32_t messages = 0;
    std::uint32_t room = 0;
    for (const auto& [key, message] : db[kMessages].Under(unit)) {
      ++messages;
      room += RoomFor(message.data.size());
      if (message.write) count(*message.write);
    }
    for (const PendingIo& pending : mailbox.pending) count(pending);
    all_messages += messages;
    audit.CountUse(mailbox.charged, Quota::kBufferBytes, BytesFor(mailbox.state.buffer_quota));
    audit.Expect(messages == mailbox.state.messages && room == mailbox.room_taken &&
                     channels[unit] == mailbox.state.channels,
                 "counts of mailbox", unit);
    audit.Expect(mailbox.permanent || mailbox.state.channels > 0, "abandoned mailbox", unit);
  }
  audit.Expect(all_messages == db[kMessages].size(), "messages outside mailbox", MailboxUnit{});
  for (const auto& [id, image] : db.images) {
    audit.Expect(image.buffered_io + image.attentions == requests[id], "I/O count of image", id);
  }
}

}  // namespace

extern constexpr Facility kMailboxesFacility{
    .add_tables = AddTables,
    .add_rules = AddRules,
    .allowances = kAllowances,
    .release_image = DeassignAll,
    .end_process = SendTerminationMessage,
    .holds_lasting_state = HoldsMailboxes,
    .check = Check,
};

}  // namespace starlet::kernel
