#include "kernel/mailboxes/room.h"

#include "kernel/events.h"
#include "kernel/mailboxes/pending_io.h"

namespace starlet::kernel {
namespace {

constexpr Status kMbTooSml{SS$_MBTOOSML};

// How long one who has been woken can keep the others waiting.
constexpr Ticks kTimeToWrite = std::chrono::milliseconds(20);

void SetReview(Database& db, MailboxUnit unit, std::optional<Ticks> when) {
  const std::optional<Ticks> was = std::exchange(db[kTurns].Edit(unit).review, when);
  if (was) db[kReviews].Erase({*was, unit});
  if (when) db[kReviews].Edit({*when, unit});
}

}  // namespace

// A message that a read is waiting for takes no room.
Status CheckRoom(const Database& db, MailboxUnit unit, std::size_t size) {
  const Mailbox& mailbox = db[kMailboxes][unit];
  if (size > mailbox.state.longest_message) return kMbTooSml;
  if (const std::optional<Place> read = FirstAwaiting(db, unit, Cue::kMessage)) {
    const MailboxIo& io = db[kPendingIo][*read].io;
    if (io.function == MailboxFunction::kRead && !io.stream) return kNormal;
  }
  if (RoomFor(size) > mailbox.state.buffer_quota) return kMbTooSml;
  return mailbox.room_taken + RoomFor(size) > mailbox.state.buffer_quota ? kMbFull : kNormal;
}

Status WaitForRoom(Kernel& k, MailboxUnit unit, Pid image, std::uint32_t size) {
  const std::uint32_t* other = k.db[kRoomWaiters].Find({unit, image});
  if (other == nullptr || size < *other) k.db[kRoomWaiters].Edit({unit, image}) = size;
  return MustWaitFor(Resource::kMailboxRoom);
}

void OfferRoom(Kernel& k, MailboxUnit unit) {
  const auto& waiters = k.db[kRoomWaiters];
  if (waiters.Under(unit).empty()) return;
  Turn& turn = k.db[kTurns].Edit(unit);
  const auto* next = waiters.KeyAfter({unit, turn.last_woken});
  if (next == nullptr || next->first != unit) next = &waiters.Under(unit).begin()->first;

  const bool fits = CheckRoom(k.db, unit, waiters[*next]) != kMbFull;
  if (fits || !turn.review) SetReview(k.db, unit, k.host.Uptime() + kTimeToWrite);
  if (!fits) return;
  turn.last_woken = next->second;
  StopWaitingForRoom(k, unit, next->second);
}

void StopWaitingForRoom(Kernel& k, MailboxUnit unit, Pid image) {
  if (!k.db[kRoomWaiters].Has({unit, image})) return;
  k.db[kRoomWaiters].Erase({unit, image});
  Post(k, image, ResourceFreed{});
  if (!k.db[kRoomWaiters].Under(unit).empty()) return;
  SetReview(k.db, unit, std::nullopt);
  k.db[kTurns].Erase(unit);
}

void StopAllWaitingForRoom(Kernel& k, MailboxUnit unit) {
  for (const Pid image : k.db[kRoomWaiters].KeysUnder(unit)) StopWaitingForRoom(k, unit, image);
}

std::optional<Ticks> NextRoomReview(const Kernel& k) {
  if (k.db[kReviews].size() == 0) return std::nullopt;
  return k.db[kReviews].begin()->first.first;
}

void ReviewRoom(Kernel& k, Ticks now) {
  while (NextRoomReview(k).value_or(Ticks::max()) <= now) {
    const MailboxUnit unit = k.db[kReviews].begin()->first.second;
    SetReview(k.db, unit, std::nullopt);
    for (const Pid image : k.db[kRoomWaiters].KeysUnder(unit)) {
      if (CheckRoom(k.db, unit, k.db[kRoomWaiters][{unit, image}]) != kMbFull) {
        StopWaitingForRoom(k, unit, image);
      }
    }
  }
}

void ReviewAllRoomSoon(Kernel& k) {
  const Ticks now = k.host.Uptime();
  for (const auto& [key, size] : k.db[kRoomWaiters]) SetReview(k.db, key.first, now);
}

}  // namespace starlet::kernel
