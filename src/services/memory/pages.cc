// $EXPREG, $CRETVA, $DELTVA and $SETPRT.
#include "runtime/memory/pages.h"

#include "runtime/memory/regions.h"
#include "runtime/memory/statuses.h"
#include "services/entry.h"
#include "services/memory/ranges.h"

namespace starlet::memory {
namespace {

constexpr Status kIvVaFlg{SS$_IVVAFLG};

Status ExpandRegion(std::uint32_t pagcnt, ReturnRange retadr, std::uint32_t acmode,
                    bool control_region) {
  return retadr.Of([&]() -> Result<Affected> {
    const std::uint64_t size = RoundUp(std::uint64_t{pagcnt} * kPageletSize);
    if (size == 0 || size > kP0Space.size()) return Status{SS$_ILLPAGCNT};
    const Placement placement{.region = control_region ? RegionId::kP1 : RegionId::kP0,
                              .owner = ModeFor(acmode)};
    return Affected{TRY(CreatePages(placement, size)), kNormal, control_region};
  });
}

Status ExpandRegion64(Caller<RegionId> region_id, std::uint64_t length, std::uint32_t acmode,
                      std::uint32_t flags, Caller<std::uintptr_t> return_va,
                      Caller<std::uint64_t> return_length) {
  return ReturnSpan{return_va, return_length}.Of([&]() -> Result<Affected> {
    const Placement placement{.region = TRY(region_id.Read()), .owner = ModeFor(acmode)};
    if (flags != 0) return kIvVaFlg;
    TRY(CheckLength(length));
    return Affected{TRY(CreatePages(placement, length))};
  });
}

Status CreateAddresses(Caller<LongwordRange> inadr, ReturnRange retadr, std::uint32_t acmode) {
  return retadr.Of([&]() -> Result<Affected> {
    const LongwordRange range = TRY(inadr.Read());
    const Span span = range.bytes().Pages();
    const Placement placement{TRY(RegionFor(range)), span.begin, true, ModeFor(acmode)};
    return Affected{TRY(CreatePages(placement, span.size())), kNormal, range.descends()};
  });
}

Status CreateAddresses64(Caller<RegionId> region_id, Address start_va, std::uint64_t length,
                         std::uint32_t acmode, std::uint32_t flags,
                         Caller<std::uintptr_t> return_va, Caller<std::uint64_t> return_length) {
  return ReturnSpan{return_va, return_length}.Of([&]() -> Result<Affected> {
    const Placement placement{TRY(region_id.Read()), Number(start_va),
                              (flags & VA$M_NO_OVERMAP) == 0, ModeFor(acmode)};
    if ((flags & ~VA$M_NO_OVERMAP) != 0) return kIvVaFlg;
    TRY(CheckLength(length));
    return Affected{TRY(CreatePages(placement, length))};
  });
}

Status DeleteAddresses(Caller<LongwordRange> inadr, ReturnRange retadr, std::uint32_t acmode) {
  return retadr.Of([&]() -> Result<Affected> {
    const LongwordRange range = TRY(inadr.Read());
    if (range.in_system_space()) return kNoPriv;
    const Span span = range.bytes().Pages();
    HeldSpace space;
    for (const auto& piece : space->regions.Within(span)) {
      if (piece.value.shares_page_tables()) return Status{SS$_NOSHPTS};
    }
    TRY(DeletePages(space, span, ModeFor(acmode)));
    return Affected{span, kNormal, range.descends()};
  });
}

Status DeleteAddresses64(Caller<RegionId> region_id, Address start_va, std::uint64_t length,
                         std::uint32_t acmode, Caller<std::uintptr_t> return_va,
                         Caller<std::uint64_t> return_length) {
  return ReturnSpan{return_va, return_length}.Of([&]() -> Result<Affected> {
    HeldSpace space;
    const Region region = TRY(RegionNamed(*space, TRY(region_id.Read())));
    if (Number(start_va) % region.alignment() != 0) return kVaNotPagAlgn;
    if (length % kPageSize != 0) return kLenNotPagMult;
    const Span span = TRY(SpanOf(start_va, length));
    if (!region.span.Holds(span)) return kPagNotInReg;
    TRY(DeletePages(space, span, ModeFor(acmode)));
    return Affected{span};
  });
}

template <typename Code>
Status Protect(Span bytes, std::uint32_t acmode, std::uint32_t prot, Caller<Code> previous) {
  if (!IsProtectionCode(prot)) return Status{SS$_IVPROTECT};
  TRY(previous.ProbeIfGiven());
  const PageProtection protection{static_cast<std::uint8_t>(prot == PRT$C_NA ? PRT$C_KR : prot)};
  return previous.WriteIfGiven(Number(TRY(ProtectPages(bytes, ModeFor(acmode), protection))));
}

bool PassesEndOfRegion(Span bytes) {
  const HeldSpace space;
  const Result<Region> region = RegionAt(*space, bytes.begin);
  return region.ok() && !RoomIn(*space, *region).Overlap(bytes).empty();
}

Status SetPageProtection(Caller<LongwordRange> inadr, ReturnRange retadr, std::uint32_t acmode,
                         std::uint32_t prot, Caller<std::uint8_t> prvprt) {
  return retadr.Of([&] {
    return OnExistingPages(inadr, [&](Span bytes) {
      const Status status = Protect(bytes, acmode, prot, prvprt);
      const bool beyond =
          status == kNoSuchPag && bytes.end <= kP1Space.end && PassesEndOfRegion(bytes);
      return beyond ? Status{SS$_LENVIO} : status;
    });
  });
}

Status SetPageProtection64(Address start_va, std::uint64_t length, std::uint32_t acmode,
                           std::uint32_t prot, Caller<std::uintptr_t> return_va,
                           Caller<std::uint64_t> return_length, Caller<std::uint32_t> return_prot) {
  return ReturnSpan{return_va, return_length}.Of([&] {
    return OnExistingPages(start_va, length,
                           [&](Span bytes) { return Protect(bytes, acmode, prot, return_prot); });
  });
}

}  // namespace

STARLET_ROUTINE(sys$expreg, ExpandRegion);
STARLET_ROUTINE(sys$expreg_64, ExpandRegion64);
STARLET_ROUTINE(sys$cretva, CreateAddresses);
STARLET_ROUTINE(sys$cretva_64, CreateAddresses64);
STARLET_ROUTINE(sys$deltva, DeleteAddresses);
STARLET_ROUTINE(sys$deltva_64, DeleteAddresses64);
STARLET_ROUTINE(sys$setprt, SetPageProtection);
STARLET_ROUTINE(sys$setprt_64, SetPageProtection64);

}  // namespace starlet::memory
