// Logical names and their tables.
#pragma once

#include <cstdint>
#include <vector>

#include "model/logical.h"
#include "protocol/traits.h"

namespace starlet::protocol {

struct CreateName {
  static constexpr Traits kTraits{.id = 49};
  using Reply = NameCreated;
  NameQuery query;
  std::vector<Equivalence> equivalences;
  STARLET_FIELDS(query, equivalences)
};

struct Translate {
  static constexpr Traits kTraits{.id = 50, .changes_state = false};
  using Reply = Translation;
  NameQuery query;
  STARLET_FIELDS(query)
};

struct NextName {
  static constexpr Traits kTraits{.id = 53, .changes_state = false};
  using Reply = Translation;
  NameQuery after;
  STARLET_FIELDS(after)
};

struct DeleteName {
  static constexpr Traits kTraits{.id = 51};
  using Reply = Nothing;
  NameQuery query;
  STARLET_FIELDS(query)
};

struct CreateTable {
  static constexpr Traits kTraits{.id = 52};
  using Reply = NameCreated;
  NameQuery query;
  std::uint32_t quota = 0;
  std::uint16_t protection = 0;
  STARLET_FIELDS(query, quota, protection)
};

using NamesRequests = RequestList<CreateName, Translate, NextName, DeleteName, CreateTable>;

}  // namespace starlet::protocol
