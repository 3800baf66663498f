// What the classic and the 64-bit section services read alike.
#pragma once

#include <lnmdef.h>
#include <secdef.h>
#include <seciddef.h>

#include "model/section.h"
#include "runtime/calls/caller.h"
#include "runtime/devices/devices.h"

namespace starlet::memory {

inline constexpr Status kIvSecFlg{SS$_IVSECFLG};
inline constexpr std::uint32_t kPlacingFlags = SEC$M_EXPREG | SEC$M_NO_OVERMAP;

constexpr Status CheckFlags(std::uint32_t flags, std::uint32_t allowed) {
  return (flags & ~allowed) == 0 ? kNormal : kIvSecFlg;
}

constexpr bool HasAll(std::uint32_t flags, std::uint32_t all) { return (flags & all) == all; }

inline Result<SectionQuery> ReadQuery(Descriptor name, Caller<SECID> ident, std::uint32_t flags) {
  constexpr std::uint32_t kMatchField = 3;
  const SECID id = TRY(ident.ReadOr({}));
  return SectionQuery{TRY(name.ReadName(LNM$C_NAMLENGTH)),
                      HasAll(flags, SEC$M_SYSGBL),
                      static_cast<std::uint8_t>(id.secid$l_match & kMatchField),
                      {id.secid$l_version}};
}

// Why a section cannot be made of the file on a channel. No device here holds files.
inline Status RefuseFileOn(Channel channel) {
  const Result<Device> device = DeviceOn(channel);
  return device.ok() ? Status{SS$_NOTFILEDEV} : device.status();
}

}  // namespace starlet::memory
