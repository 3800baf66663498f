// Regions: the three that every program has, and those that it carves from their far ends.
#pragma once

#include <optional>

#include "base/result.h"
#include "runtime/memory/address_space.h"

namespace starlet::memory {

inline constexpr Span kP0Space{0, VA$M_P1};
inline constexpr Span kP1Space{VA$M_P1, VA$M_SYSTEM};

// It stops short of where Linux puts a program's heap, libraries and stack.
inline constexpr Span kP2Space{VA$M_SYSTEM, sizeof(void*) == 8 ? 1ULL << 46 : 0xB000'0000};

// Linux keeps the lowest addresses unmapped, to catch null pointers.
inline constexpr std::uint64_t kLowestAddress = 0x1'0000;

Result<Region> RegionNamed(const AddressSpace& space, RegionId id);

// The region that holds an address, or else the next above it.
std::optional<Region> RegionFrom(const AddressSpace& space, std::uint64_t address);
Result<Region> RegionAt(const AddressSpace& space, std::uint64_t address);

// What lies beyond a region's last page, in the direction that it grows.
Span RoomIn(const AddressSpace& space, const Region& region);

// The first page there that Linux has not taken.
std::uint64_t FirstFreePage(const AddressSpace& space, const Region& region);

// The same for a default region of any image. Another's is judged from what Linux shows, and is 0
// if that is hidden.
std::uint64_t FirstFreePageOf(Pid image, RegionId id);

// Gives `region` its id, and its place unless `placed`.
Result<Region> CreateRegion(Region region, bool placed);

// The region must have no pages.
Status DeleteEmptyRegion(AddressSpace& space, const Region& region);

}  // namespace starlet::memory
