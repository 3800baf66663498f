// The conditions of the 64-bit memory services, which are the more exact. The classic services
// translate them (services/memory/ranges.cc).
#pragma once

#include "base/status.h"

namespace starlet::memory {

inline constexpr Status kExPgFlQuota{SS$_EXPGFLQUOTA};
inline constexpr Status kIvRegId{SS$_IVREGID};
inline constexpr Status kLenNotPagMult{SS$_LEN_NOTPAGMULT};
inline constexpr Status kNoSuchPag{SS$_NOSUCHPAG};
inline constexpr Status kPagNotInReg{SS$_PAGNOTINREG};
inline constexpr Status kPagOwnVio{SS$_PAGOWNVIO};
inline constexpr Status kPagTypVio{SS$_PAGTYPVIO};
inline constexpr Status kRegIsFull{SS$_REGISFULL};
inline constexpr Status kVaInUse{SS$_VA_IN_USE};
inline constexpr Status kVaNotPagAlgn{SS$_VA_NOTPAGALGN};
inline constexpr Status kVasFull{SS$_VASFULL};

}  // namespace starlet::memory
