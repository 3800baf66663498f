// The arguments and answers of logical name services.
#pragma once

#include <lnmdef.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/ids.h"
#include "base/status.h"

namespace starlet {

inline constexpr std::size_t kMostEquivalences = 128;

struct Equivalence {
  std::string text;
  std::uint32_t attributes = 0;  // LNM$M_CONCEALED and LNM$M_TERMINAL
  STARLET_FIELDS(text, attributes)
};

// A name in the tables that `table` stands for.
struct NameQuery {
  std::string table;
  std::string name;
  std::optional<AccessMode> mode;
  std::uint32_t attributes = 0;
  STARLET_FIELDS(table, name, mode, attributes)
};

struct Translation {
  std::string table;
  AccessMode mode{};
  std::uint32_t attributes = 0;
  std::vector<Equivalence> equivalences;
  std::string name;
  STARLET_FIELDS(table, mode, attributes, equivalences, name)
};

// The table that was used or made, and which success it was.
struct NameCreated {
  Status status;
  std::string table;
  STARLET_FIELDS(status, table)
};

}  // namespace starlet
