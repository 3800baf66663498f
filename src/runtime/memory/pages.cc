#include "runtime/memory/pages.h"

#include <gsl/util>

#include "runtime/image/image_local.h"
#include "runtime/memory/linux_pages.h"
#include "runtime/memory/regions.h"
#include "runtime/memory/statuses.h"

namespace starlet::memory {
namespace {

// The parts of a span in which we have mapped nothing, not even to reserve it.
std::vector<Span> NotOurs(const AddressSpace& space, Span span) {
  std::vector<Span> parts;
  for (const Span gap : space.pages.Gaps(span)) {
    for (const Span part : space.regions.Gaps(gap)) parts.push_back(part);
  }
  return parts;
}

Status Release(HeldSpace& space, Span span) {
  for (const auto& piece : space->pages.Within(span)) {
    TRY(space->regions.At(piece.span.begin) != nullptr ? MapOver(piece.span) : Unmap(piece.span));
    space.Forget(piece.span);
  }
  return kNormal;
}

// What is not ours is claimed first, so that a foreign mapping is not replaced even if another
// thread makes it at this moment.
Status Replace(HeldSpace& space, Span span, const Source& source) {
  std::vector<Span> claimed;
  const auto give_back = gsl::finally([&] {
    for (const Span part : claimed) Unmap(part).Ignore();
  });
  for (const Span part : NotOurs(*space, span)) {
    TRY(MapIfFree(part));
    claimed.push_back(part);
  }
  const Status status = MapOver(span, source);
  if (status.ok()) {
    claimed.clear();
    space.Forget(span);
  } else if (!IsMapped(span) && MapIfFree(span).ok()) {
    // Before Linux 6.12, the old pages go even if the new ones are refused.
    claimed = space->regions.Gaps(span);
    space.Forget(span);
  }
  return status;
}

Result<Span> CreateAt(HeldSpace& space, const Placement& placement, const Region& region,
                      std::uint64_t size, const Source& source) {
  const std::uint64_t start = *placement.start;
  if (start % region.alignment() != 0) return kVaNotPagAlgn;
  const Span span{start, start + size};
  if (span.empty() || !region.span.Holds(span)) return kPagNotInReg;
  if (!placement.overmap && !space->pages.Within(span).empty()) return kVaInUse;
  TRY(CheckOwner(*space, span, CurrentMode()));
  const Status status = start < kLowestAddress ? kVaInUse : Replace(space, span, source);
  TRY(status == kVaInUse && placement.overmap ? kPagOwnVio : status);
  return span;
}

Result<Span> Expand(HeldSpace& space, const Region& region, std::uint64_t size,
                    const Source& source) {
  const Span room = RoomIn(*space, region);
  const From from = region.descends() ? From::kTop : From::kBottom;
  if (!region.is_reserved()) return MapInFirstGap(room, from, size, region.alignment(), source);
  const std::optional<Span> span = Fit(room, from, size, region.alignment());
  if (!span) return kRegIsFull;
  TRY(Replace(space, *span, source));
  return *span;
}

// What Linux has mapped of the pages that `bytes` touch. Its pages are smaller than VMS's, so it
// may have only half of a foreign one.
Result<SpanMap<int>> Existing(const AddressSpace& space, Span bytes, AccessMode mode) {
  const Span span = bytes.Pages();
  TRY(CheckOwner(space, span, mode));
  SpanMap<int> mapped;
  if (!space.pages.Gaps(span).empty()) {
    mapped = Survey(span);
    for (const auto& region : space.regions.Within(span)) mapped.Erase(region.span);
  }
  for (const auto& [part, pages] : space.pages.Within(span)) {
    mapped.Set(part, ForLinux(pages.protection, pages.owner));
  }
  if (!mapped.Gaps(bytes).empty()) return kNoSuchPag;
  return mapped;
}

// The same, for what can be read.
Result<SpanMap<int>> Accessible(const AddressSpace& space, Span bytes, AccessMode mode) {
  Result<SpanMap<int>> mapped = Existing(space, bytes, mode);
  if (!mapped.ok()) return mapped.status() == kNoSuchPag ? kAccVio : mapped.status();
  for (const auto& [part, protection] : mapped->Within(bytes.Pages())) {
    if ((protection & PROT_READ) == 0) mapped->Erase(part);
  }
  if (!mapped->Gaps(bytes).empty()) return kAccVio;
  return mapped;
}

void UnlockIfUnwanted(const AddressSpace& space, Span span) {
  SpanMap<Nothing> wanted;
  for (const SpanMap<Nothing>& locks : space.locks) {
    for (const auto& piece : locks.Within(span)) wanted.Set(piece.span, {});
  }
  for (const Span part : wanted.Gaps(span)) UnlockFromMemory(part);
}

}  // namespace

Result<Span> CreatePages(const Placement& placement, std::uint64_t size, const Contents& contents) {
  HeldSpace space;
  const Region region = TRY(RegionNamed(*space, placement.region));
  if (CurrentMode() > region.creator) return Status{SS$_IVACMODE};
  if (region.shares_page_tables() && !contents.resident) return Status{SS$_NOSHPTS};

  const Pages pages{placement.owner, ProtectionFor(placement.owner, contents.writable),
                    contents.section};
  const Source source{ForLinux(pages.protection, pages.owner), contents.part};
  const Span span = TRY(placement.start ? CreateAt(space, placement, region, size, source)
                                        : Expand(space, region, size, source));
  space.Forget(span);  // A foreign mapping that was here may have been locked.
  space->pages.Set(span, pages);
  if (!contents.resident) return span;
  if (!LockInMemory(span)) {
    Release(space, span).Ignore();
    return Status{SS$_INSFLPGS};
  }
  space->locks[Number(LockedIn::kResidentSection)].Set(span, {});
  return span;
}

Status DeletePages(HeldSpace& space, Span span, AccessMode mode) {
  TRY(CheckOwner(*space, span, mode));
  if (const std::vector<Span> parts = NotOurs(*space, span); !parts.empty()) {
    const SpanMap<int> mapped = Survey(span);
    for (const Span part : parts) {
      if (!mapped.Within(part).empty()) return kPagOwnVio;
    }
  }
  return Release(space, span);
}

Result<PageProtection> ProtectPages(Span bytes, AccessMode mode, PageProtection protection) {
  const HeldSpace space;
  const Span span = bytes.Pages();
  const auto parts = TRY(Existing(*space, bytes, mode)).Within(span);
  for (const auto& piece : space->pages.Within(span)) {
    const Pages& pages = piece.value;
    if (pages.section && pages.section->is_global()) return kPagTypVio;
  }

  PageProtection previous = protection;
  for (std::size_t done = 0; const auto& [part, before] : parts) {
    const auto* ours = space->pages.At(part.begin);
    int wanted = ForLinux(protection, ours != nullptr ? ours->value.owner : AccessMode::kUser);
    if (wanted != PROT_NONE) wanted |= before & PROT_EXEC;
    if (const Status status = SetProtection(part, wanted); !status.ok()) {
      while (done-- > 0) SetProtection(parts[done].span, parts[done].value).Ignore();
      return status;
    }
    ++done;
    if (part.begin >= bytes.end) continue;
    previous = ours != nullptr ? ours->value.protection : FromLinux(before);
  }
  for (const auto& [part, pages] : space->pages.Within(span)) {
    space->pages.Set(part, {pages.owner, protection, pages.section});
  }
  return previous;
}

Status LockPages(Span bytes, AccessMode mode, LockedIn reason) {
  const HeldSpace space;
  const Span span = bytes.Pages();
  const SpanMap<int> mapped = TRY(Accessible(*space, bytes, mode));
  for (const auto& [part, pages] : space->pages.Within(span)) {
    const bool shared_for_writing = pages.section && pages.section->is_global() &&
                                    (ForLinux(pages.protection, pages.owner) & PROT_WRITE) != 0;
    if (reason == LockedIn::kWorkingSet && shared_for_writing) return kNoPriv;
  }
  for (const auto& piece : mapped.Within(span)) {
    if (LockInMemory(piece.span)) continue;
    UnlockIfUnwanted(*space, {span.begin, piece.span.end});
    return reason == LockedIn::kMemory ? Status{SS$_LCKPAGFUL} : Status{SS$_LKWSETFUL};
  }
  SpanMap<Nothing>& locks = space->locks[Number(reason)];
  const bool any_was_locked = !locks.Within(span).empty();
  locks.Set(span, {});
  return WasSetIf(any_was_locked);
}

Status UnlockPages(Span bytes, AccessMode mode, LockedIn reason) {
  const HeldSpace space;
  const Span span = bytes.Pages();
  const SpanMap<int> mapped = TRY(Accessible(*space, bytes, mode));
  SpanMap<Nothing>& locks = space->locks[Number(reason)];
  const bool all_were_locked = locks.Gaps(span).empty();
  const auto were_locked = locks.Within(span);
  locks.Erase(span);
  for (const auto& locked : were_locked) {
    for (const auto& piece : mapped.Within(locked.span)) UnlockIfUnwanted(*space, piece.span);
  }
  return WasSetIf(all_were_locked);
}

}  // namespace starlet::memory
