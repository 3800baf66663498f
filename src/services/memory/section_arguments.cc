#include "services/memory/section_arguments.h"

#include <lnmdef.h>
#include <sys/stat.h>

#include "runtime/memory/regions.h"
#include "runtime/memory/section_files.h"
#include "runtime/memory/statuses.h"

namespace starlet::memory {

Result<SectionQuery> ReadQuery(Descriptor name, Caller<SECID> ident, std::uint32_t flags) {
  constexpr std::uint32_t kMatchField = 3;
  const SECID id = TRY(ident.ReadOr({}));
  return SectionQuery{TRY(name.ReadName(LNM$C_NAMLENGTH)),
                      HasAll(flags, SEC$M_SYSGBL),
                      static_cast<std::uint8_t>(id.secid$l_match & kMatchField),
                      {id.secid$l_version}};
}

Result<SectionWanted> ReadFileSection(Channel channel, std::uint64_t offset, std::uint64_t length,
                                      std::uint32_t flags) {
  SectionFile backing{.offset = offset,
                      .writable = HasAll(flags, SEC$M_WRT),
                      .copied = HasAll(flags, SEC$M_CRF),
                      .zeroed = HasAll(flags, SEC$M_DZRO)};
  if (backing.zeroed && (backing.copied || !backing.writable)) return kIvSecFlg;
  if (TRY(DeviceOn(channel)).kind != Device::Kind::kDisk) return Status{SS$_NOTFILEDEV};
  std::shared_ptr<AccessedFile> file = FileOn(channel);
  struct stat64 about {};
  if (!file || fstat64(file->descriptor.Check(), &about) != 0) return Status{SS$_IVCHNLSEC};
  if (!S_ISREG(about.st_mode)) return Status{SS$_NOTFILEDEV};
  if (backing.writable && !backing.copied && !file->writable) return Status{SS$_NOWRT};

  const std::uint64_t rest = Span{offset, RoundUp(about.st_size, kPageletSize)}.size();
  if (rest == 0) return kEndOfFile;
  TRY(Describe(file->descriptor.checked(), backing));
  return SectionWanted{.writable = backing.writable,
                       .spec = SectionSpec{.kind = SectionKind::kFile,
                                           .bytes = length == 0 ? rest : std::min(length, rest),
                                           .permanent = HasAll(flags, SEC$M_PERM),
                                           .file = backing},
                       .file = std::move(file)};
}

Result<Affected> Location::Map(SectionWanted wanted) const {
  const bool at_end = HasAll(flags, SEC$M_EXPREG);
  if (at_end != (start_va == Address{})) return kIvSecFlg;
  if (wanted.spec && HasAll(flags, kPlacingFlags)) return kIvSecFlg;
  const RegionId id = TRY(region_id.Read());
  const Region region = TRY(RegionNamed(*HeldSpace(), id));
  wanted.window = {offset, length != 0 ? length : UINT64_MAX};
  wanted.window.alignment = region.alignment();
  wanted.placement = {id, at_end ? std::nullopt : std::optional<std::uint64_t>(Number(start_va)),
                      !HasAll(flags, SEC$M_NO_OVERMAP), ModeFor(acmode)};
  if (wanted.query.name.empty()) return Affected{TRY(MapPrivateSection(wanted)).usable};
  const MappedSection mapped = TRY(MapGlobalSection(wanted));
  return Affected{mapped.usable, mapped.status};
}

}  // namespace starlet::memory
