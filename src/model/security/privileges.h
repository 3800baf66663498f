#pragma once

#include <prvdef.h>

#include <array>
#include <cstdint>
#include <string_view>

#include "base/fields.h"

namespace starlet {

struct alignas(8) Privileges {
  std::uint64_t bits = 0;
  STARLET_FIELDS(bits)

  constexpr bool HasAll(Privileges wanted) const { return (bits & wanted.bits) == wanted.bits; }
  constexpr bool HasAny(Privileges wanted) const { return (bits & wanted.bits) != 0; }

  friend constexpr bool operator==(Privileges, Privileges) = default;
  friend constexpr Privileges operator|(Privileges a, Privileges b) { return {a.bits | b.bits}; }
  friend constexpr Privileges operator&(Privileges a, Privileges b) { return {a.bits & b.bits}; }
  friend constexpr Privileges operator~(Privileges a) { return {~a.bits}; }
};

inline constexpr Privileges kAllPrivileges = ~Privileges();

// The privileges that some rule here consults.
inline constexpr Privileges kAcnt{PRV$M_ACNT};
inline constexpr Privileges kAltPri{PRV$M_ALTPRI};
inline constexpr Privileges kBypass{PRV$M_BYPASS};
inline constexpr Privileges kCmExec{PRV$M_CMEXEC};
inline constexpr Privileges kCmKrnl{PRV$M_CMKRNL};
inline constexpr Privileges kGroup{PRV$M_GROUP};
inline constexpr Privileges kGrpNam{PRV$M_GRPNAM};
inline constexpr Privileges kGrpPrv{PRV$M_GRPPRV};
inline constexpr Privileges kImpersonate{PRV$M_IMPERSONATE};
inline constexpr Privileges kNetMbx{PRV$M_NETMBX};
inline constexpr Privileges kPrmCeb{PRV$M_PRMCEB};
inline constexpr Privileges kPrmGbl{PRV$M_PRMGBL};
inline constexpr Privileges kPrmMbx{PRV$M_PRMMBX};
inline constexpr Privileges kPSwapM{PRV$M_PSWAPM};
inline constexpr Privileges kReadAll{PRV$M_READALL};
inline constexpr Privileges kSetPrv{PRV$M_SETPRV};
inline constexpr Privileges kSysGbl{PRV$M_SYSGBL};
inline constexpr Privileges kSysLck{PRV$M_SYSLCK};
inline constexpr Privileges kSysNam{PRV$M_SYSNAM};
inline constexpr Privileges kSysPrv{PRV$M_SYSPRV};
inline constexpr Privileges kTmpMbx{PRV$M_TMPMBX};
inline constexpr Privileges kWorld{PRV$M_WORLD};

// Indexed by bit number.
inline constexpr std::array<std::string_view, 39> kPrivilegeNames = {
    "CMKRNL",  "CMEXEC",    "SYSNAM", "GRPNAM",  "ALLSPOOL", "IMPERSONATE", "DIAGNOSE", "LOG_IO",
    "GROUP",   "ACNT",      "PRMCEB", "PRMMBX",  "PSWAPM",   "ALTPRI",      "SETPRV",   "TMPMBX",
    "WORLD",   "MOUNT",     "OPER",   "EXQUOTA", "NETMBX",   "VOLPRO",      "PHY_IO",   "BUGCHK",
    "PRMGBL",  "SYSGBL",    "PFNMAP", "SHMEM",   "SYSPRV",   "BYPASS",      "SYSLCK",   "SHARE",
    "UPGRADE", "DOWNGRADE", "GRPPRV", "READALL", "IMPORT",   "AUDIT",       "SECURITY"};

}  // namespace starlet
