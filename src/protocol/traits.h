// What a request says of itself. A request is a struct with its `kTraits`, a `Reply` type and its
// STARLET_FIELDS. It may also have
//
//   bool IsSound() const      False of values that the library would never send, and that its rule
//                             therefore does not expect. The answer is then SS$_BADPARAM.
//   bool EarnsLease() const   True if its sender is to get an affinity lease. No other is recalled.
#pragma once

#include <cstdint>

namespace starlet::protocol {

// A library speaks the protocol of its release, and an executive speaks every one up to its own.
// A later one may add requests, events, members at the end of a request, and room at the end of a
// shared page. A client is sent nothing that its protocol lacks, so a reply never grows.
inline constexpr std::uint32_t kOldestProtocol = 1;
inline constexpr std::uint32_t kProtocol = 2;

enum class Sender : std::uint8_t {
  kImage,
  kObserver,  // A client that is no VMS process.
  kAnyone,    // Either of those.
  kBooter,    // The image that booted a private system.
};

struct Traits {
  std::uint16_t id;  // On the wire. It is never changed, or used again.
  Sender sender = Sender::kImage;
  // Its answer is then saved, so that it is not done twice if it is sent again.
  bool changes_state = true;
  // It may look at or change how some thread is scheduled, or what that thread is allowed.
  bool recalls_leases = false;
};

// The reply to a request whose answer comes with a Linux descriptor. Such a request must not change
// state, since a descriptor cannot be saved.
struct Enclosure {};

// All of one facility's.
template <typename... Requests>
struct RequestList {};

}  // namespace starlet::protocol
