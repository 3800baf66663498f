// $CRMPSC, $MGBLSC and $DGBLSC.
#include "runtime/memory/sections.h"

#include "protocol/requests/sections.h"
#include "runtime/link/attachment.h"
#include "services/entry.h"
#include "services/memory/ranges.h"
#include "services/memory/section_arguments.h"

namespace starlet::memory {
namespace {

constexpr Status kInvArg{SS$_INVARG};

// Programs give all three services the same flags, and each passes over those that it has no use
// for.
constexpr std::uint32_t kClassicFlags = SEC$M_GBL | SEC$M_CRF | SEC$M_DZRO | SEC$M_WRT |
                                        SEC$M_PERM | SEC$M_SYSGBL | SEC$M_PFNMAP | SEC$M_EXPREG |
                                        SEC$M_PAGFIL | SEC$M_EXECUTE | SEC$M_NO_OVERMAP;

Status CheckCreationFlags(std::uint32_t flags) {
  TRY(CheckFlags(flags, kClassicFlags));
  if (!HasAll(flags, SEC$M_GBL))
    TRY(CheckFlags(flags, ~(SEC$M_PERM | SEC$M_SYSGBL | SEC$M_PAGFIL)));
  if (HasAll(flags, SEC$M_PAGFIL)) TRY(CheckFlags(flags, ~(SEC$M_CRF | SEC$M_PFNMAP)));
  if (HasAll(flags, SEC$M_PFNMAP)) TRY(CheckFlags(flags, ~(SEC$M_CRF | SEC$M_DZRO)));
  return kNormal;
}

// Reads where a section is to go, and so how much of it.
Status Place(SectionWanted& wanted, Caller<LongwordRange> inadr, ReturnRange retadr,
             std::uint32_t acmode, std::uint32_t flags, std::uint32_t relpag) {
  if (relpag != 0 && !retadr.given()) return kInvArg;
  wanted.window.offset = std::uint64_t{relpag} * kPageletSize;
  if (HasAll(flags, SEC$M_EXPREG)) {
    const std::uint32_t address = TRY(Caller<std::uint32_t>(inadr.address()).Read());
    if (HasAll(address, VA$M_SYSTEM)) return kNoPriv;
    wanted.placement = {.region = HasAll(address, VA$M_P1) ? RegionId::kP1 : RegionId::kP0,
                        .owner = ModeFor(acmode)};
    return kNormal;
  }
  const LongwordRange range = TRY(inadr.Read());
  const RegionId region = TRY(RegionFor(range));
  const Span span = range.bytes();
  if (span != span.Pages()) return kInvArg;
  wanted.placement = {region, span.begin, !HasAll(flags, SEC$M_NO_OVERMAP), ModeFor(acmode)};
  wanted.window.length = span.size() - wanted.window.offset % kPageSize;
  return kNormal;
}

Result<Affected> MapAndReport(const SectionWanted& wanted) {
  const MappedSection mapped =
      TRY(wanted.query.name.empty() ? MapPrivateSection(wanted) : MapGlobalSection(wanted));
  return Affected{mapped.usable, mapped.status};
}

// A classic service takes a channel that is not assigned for one that it may not use.
Result<SectionWanted> ReadBlocks(Channel channel, std::uint64_t vbn, std::uint64_t count,
                                 std::uint32_t flags) {
  Result<SectionWanted> wanted = ReadFileSection(channel, (vbn == 0 ? 0 : vbn - 1) * kPageletSize,
                                                 count * kPageletSize, flags);
  if (wanted.status() == Status{SS$_IVIDENT}) return kIvChan;
  if (wanted.status() == kIvChan && channel != Channel{}) return kNoPriv;
  return wanted;
}

SectionWanted PageFileSection(std::uint64_t count, std::uint16_t protection, std::uint32_t flags) {
  return {.writable = true,
          .spec = SectionSpec{SectionKind::kPageFile, count * kPageletSize, protection,
                              HasAll(flags, SEC$M_PERM)}};
}

Status CreateAndMapSection(Caller<LongwordRange> inadr, ReturnRange retadr, std::uint32_t acmode,
                           std::uint32_t flags, Descriptor gsdnam, Caller<SECID> ident,
                           std::uint32_t relpag, Channel chan, std::int32_t pagcnt,
                           std::uint32_t vbn, std::uint16_t prot) {
  return retadr.Of([&]() -> Result<Affected> {
    TRY(CheckCreationFlags(flags));
    if (pagcnt < 0) return Status{SS$_ILLPAGCNT};
    if (HasAll(flags, SEC$M_PFNMAP)) {
      TRY(Attach());
      return CurrentPrivileges().HasAll({PRV$M_PFNMAP}) ? kUnsupported : kNoPriv;
    }
    SectionWanted wanted = HasAll(flags, SEC$M_PAGFIL) ? PageFileSection(pagcnt, prot, flags)
                                                       : TRY(ReadBlocks(chan, vbn, pagcnt, flags));
    const bool global = HasAll(flags, SEC$M_GBL);
    if (global) wanted.query = TRY(ReadQuery(gsdnam, ident, flags));
    if (inadr.given() || !wanted.spec->permanent) {
      TRY(Place(wanted, inadr, retadr, acmode, flags, global ? relpag : 0));
    }
    return MapAndReport(wanted);
  });
}

Status MapSection(Caller<LongwordRange> inadr, ReturnRange retadr, std::uint32_t acmode,
                  std::uint32_t flags, Descriptor gsdnam, Caller<SECID> ident,
                  std::uint32_t relpag) {
  return retadr.Of([&]() -> Result<Affected> {
    TRY(CheckFlags(flags, kClassicFlags));
    SectionWanted wanted{TRY(ReadQuery(gsdnam, ident, flags)), HasAll(flags, SEC$M_WRT)};
    TRY(Place(wanted, inadr, retadr, acmode, flags, relpag));
    return MapAndReport(wanted);
  });
}

Status DeleteSection(std::uint32_t flags, Descriptor gsdnam, Caller<SECID> ident) {
  TRY(CheckFlags(flags, kClassicFlags | SEC$M_SHMGS));
  const SectionQuery query = TRY(ReadQuery(gsdnam, ident, flags));
  if (HasAll(flags, SEC$M_SHMGS)) return Status{SS$_NOSUCHSEC};
  return Classic(Call(protocol::DeleteSection{query}));
}

}  // namespace

STARLET_ROUTINE(sys$crmpsc, CreateAndMapSection);
STARLET_ROUTINE(sys$mgblsc, MapSection);
STARLET_ROUTINE(sys$dgblsc, DeleteSection);

}  // namespace starlet::memory
