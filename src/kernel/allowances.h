// What the database's rows cost the Linux users who made them. It is worked out from each
// transaction's changes, so no rule has to remember it.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "base/ids.h"
#include "base/status.h"

namespace starlet::kernel {

// Something of which one user may hold only so much. It is known by its address.
struct Allowance {
  std::string_view name;       // In the configuration's [limits].
  std::uint32_t shared_limit;  // The default in a shared system. In any other there is no limit.
  Status refusal = kExQuota;
  std::uint32_t least = 0;
};

inline constexpr Allowance kProcessAllowance{"processes", 1024, Status{SS$_NOSLOT}, 1};
inline constexpr Allowance kThreadAllowance{"threads", 4096, Status{SS$_NOSLOT}, 1};
inline constexpr Allowance kByteAllowance{"bytes", 32 << 20};  // Of messages, names and the like.

// A row with a member `payer` of this type has it filled in by the first request that changes it.
using Payer = std::optional<UserId>;

class Bill {
 public:
  virtual ~Bill() = default;
  virtual void Add(Payer payer, const Allowance& allowance, std::int64_t amount) = 0;
};

}  // namespace starlet::kernel
