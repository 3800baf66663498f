#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "kernel/allowances.h"

namespace starlet::executive {

inline constexpr kernel::Allowance kConnectionAllowance{"connections", 2048, Status{SS$_NOSLOT}, 1};

// That one, and those of every facility.
std::vector<const kernel::Allowance*> AllAllowances();

// The most that one Linux user may hold of each.
class Limits {
 public:
  static constexpr std::uint32_t kNone = UINT32_MAX;

  static Limits ForSharedSystem();

  std::uint32_t operator[](const kernel::Allowance& allowance) const;
  void Set(const kernel::Allowance& allowance, std::uint32_t limit);

 private:
  std::vector<std::pair<const kernel::Allowance*, std::uint32_t>> limits_;
};

}  // namespace starlet::executive
