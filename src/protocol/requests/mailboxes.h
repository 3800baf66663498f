// Mailboxes, the channels to them, and their I/O.
#pragma once

#include "model/mailbox.h"
#include "protocol/traits.h"

namespace starlet::protocol {

struct CreateMailbox {
  static constexpr Traits kTraits{.id = 42};
  using Reply = MailboxUnit;
  MailboxSpec spec;
  ChannelSpec channel;
  STARLET_FIELDS(spec, channel)
};

struct MarkMailboxForDeletion {
  static constexpr Traits kTraits{.id = 43};
  using Reply = Nothing;
  Channel channel{};
  STARLET_FIELDS(channel)
};

struct Assign {
  static constexpr Traits kTraits{.id = 44};
  using Reply = Nothing;
  MailboxUnit unit{};
  ChannelSpec channel;
  STARLET_FIELDS(unit, channel)
};

struct Deassign {
  static constexpr Traits kTraits{.id = 45};
  using Reply = Nothing;
  Channel channel{};
  STARLET_FIELDS(channel)
};

struct QueueIo {
  static constexpr Traits kTraits{.id = 46};
  using Reply = Nothing;
  MailboxIo io;
  STARLET_FIELDS(io)

  bool IsSound() const { return io.ticket.IsSound() && io.size <= kLongestMessage; }
};

struct CancelIo {
  static constexpr Traits kTraits{.id = 47};
  using Reply = Nothing;
  Channel channel{};
  STARLET_FIELDS(channel)
};

struct DescribeMailbox {
  static constexpr Traits kTraits{.id = 48, .changes_state = false};
  using Reply = MailboxState;
  MailboxUnit unit{};
  STARLET_FIELDS(unit)
};

using MailboxesRequests = RequestList<CreateMailbox, MarkMailboxForDeletion, Assign, Deassign,
                                      QueueIo, CancelIo, DescribeMailbox>;

}  // namespace starlet::protocol
