// Common event flags.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "model/events.h"
#include "protocol/traits.h"

namespace starlet::protocol {

struct Associate {
  static constexpr Traits kTraits{.id = 37};
  using Reply = Nothing;
  Flag flag{};
  std::string name;
  bool owner_only = false;
  bool permanent = false;
  STARLET_FIELDS(flag, name, owner_only, permanent)
};

struct Dissociate {
  static constexpr Traits kTraits{.id = 38};
  using Reply = Nothing;
  Flag flag{};
  STARLET_FIELDS(flag)
};

struct DeleteFlagCluster {
  static constexpr Traits kTraits{.id = 39};
  using Reply = Nothing;
  std::string name;
  STARLET_FIELDS(name)
};

struct ChangeCommonFlag {
  static constexpr Traits kTraits{.id = 40};
  using Reply = std::uint32_t;
  Flag flag{};
  std::optional<bool> value;
  STARLET_FIELDS(flag, value)
};

// Deferred until the flags satisfy the wait. Protocol 1 gives a token instead, which is completed.
struct AwaitCommonFlags {
  static constexpr Traits kTraits{.id = 41};
  using Reply = Nothing;
  Flag flag{};
  FlagWait wait;
  Token token{};
  STARLET_FIELDS(flag, wait, token)
};

using FlagsRequests =
    RequestList<Associate, Dissociate, DeleteFlagCluster, ChangeCommonFlag, AwaitCommonFlags>;

}  // namespace starlet::protocol
