// Room in a mailbox, and the images that wait for some.
//
// To wake them all for each message that is read would cost the square of their number. So they are
// woken one at a time, in turn, and each one's write wakes the next. One that is stopped never
// writes: a mailbox that has woken nobody for a moment is reviewed, and wakes all who would fit.
#pragma once

#include <algorithm>
#include <optional>

#include "kernel/kernel.h"
#include "kernel/mailboxes/tables.h"

namespace starlet::kernel {

inline constexpr Status kMbFull{SS$_MBFULL};

// Even an empty message takes room, or a mailbox could hold any number.
constexpr std::uint32_t RoomFor(std::size_t size) {
  return std::max(static_cast<std::uint32_t>(size), 1U);
}

// Whether a message of this size can be written now.
Status CheckRoom(const Database& db, MailboxUnit unit, std::size_t size);

// Returns the answer that has the image wait.
Status WaitForRoom(Kernel& k, MailboxUnit unit, Pid image, std::uint32_t size);

// Each has an image that waits ask again.
void OfferRoom(Kernel& k, MailboxUnit unit);
void StopWaitingForRoom(Kernel& k, MailboxUnit unit, Pid image);
void StopAllWaitingForRoom(Kernel& k, MailboxUnit unit);

std::optional<Ticks> NextRoomReview(const Kernel& k);
void ReviewRoom(Kernel& k, Ticks now);
void ReviewAllRoomSoon(Kernel& k);

}  // namespace starlet::kernel
