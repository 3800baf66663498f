// The requests that the executive answers itself, with no rule of the kernel's.
#pragma once

#include <cstdint>

#include "base/ids.h"
#include "protocol/traits.h"

namespace starlet::protocol {

enum class Client : std::uint8_t {
  kProgram,
  kLoader,    // A created process that has yet to execute its image, or one of its relays.
  kObserver,  // No VMS process: a launcher, or the starlet command.
};

struct Welcome {
  bool resumed = false;  // The executive knew this image already.
  STARLET_FIELDS(resumed)
};

// Ahead of any other request. A program attaches its ImagePage's descriptor.
struct Hello {
  static constexpr Traits kTraits{.id = 0, .sender = Sender::kAnyone};
  using Reply = Welcome;
  std::uint32_t protocol = kProtocol;
  Pid pid = kNobody;
  Client client{};
  std::uint64_t instance = 0;
  STARLET_FIELDS(protocol, pid, client, instance)
};

enum class SystemKind : std::uint8_t { kPersonal, kPrivate, kShared };

struct SystemReport {
  SystemKind kind{};
  Pid executive = kNobody;
  std::uint8_t highest_priority = 0;  // That Linux lets the executive give.
  STARLET_FIELDS(kind, executive, highest_priority)
};

struct DescribeSystem {
  static constexpr Traits kTraits{
      .id = 1, .sender = Sender::kObserver, .changes_state = false, .recalls_leases = true};
  using Reply = SystemReport;
};

struct StopSystem {
  static constexpr Traits kTraits{.id = 2, .sender = Sender::kObserver};
  using Reply = Nothing;
};

// An image attaches memory for the connection's Trays. It could not be sent them instead: a child
// that had kept the socket could read that packet too.
struct OfferTrays {
  static constexpr Traits kTraits{.id = 96, .changes_state = false};
  using Reply = Nothing;
};

using SystemRequests = RequestList<Hello, DescribeSystem, StopSystem, OfferTrays>;

}  // namespace starlet::protocol
