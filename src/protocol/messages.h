// The packets on a connection. A client sends one request at a time, and the executive answers it
// at once; what takes longer completes later, as an event.
//
// A request's packet is its Envelope, its id and itself, one after another.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "base/result.h"
#include "model/events.h"
#include "protocol/codec.h"
#include "protocol/requests/system.h"

namespace starlet::protocol {

inline constexpr std::size_t kLongestPacket = 128 << 10;

struct Envelope {
  std::uint32_t sequence = 0;  // The same when a request is sent again.
  Pid thread = kNobody;
  AccessMode mode = AccessMode::kUser;
  bool may_wait = true;
  STARLET_FIELDS(sequence, thread, mode, may_wait)
};

struct Answer {
  Status status;
  std::string reply;  // Encoded, if the status is a success.
  STARLET_FIELDS(status, reply)
};

// Answers a request that is deferred. The true answer comes as a Completed event, whose token is
// DeferralOf the request and whose data is the reply. The client may ask other things meanwhile.
inline constexpr Status kPending{STS$M_CUST_DEF | STS$M_SUCCESS};

inline constexpr std::uint64_t kDeferralBit = std::uint64_t{1} << 63;
constexpr Token DeferralOf(const Envelope& request) {
  return Token{kDeferralBit | request.sequence};
}
constexpr bool IsDeferral(Token token) { return (Number(token) & kDeferralBit) != 0; }

// No answer but a Hello's overtakes the events that were posted before it. The events' numbers may
// jump from one delivery to the next.
struct Delivery {
  std::uint32_t first_event = 0;
  std::vector<Event> events;
  std::optional<Answer> answer;
  STARLET_FIELDS(first_event, events, answer)
};

template <typename R>
std::string EncodeRequest(const R& request) {
  Writer writer;
  writer.Put(R::kTraits.id);
  writer.Put(request);
  return std::move(writer).bytes();
}

// A request whose reply is Nothing yields a bare Status.
template <typename R>
using ResultOf = std::conditional_t<std::is_same_v<typename R::Reply, Nothing>, Status,
                                    Result<typename R::Reply>>;

template <typename R>
ResultOf<R> DecodeAnswer(const Answer& answer) {
  if constexpr (!std::is_same_v<typename R::Reply, Nothing>) {
    if (answer.status.ok()) {
      auto reply = Decode<typename R::Reply>(answer.reply);
      if (!reply) return Status{SS$_BUGCHECK};
      return *std::move(reply);
    }
  }
  return answer.status;
}

}  // namespace starlet::protocol
