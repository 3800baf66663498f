// What the classic and the 64-bit section services read alike.
#pragma once

#include <secdef.h>
#include <seciddef.h>

#include "runtime/calls/caller.h"
#include "runtime/memory/sections.h"
#include "services/memory/ranges.h"

namespace starlet::memory {

inline constexpr Status kIvSecFlg{SS$_IVSECFLG};
inline constexpr std::uint32_t kPlacingFlags = SEC$M_EXPREG | SEC$M_NO_OVERMAP;

constexpr Status CheckFlags(std::uint32_t flags, std::uint32_t allowed) {
  return (flags & ~allowed) == 0 ? kNormal : kIvSecFlg;
}

constexpr bool HasAll(std::uint32_t flags, std::uint32_t all) { return (flags & all) == all; }

Result<SectionQuery> ReadQuery(Descriptor name, Caller<SECID> ident, std::uint32_t flags);

// A section of the file on a channel. A length of zero, or one that is too long, is the rest of it.
Result<SectionWanted> ReadFileSection(Channel channel, std::uint64_t offset, std::uint64_t length,
                                      std::uint32_t flags);

// The arguments of a 64-bit service that say which part to map, and where.
struct Location {
  Caller<RegionId> region_id;
  std::uint64_t offset;
  std::uint64_t length;
  Address start_va;
  std::uint32_t acmode;
  std::uint32_t flags;

  // A section without a name is a private one.
  Result<Affected> Map(SectionWanted wanted) const;
};

}  // namespace starlet::memory
