#include "runtime/memory/regions.h"

#include <unistd.h>

#include "os/proc.h"
#include "runtime/memory/linux_pages.h"
#include "runtime/memory/statuses.h"

namespace starlet::memory {
namespace {

// In the order of their ids and of their addresses, each with the whole of its space.
constexpr Region kDefaultRegions[] = {
    {RegionId::kP0, kP0Space, VA$M_PERMANENT | VA$M_P0_SPACE},
    {RegionId::kP1, kP1Space, VA$M_PERMANENT | VA$M_P1_SPACE | VA$M_DESCEND},
    {RegionId::kP2, kP2Space, VA$M_PERMANENT},
};

// P0 grows from here, which leaves room for a program that is linked at a fixed address, and for
// its heap.
constexpr std::uint64_t kFirstExpansion = 0x1000'0000;

// A default region ends where the first of the program's own begins.
Region Shortened(const AddressSpace& space, Region region) {
  region.span =
      region.descends() ? space.regions.Above(region.span) : space.regions.Below(region.span);
  return region;
}

const Region& ParentOf(const Region& region) {
  if (region.flags & VA$M_P0_SPACE) return kDefaultRegions[VA$C_P0];
  return kDefaultRegions[region.flags & VA$M_P1_SPACE ? VA$C_P1 : VA$C_P2];
}

// What a default region has not used of its space.
Span Unused(const AddressSpace& space, const Region& whole) {
  const Span room = RoomIn(space, Shortened(space, whole));
  return whole.descends() ? Span{whole.span.begin, room.end} : Span{room.begin, whole.span.end};
}

// The page of some room that a region would take first.
std::uint64_t NearEnd(const Region& region, Span room) {
  return region.descends() ? room.end - kPageSize : room.begin;
}

}  // namespace

Result<Region> RegionNamed(const AddressSpace& space, RegionId id) {
  if (id <= RegionId::kP2) return Shortened(space, kDefaultRegions[Number(id)]);
  const auto start = space.region_starts.find(id);
  if (start == space.region_starts.end()) return kIvRegId;
  return space.regions.At(start->second)->value;
}

std::optional<Region> RegionFrom(const AddressSpace& space, std::uint64_t address) {
  const auto* made = space.regions.From(address);
  for (const Region& whole : kDefaultRegions) {
    const Region region = Shortened(space, whole);
    if (made != nullptr && made->span.end <= region.span.begin) break;
    if (address < region.span.end && !region.span.empty()) return region;
  }
  return made != nullptr ? std::optional(made->value) : std::nullopt;
}

Result<Region> RegionAt(const AddressSpace& space, std::uint64_t address) {
  const std::optional<Region> region = RegionFrom(space, address);
  if (!region || region->span.begin > address) return kPagNotInReg;
  return *region;
}

Span RoomIn(const AddressSpace& space, const Region& region) {
  const Span room =
      region.descends() ? space.pages.Below(region.span) : space.pages.Above(region.span);
  return {std::max(room.begin, kFirstExpansion), room.end};
}

std::uint64_t FirstFreePage(const AddressSpace& space, const Region& region) {
  Span room = RoomIn(space, region);
  if (!region.is_reserved()) {
    std::vector<Span> gaps = Survey(room).Gaps(room);
    for (Span& gap : gaps) gap = {RoundUp(gap.begin), RoundDown(gap.end)};
    std::erase_if(gaps, [](Span gap) { return gap.empty(); });
    if (!gaps.empty()) room = region.descends() ? gaps.back() : gaps.front();
  }
  return NearEnd(region, room);
}

std::uint64_t FirstFreePageOf(Pid image, RegionId id) {
  const Region& whole = kDefaultRegions[Number(id)];
  if (image == os::PidOf(getpid())) {
    const HeldSpace space;
    return FirstFreePage(*space, Shortened(*space, whole));
  }
  const std::vector<os::Mapping> mappings = os::MappingsOf(image);
  if (mappings.empty()) return 0;
  AddressSpace apparent;
  for (const os::Mapping& mapping : mappings) {
    if (mapping.protection != PROT_NONE)
      apparent.pages.Set(Span{mapping.begin, mapping.end}.Pages(), {});
  }
  return NearEnd(whole, RoomIn(apparent, whole));
}

Result<Region> CreateRegion(Region region, bool placed) {
  const HeldSpace space;
  const Region& parent = ParentOf(region);
  const Span unused = Unused(*space, parent);
  if (placed) {
    if (!unused.Holds(region.span)) return kVaInUse;
    const Status status = MapIfFree(region.span);
    if (!status.ok()) return status == kVaInUse ? status : kVasFull;
  } else {
    const From from = parent.descends() ? From::kBottom : From::kTop;
    // Regions are most often made one after another, so the default region's end is tried first.
    Result<Span> span = MapInFirstGap(unused.Overlap(Shortened(*space, parent).span), from,
                                      region.span.size(), region.alignment());
    if (!span.ok()) span = MapInFirstGap(unused, from, region.span.size(), region.alignment());
    if (!span.ok()) return kVasFull;
    region.span = *span;
  }
  region.id = space->last_region = RegionId{Number(space->last_region) + 1};
  space->regions.Set(region.span, region);
  space->region_starts[region.id] = region.span.begin;
  return region;
}

Status DeleteEmptyRegion(AddressSpace& space, const Region& region) {
  TRY(Unmap(region.span));
  space.regions.Erase(region.span);
  space.region_starts.erase(region.id);
  return kNormal;
}

}  // namespace starlet::memory
