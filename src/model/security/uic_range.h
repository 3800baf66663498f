// The UICs that an account may have.
#pragma once

#include <cstdint>

#include "base/ids.h"

namespace starlet {

// Groups start at 1, and members at 0.
inline constexpr std::uint16_t kLastGroup = 037776;
inline constexpr std::uint16_t kLastMember = 0177776;

inline constexpr Uic kManagersUic{.member = 4, .group = 1};

}  // namespace starlet
