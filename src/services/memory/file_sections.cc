// The 64-bit services for sections of disk files, and $UPDSEC.
#include <iosadef.h>

#include "services/entry.h"
#include "services/memory/ranges.h"
#include "services/memory/section_arguments.h"
#include "services/notification.h"

namespace starlet::memory {
namespace {

constexpr Status kNotModified{SS$_NOTMODIFIED};

constexpr std::uint32_t kFileFlags = SEC$M_CRF | SEC$M_DZRO | SEC$M_WRT;
constexpr std::uint32_t kGlobalFileFlags = kFileFlags | SEC$M_GBL | SEC$M_PERM | SEC$M_SYSGBL;

// The arguments that say which blocks make the section.
struct Blocks {
  Channel channel;
  std::uint64_t offset;
  std::uint64_t length;

  Result<SectionWanted> Read(std::uint32_t flags, std::uint32_t allowed) const {
    TRY(CheckFlags(flags, allowed));
    if (offset % kPageletSize != 0) return Status{SS$_OFF_NOTBLKALGN};
    if (length % kPageletSize != 0) return Status{SS$_LEN_NOTBLKMULT};
    Result<SectionWanted> wanted = ReadFileSection(channel, offset, length, flags);
    if (wanted.status() == kNoPriv) return Status{SS$_CHANVIO};
    return wanted;
  }
};

Status CreateFileSection(Descriptor name, Caller<SECID> ident, std::uint64_t file_offset,
                         std::uint64_t length, Channel chan, std::uint32_t /*acmode*/,
                         std::uint32_t flags, Caller<std::uint64_t> return_length) {
  TRY(return_length.ProbeIfGiven());
  const SectionQuery query = TRY(ReadQuery(name, ident, flags));
  SectionWanted wanted = TRY((Blocks{chan, file_offset, length}.Read(flags, kGlobalFileFlags)));
  wanted.query = query;
  wanted.spec->permanent = wanted.spec->must_be_new = true;
  const MappedSection made = TRY(MapGlobalSection(wanted));
  TRY(return_length.WriteIfGiven(made.bytes));
  return made.status;
}

Status CreateAndMapPrivateSection(Caller<RegionId> region_id, std::uint64_t file_offset,
                                  std::uint64_t length, Channel chan, std::uint32_t acmode,
                                  std::uint32_t flags, Caller<std::uintptr_t> return_va,
                                  Caller<std::uint64_t> return_length,
                                  std::uint32_t /*fault_cluster*/, Address start_va) {
  return ReturnSpan{return_va, return_length}.Of([&]() -> Result<Affected> {
    const Blocks blocks{chan, file_offset, length};
    const Location location{region_id, 0, 0, start_va, acmode, flags};
    return location.Map(TRY(blocks.Read(flags, kFileFlags | kPlacingFlags)));
  });
}

Status CreateAndMapFileSection(Descriptor name, Caller<SECID> ident, std::uint64_t file_offset,
                               std::uint64_t length, Channel chan, Caller<RegionId> region_id,
                               std::uint64_t section_offset, std::uint32_t acmode,
                               std::uint32_t flags, Caller<std::uintptr_t> return_va,
                               Caller<std::uint64_t> return_length, std::uint32_t /*fault_cluster*/,
                               Address start_va, std::uint64_t map_length) {
  return ReturnSpan{return_va, return_length}.Of([&]() -> Result<Affected> {
    const SectionQuery query = TRY(ReadQuery(name, ident, flags));
    const Blocks blocks{chan, file_offset, length};
    SectionWanted wanted = TRY(blocks.Read(flags, kGlobalFileFlags | kPlacingFlags));
    wanted.query = query;
    return Location{region_id, section_offset, map_length, start_va, acmode, flags}.Map(wanted);
  });
}

// The pages are on the disk when it returns. With nothing to write, there is no AST.
Result<Affected> Update(Span bytes, std::uint32_t acmode, std::uint32_t updflg, std::uint32_t efn,
                        Caller<StatusBlock> iosb, Address astadr, std::uintptr_t astprm) {
  TRY(CheckFlags(updflg, UPDFLG$M_WRT_MODIFIED));
  TRY(CheckOwner(*HeldSpace(), bytes.Pages(), ModeFor(acmode)));
  Completion completion = TRY(BeginRequest(efn, iosb, astadr, astprm));
  const Result<Span> written = UpdateSections(bytes.Pages());
  if (!written.ok()) return completion.Report(written.status());
  if (written->empty()) completion.routine = {};
  return Affected{*written, completion.Report(written->empty() ? kNotModified : kNormal)};
}

Status UpdateSection(Caller<LongwordRange> inadr, ReturnRange retadr, std::uint32_t acmode,
                     std::uint8_t updflg, std::uint32_t efn, Caller<StatusBlock> iosb,
                     Address astadr, std::uintptr_t astprm) {
  return retadr.Of([&]() -> Result<Affected> {
    const LongwordRange range = TRY(inadr.Read());
    if (range.in_system_space()) return kNoPriv;
    return Update(range.bytes(), acmode, updflg, efn, iosb, astadr, astprm);
  });
}

Status UpdateSection64(Address start_va, std::uint64_t length, std::uint32_t acmode,
                       std::uint32_t updflg, std::uint32_t efn, Caller<IOSA> iosa,
                       Caller<std::uintptr_t> return_va, Caller<std::uint64_t> return_length,
                       Address astadr, std::uintptr_t astprm) {
  return ReturnSpan{return_va, return_length}.Of([&]() -> Result<Affected> {
    const Span bytes = TRY(SpanOf(start_va, length));
    TRY(iosa.WriteIfGiven({}));
    const Caller<StatusBlock> iosb(iosa.address());  // The area starts as a block does.
    return Update(bytes, acmode, updflg, efn, iosb, astadr, astprm);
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
