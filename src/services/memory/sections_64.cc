// The 64-bit services that create and map page file and memory-resident sections.
#include <bit>
#include <utility>

#include "runtime/link/attachment.h"
#include "runtime/memory/sections.h"
#include "services/entry.h"
#include "services/memory/ranges.h"
#include "services/memory/section_arguments.h"

namespace starlet::memory {
namespace {

// All but two of these are implied.
constexpr std::uint32_t kCreatingFlags =
    SEC$M_DZRO | SEC$M_GBL | SEC$M_WRT | SEC$M_PERM | SEC$M_SYSGBL;
constexpr std::uint32_t kPageFileFlags = kCreatingFlags | SEC$M_PAGFIL;
constexpr std::uint32_t kResidentFlags =
    kCreatingFlags | SEC$M_MRES | SEC$M_RAD_HINT | SEC$M_READ_ONLY_SHPT | SEC$M_SHMGS;

// The arguments that say what to create.
struct Creation {
  Descriptor name;
  Caller<SECID> ident;
  std::uint16_t prot;
  std::uint64_t length;
  std::uint32_t flags;

  Result<SectionWanted> Read(SectionKind kind) const {
    TRY(CheckLength(length));
    const SectionSpec spec{kind, length, prot, HasAll(flags, SEC$M_PERM)};
    return SectionWanted{TRY(ReadQuery(name, ident, flags)), /*writable=*/true, spec};
  }
};

Status CreatePermanent(SectionWanted wanted) {
  wanted.spec->permanent = wanted.spec->must_be_new = true;
  return TRY(MapGlobalSection(wanted)).status;
}

// No memory is reserved for a section by name, and the RAD is only a hint.
Status CheckResidence(std::uint32_t flags, Caller<std::uint64_t> reserved_length,
                      std::uint64_t rad_mask) {
  TRY(reserved_length.WriteIfGiven(0));
  if (HasAll(flags, SEC$M_SHMGS)) return Status{SS$_INV_SHMEM};
  if (!HasAll(flags, SEC$M_RAD_HINT)) return kNormal;
  TRY(Attach());
  const std::uint32_t rads =
      SharedView().machine.Read([](const Machine& machine) { return machine.hardware.rad_count; });
  const bool exists =
      std::has_single_bit(rad_mask) && std::cmp_less(std::countr_zero(rad_mask), rads);
  return exists ? kNormal : Status{SS$_BADRAD};
}

Status CreatePageFileSection(Descriptor name, Caller<SECID> ident, std::uint16_t prot,
                             std::uint64_t length, std::uint32_t /*acmode*/, std::uint32_t flags) {
  TRY(CheckFlags(flags, kPageFileFlags));
  const Creation creation{name, ident, prot, length, flags};
  return CreatePermanent(TRY(creation.Read(SectionKind::kPageFile)));
}

Status CreateResidentSection(Descriptor name, Caller<SECID> ident, std::uint16_t prot,
                             std::uint64_t length, std::uint32_t /*acmode*/, std::uint32_t flags,
                             Caller<std::uint64_t> reserved_length, std::uint64_t rad_mask) {
  TRY(CheckFlags(flags, kResidentFlags));
  TRY(CheckResidence(flags, reserved_length, rad_mask));
  const Creation creation{name, ident, prot, length, flags};
  return CreatePermanent(TRY(creation.Read(SectionKind::kResident)));
}

Status CreateAndMapPageFileSection(Descriptor name, Caller<SECID> ident, std::uint16_t prot,
                                   std::uint64_t length, Caller<RegionId> region_id,
                                   std::uint64_t offset, std::uint32_t acmode, std::uint32_t flags,
                                   Caller<std::uintptr_t> return_va,
                                   Caller<std::uint64_t> return_length, Address start_va,
                                   std::uint64_t map_length) {
  return ReturnSpan{return_va, return_length}.Of([&]() -> Result<Affected> {
    TRY(CheckFlags(flags, kPageFileFlags | kPlacingFlags));
    const Creation creation{name, ident, prot, length, flags};
    const Location location{region_id, offset, map_length, start_va, acmode, flags};
    return location.Map(TRY(creation.Read(SectionKind::kPageFile)));
  });
}

Status CreateAndMapResidentSection(Descriptor name, Caller<SECID> ident, std::uint16_t prot,
                                   std::uint64_t length, Caller<RegionId> region_id,
                                   std::uint64_t offset, std::uint32_t acmode, std::uint32_t flags,
                                   Caller<std::uintptr_t> return_va,
                                   Caller<std::uint64_t> return_length, Address start_va,
                                   std::uint64_t map_length, Caller<std::uint64_t> reserved_length,
                                   std::uint64_t rad_mask) {
  return ReturnSpan{return_va, return_length}.Of([&]() -> Result<Affected> {
    TRY(CheckFlags(flags, kResidentFlags | kPlacingFlags));
    TRY(CheckResidence(flags, reserved_length, rad_mask));
    const Creation creation{name, ident, prot, length, flags};
    const Location location{region_id, offset, map_length, start_va, acmode, flags};
    return location.Map(TRY(creation.Read(SectionKind::kResident)));
  });
}

Status MapSection64(Descriptor name, Caller<SECID> ident, Caller<RegionId> region_id,
                    std::uint64_t offset, std::uint64_t length, std::uint32_t acmode,
                    std::uint32_t flags, Caller<std::uintptr_t> return_va,
                    Caller<std::uint64_t> return_length, Address start_va) {
  return ReturnSpan{return_va, return_length}.Of([&]() -> Result<Affected> {
    TRY(CheckFlags(flags, kPlacingFlags | SEC$M_GBL | SEC$M_SHMGS | SEC$M_SYSGBL | SEC$M_WRT));
    const SectionWanted wanted{TRY(ReadQuery(name, ident, flags)), HasAll(flags, SEC$M_WRT)};
    if (HasAll(flags, SEC$M_SHMGS)) return Status{SS$_NOSUCHSEC};
    return Location{region_id, offset, length, start_va, acmode, flags}.Map(wanted);
  });
}

}  // namespace

STARLET_ROUTINE(sys$create_gpfile, CreatePageFileSection);
STARLET_ROUTINE(sys$create_gdzro, CreateResidentSection);
STARLET_ROUTINE(sys$crmpsc_gpfile_64, CreateAndMapPageFileSection);
STARLET_ROUTINE(sys$crmpsc_gdzro_64, CreateAndMapResidentSection);
STARLET_ROUTINE(sys$mgblsc_64, MapSection64);

}  // namespace starlet::memory
