// $CREATE_REGION_64, $DELETE_REGION_64 and $GET_REGION_INFO.
#include "runtime/memory/regions.h"

#include "runtime/memory/pages.h"
#include "runtime/memory/statuses.h"
#include "services/entry.h"
#include "services/memory/ranges.h"

namespace starlet::memory {
namespace {

Status CreateRegion64(std::uint64_t length, std::uint32_t region_prot, std::uint32_t flags,
                      Caller<RegionId> return_region_id, Caller<std::uintptr_t> return_va,
                      Caller<std::uint64_t> return_length, Address start_va) {
  constexpr std::uint32_t kSpaces = VA$M_P0_SPACE | VA$M_P1_SPACE;
  const ReturnSpan returned{return_va, return_length};
  TRY(returned.Probe());
  TRY(ProbeWrite(return_region_id.address(), sizeof(RegionId)));
  if ((flags & ~(kSpaces | VA$M_DESCEND | VA$M_SHARED_PTS)) != 0 || (flags & kSpaces) == kSpaces) {
    return Status{SS$_IVREGFLG};
  }
  Region region{.flags = flags,
                .creator = ModeFor(region_prot >> VA$V_CREATE_MODE),
                .owner = ModeFor(region_prot >> VA$V_OWNER_MODE)};
  TRY(CheckLength(length));
  if (length > kP2Space.end) return kVasFull;
  if (Number(start_va) % region.alignment() != 0) return kVaNotPagAlgn;
  if (Number(start_va) > kP2Space.end) return kVaInUse;
  region.span = {Number(start_va), Number(start_va) + RoundUp(length, region.alignment())};

  region = TRY(CreateRegion(region, start_va != Address{}));
  TRY(return_region_id.Write(region.id));
  return returned.Report(Affected{region.span});
}

Status DeleteRegion64(Caller<RegionId> region_id, std::uint32_t acmode,
                      Caller<std::uintptr_t> return_va, Caller<std::uint64_t> return_length) {
  return ReturnSpan{return_va, return_length}.Of([&]() -> Result<Affected> {
    HeldSpace space;
    const Region region = TRY(RegionNamed(*space, TRY(region_id.Read())));
    if (!region.is_reserved()) return kIvRegId;
    const Span used{space->pages.Below(region.span).end, space->pages.Above(region.span).begin};
    TRY(DeletePages(space, used, ModeFor(acmode)));
    if (ModeFor(acmode) > region.owner) return Affected{used, Status{SS$_REGOWNVIO}};
    TRY(DeleteEmptyRegion(*space, region));
    return Affected{used};
  });
}

Result<Region> RegionAskedFor(const AddressSpace& space, std::uint32_t function,
                              Caller<RegionId> region_id, Address address) {
  switch (function) {
    case VA$_REGSUM_BY_ID:
      return RegionNamed(space, TRY(region_id.Read()));
    case VA$_REGSUM_BY_VA:
      return RegionAt(space, Number(address));
    case VA$_NEXT_REGSUM_BY_VA: {
      const bool is_first = Number(address) == UINTPTR_MAX;
      const std::optional<Region> next = RegionFrom(space, is_first ? 0 : Number(address));
      if (!next) return Status{SS$_NOMOREREG};
      return *next;
    }
    default:
      return kBadParam;
  }
}

Status GetRegionInformation(std::uint32_t function, Caller<RegionId> region_id, Address start_va,
                            Address /*reserved*/, std::uint32_t buffer_length, Address buffer,
                            Caller<std::uint32_t> return_length) {
  const std::uint32_t length = std::min<std::uint32_t>(buffer_length, VA$C_REGSUM_LENGTH);
  TRY(return_length.ProbeIfGiven());
  const HeldSpace space;
  const Region region = TRY(RegionAskedFor(*space, function, region_id, start_va));
  REGSUM summary{};
  summary.va$q_region_id = Number(region.id);
  summary.va$l_flags = region.flags;
  summary.va$l_region_protection =
      Number(region.creator) << VA$V_CREATE_MODE | Number(region.owner) << VA$V_OWNER_MODE;
  summary.__start_va = region.span.begin;
  summary.va$q_region_size = region.span.size();
  summary.__first_free_va = FirstFreePage(*space, region);
  TRY(CopyOut(buffer, &summary, length));
  return return_length.WriteIfGiven(length);
}

}  // namespace

STARLET_ROUTINE(sys$create_region_64, CreateRegion64);
STARLET_ROUTINE(sys$delete_region_64, DeleteRegion64);
STARLET_ROUTINE(sys$get_region_info, GetRegionInformation);

}  // namespace starlet::memory
