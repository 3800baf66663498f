// Protection codes as they are typed and shown. A mask has four bits each for the system, the
// owner, the group and the world, which deny read, write, execute and delete.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace starlet::dcl {

// What a code such as (S:RWED,W) says. A category that it leaves out stays as it is.
struct ProtectionChange {
  std::uint16_t categories = 0;
  std::uint16_t denied = 0;

  std::uint16_t AppliedTo(std::uint16_t mask) const {
    return static_cast<std::uint16_t>((mask & ~categories) | denied);
  }
};

// Fails with IVPROT.
ProtectionChange ParseProtection(const std::vector<std::string>& items);

enum class ProtectionStyle {
  kBrief,    // (RWED,RWED,RE,)
  kFull,     // System:RWED, Owner:RWED, Group:RE, World:
  kCode,     // SYSTEM=RWED, OWNER=RWED, GROUP=RE, WORLD
  kDefault,  // SYSTEM=RWED, OWNER=RWED, GROUP=RE, WORLD=NO ACCESS
};
std::string ProtectionText(std::uint16_t mask, ProtectionStyle style);

}  // namespace starlet::dcl
