// The packets on a connection. A client sends one request at a time, and the executive answers it
// at once; what takes longer completes later, as an event.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "base/result.h"
#include "protocol/codec.h"
#include "protocol/requests.h"

namespace starlet::protocol {

inline constexpr std::size_t kLongestPacket = 128 << 10;

// Comes ahead of the Request in its packet.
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

// An answer never overtakes the events that were posted before it.
struct Delivery {
  std::uint32_t first_event = 0;
  std::vector<Event> events;
  std::optional<Answer> answer;
  STARLET_FIELDS(first_event, events, answer)
};

// Encodes a request as a Request would be, without the cost of compiling that for every kind.
template <typename R>
std::string EncodeRequest(const R& request) {
  constexpr std::size_t kIndex = []<typename... All>(std::variant<All...>*) {
    std::size_t index = 0;
    static_cast<void>(((std::is_same_v<R, All> || (++index, false)) || ...));
    return index;
  }(static_cast<Request*>(nullptr));
  static_assert(kIndex < std::variant_size_v<Request>);
  Writer writer;
  writer.Put(kIndex);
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
