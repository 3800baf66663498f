#pragma once

#include <array>
#include <cstdint>

#include "model/locks/lock.h"

namespace starlet::kernel::locks {

// How many locks there are of each mode.
struct Tally {
  std::array<std::uint16_t, kLockModeCount> counts{};
  STARLET_FIELDS(counts)

  friend bool operator==(const Tally&, const Tally&) = default;

  void Add(LockMode mode) { ++counts[Number(mode)]; }
  void Remove(LockMode mode) { --counts[Number(mode)]; }

  Tally Without(LockMode mode) const {
    Tally rest = *this;
    rest.Remove(mode);
    return rest;
  }

  // The modes that are compatible with them all.
  LockModes Tolerated() const {
    LockModes modes = LockModes::kAll;
    for (std::uint8_t mode = 0; mode < kLockModeCount; ++mode) {
      if (counts[mode] != 0) modes = modes & CompatibleWith(LockMode{mode});
    }
    return modes;
  }

  bool AllIn(LockModes modes) const {
    for (std::uint8_t mode = 0; mode < kLockModeCount; ++mode) {
      if (counts[mode] != 0 && !Has(modes, LockMode{mode})) return false;
    }
    return true;
  }
};

}  // namespace starlet::kernel::locks
