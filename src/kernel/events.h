// Telling images what has happened. An event is kept until its image is known to have taken it, and
// what is kept for one image is bounded:
//
//   Completed, Withdrawn   one for each request of its own, and each request forgets those taken
//   LockBlocks             two for each $ENQ of its own, likewise
//   Signalled, DumpNow     by kLongestBacklog
//   any other              one of each kind; these are the notices
#pragma once

#include <cstdint>
#include <optional>

#include "kernel/kernel.h"
#include "protocol/codec.h"

namespace starlet::kernel {

// How many untaken events an image may have before others can send it no more.
inline constexpr std::size_t kLongestBacklog = 256;

// The process's running image, if it takes events. One that is not linked with the library never
// does.
const Image* Listener(const Kernel& k, const Process& process);

// Does nothing if the image has gone. A notice takes the place of the last of its kind.
void Post(Kernel& k, Pid image, Event event);

// Posts the outcome of a request, and sets its flag if that is a common one.
void Complete(Kernel& k, Pid image, Ticket ticket, Outcome outcome);

// Gives the true answer to a request that was deferred.
template <typename Reply = Nothing>
void AnswerLater(Kernel& k, Pid image, Token deferral, Status status, const Reply& reply = {}) {
  constexpr bool kHasReply = !std::is_same_v<Reply, Nothing>;
  Post(k, image,
       Completed{deferral, {.status = status, .data = kHasReply ? protocol::Encode(reply) : ""}});
}

// The number of the oldest event that is kept for an image, or of the next after `number`.
std::optional<std::uint32_t> OldestEvent(const Database& db, Pid image);
std::optional<std::uint32_t> EventAfter(const Database& db, Pid image, std::uint32_t number);

// Forgets an image's events, numbered up to `last`.
void Acknowledge(Kernel& k, Pid image, std::uint32_t last);
void ForgetEvents(Kernel& k, Pid image);

// These two go by the image's own account of what it has taken.
bool HasUntaken(const Kernel& k, Pid image, const Event& notice);
bool HasFullBacklog(Kernel& k, Pid image);

void IndexNotices(Kernel& k);

}  // namespace starlet::kernel
