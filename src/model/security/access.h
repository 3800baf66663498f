// Who may do what to whom. The executive enforces these rules; a process applies the same ones to
// what it reads from the shared view.
#pragma once

#include <cstdint>

#include "model/process.h"
#include "model/security/privileges.h"

namespace starlet {

// One's own UIC and one's own job need no privilege, the rest of one's group needs GROUP, and
// everyone else needs WORLD.
constexpr Status CheckControl(const Identity& actor, Privileges held, const Identity& target) {
  const bool own = actor.uic == target.uic || actor.job == target.job;
  const bool same_group = actor.uic.group == target.uic.group;
  return own || held.HasAny(same_group ? kGroup | kWorld : kWorld) ? kNormal : kNoPriv;
}

// The bits of one category in a protection mask. A set bit denies the access.
enum class Access : std::uint8_t {
  kRead = 1,
  kWrite = 2,
  kCreate = 4,
  kLogicalIo = 8,  // Of a device
  kDelete = 8,     // Of anything else
};

struct Protection {
  Uic owner;
  std::uint16_t mask = 0;  // From the low nibble up: system, owner, group and world.
  STARLET_FIELDS(owner, mask)

  // Access is granted if any category that the user belongs to grants it.
  constexpr bool Allows(Access access, Uic user, Privileges held,
                        std::uint32_t last_system_group) const {
    const auto grants = [&](int category) { return (mask >> 4 * category & Number(access)) == 0; };
    const bool same_group = user.group == owner.group;
    const bool system = user.group <= last_system_group || held.HasAny(kSysPrv) ||
                        (same_group && held.HasAny(kGrpPrv));
    return (system && grants(0)) || (user == owner && grants(1)) || (same_group && grants(2)) ||
           grants(3) || held.HasAny(access == Access::kRead ? kBypass | kReadAll : kBypass);
  }
};

}  // namespace starlet
