// The 64-bit services for sections of disk files, and $UPDSEC. They check all that they can, but
// no channel has a file open on it, and so no page has a file to be written to.
#include <iosadef.h>

#include "runtime/memory/regions.h"
#include "services/entry.h"
#include "services/memory/ranges.h"
#include "services/memory/section_arguments.h"
#include "services/notification.h"

namespace starlet::memory {
namespace {

constexpr Status kNotModified{SS$_NOTMODIFIED};

constexpr std::uint32_t kFileFlags = SEC$M_CRF | SEC$M_DZRO | SEC$M_WRT;
constexpr std::uint32_t kGlobalFileFlags = kFileFlags | SEC$M_GBL | SEC$M_PERM | SEC$M_SYSGBL;

Status RefuseFilePart(std::uint64_t offset, std::uint64_t length, Channel channel,
                      std::uint32_t flags, std::uint32_t allowed) {
  TRY(CheckFlags(flags, allowed));
  if (HasAll(flags, SEC$M_DZRO) && (flags & kFileFlags) != (SEC$M_DZRO | SEC$M_WRT)) {
    return kIvSecFlg;
  }
  if (offset % kPageletSize != 0) return Status{SS$_OFF_NOTBLKALGN};
  if (length % kPageletSize != 0) return Status{SS$_LEN_NOTBLKMULT};
  const Status status = RefuseFileOn(channel);
  return status == kNoPriv ? Status{SS$_CHANVIO} : status;
}

Status CheckRegion(Caller<RegionId> region_id) {
  const RegionId id = TRY(region_id.Read());
  return RegionNamed(*HeldSpace(), id).status();
}

Status CreateFileSection(Descriptor name, Caller<SECID> ident, std::uint64_t file_offset,
                         std::uint64_t length, Channel chan, std::uint32_t /*acmode*/,
                         std::uint32_t flags, Caller<std::uint64_t> return_length) {
  TRY(return_length.ProbeIfGiven());
  TRY(ReadQuery(name, ident, flags).status());
  return RefuseFilePart(file_offset, length, chan, flags, kGlobalFileFlags);
}

Status CreateAndMapPrivateSection(Caller<RegionId> region_id, std::uint64_t file_offset,
                                  std::uint64_t length, Channel chan, std::uint32_t /*acmode*/,
                                  std::uint32_t flags, Caller<std::uintptr_t> return_va,
                                  Caller<std::uint64_t> return_length) {
  return ReturnSpan{return_va, return_length}.Of([&]() -> Result<Affected> {
    TRY(CheckRegion(region_id));
    return RefuseFilePart(file_offset, length, chan, flags, kFileFlags | kPlacingFlags);
  });
}

Status CreateAndMapFileSection(Descriptor name, Caller<SECID> ident, std::uint64_t file_offset,
                               std::uint64_t length, Channel chan, Caller<RegionId> region_id,
                               std::uint64_t /*section_offset*/, std::uint32_t /*acmode*/,
                               std::uint32_t flags, Caller<std::uintptr_t> return_va,
                               Caller<std::uint64_t> return_length) {
  return ReturnSpan{return_va, return_length}.Of([&]() -> Result<Affected> {
    TRY(ReadQuery(name, ident, flags).status());
    TRY(CheckRegion(region_id));
    return RefuseFilePart(file_offset, length, chan, flags, kGlobalFileFlags | kPlacingFlags);
  });
}

Status CheckUpdate(Span bytes, std::uint32_t acmode, std::uint32_t updflg) {
  TRY(CheckFlags(updflg, UPDFLG$M_WRT_MODIFIED));
  return CheckOwner(*HeldSpace(), bytes.Pages(), ModeFor(acmode));
}

// With nothing to write, it still completes, for a program that waits whatever it is told.
Status UpdateSection(Caller<LongwordRange> inadr, ReturnRange retadr, std::uint32_t acmode,
                     std::uint8_t updflg, std::uint32_t efn, Caller<StatusBlock> iosb,
                     Address astadr, std::uintptr_t astprm) {
  return retadr.Of([&]() -> Result<Affected> {
    const LongwordRange range = TRY(inadr.Read());
    if (range.in_system_space()) return kNoPriv;
    TRY(CheckUpdate(range.bytes(), acmode, updflg));
    return Affected{{}, TRY(BeginRequest(efn, iosb, astadr, astprm)).Report(kNotModified)};
  });
}

Status UpdateSection64(Address start_va, std::uint64_t length, std::uint32_t acmode,
                       std::uint32_t updflg, std::uint32_t efn, Caller<IOSA> iosa,
                       Caller<std::uintptr_t> return_va, Caller<std::uint64_t> return_length,
                       Address astadr, std::uintptr_t astprm) {
  return ReturnSpan{return_va, return_length}.Of([&]() -> Result<Affected> {
    TRY(CheckUpdate(TRY(SpanOf(start_va, length)), acmode, updflg));
    TRY(iosa.WriteIfGiven({}));
    const Caller<StatusBlock> iosb(iosa.address());  // The area starts as a block does.
    return Affected{{}, TRY(BeginRequest(efn, iosb, astadr, astprm)).Report(kNotModified)};
  });
}

}  // namespace

STARLET_ROUTINE(sys$create_gfile, CreateFileSection);
STARLET_ROUTINE(sys$crmpsc_file_64, CreateAndMapPrivateSection);
STARLET_ROUTINE(sys$crmpsc_gfile_64, CreateAndMapFileSection);
STARLET_ROUTINE(sys$updsec, UpdateSection);
STARLET_ROUTINE(sys$updsecw, UpdateSection);
STARLET_ROUTINE(sys$updsec_64, UpdateSection64);
STARLET_ROUTINE(sys$updsec_64w, UpdateSection64);

}  // namespace starlet::memory
