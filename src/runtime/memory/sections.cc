#include "runtime/memory/sections.h"

#include <unistd.h>

#include <atomic>
#include <cerrno>

#include "os/proc.h"
#include "protocol/requests/sections.h"
#include "runtime/link/attachment.h"
#include "runtime/memory/section_files.h"
#include "runtime/memory/statuses.h"

namespace starlet::memory {
namespace {

constexpr Status kCreated{SS$_CREATED};

// Never used twice, so one that dates from before a fork, or from another system, means nothing.
constinit std::atomic<std::uint64_t> last_mapping = 0;

// The executive's count of one mapping.
class CountedMapping {
 public:
  explicit CountedMapping(MappingId id) : id_(id) {}
  CountedMapping(const CountedMapping&) = delete;
  CountedMapping& operator=(const CountedMapping&) = delete;

  // NOLINTNEXTLINE(bugprone-exception-escape): it is inside a service, so no AST runs
  ~CountedMapping() {
    if (IsAttached()) Call(protocol::UnmapSection{id_, failed_}).Ignore();
  }

  void Succeed() { failed_ = false; }

 private:
  const MappingId id_;
  bool failed_ = true;
};

Status CheckWindow(const Window& window, const SectionGrant& grant) {
  const std::uint64_t length = window.length == UINT64_MAX ? 0 : window.length;
  if (grant.file) {
    if (window.offset % kPageletSize != 0) return Status{SS$_OFF_NOTBLKALGN};
    if (length % kPageletSize != 0) return Status{SS$_LEN_NOTBLKMULT};
  } else if (window.alignment != 0) {
    if (window.offset % window.alignment != 0) return Status{SS$_OFF_NOTPAGALGN};
    if (length % kPageSize != 0) return kLenNotPagMult;
  }
  return window.offset < grant.bytes ? kNormal : Status{SS$_OFFSET_TOO_BIG};
}

// The bytes of the section that are wanted.
Span PartOf(const Window& window, std::uint64_t bytes) {
  return {window.offset, window.offset + std::min(window.length, bytes - window.offset)};
}

// `part` is the usable bytes, as offsets from any page boundary.
Result<Span> MapPart(const Placement& placement, Span part, const Contents& contents) {
  const Span pages = TRY(CreatePages(placement, part.Pages().size(), contents));
  const std::uint64_t start = pages.begin + part.begin % kPageSize;
  return Span{start, start + part.size()};
}

Result<Span> MapMemory(const SectionWanted& wanted, const SectionGrant& grant, MappingId id,
                       SectionMapping mapping) {
  const os::Fd file = TRY(CallForFile(protocol::OpenSection{id}));
  if (!GiveRoom(file.get(), {0, RoundUp(grant.bytes)}, wanted.writable)) {
    return Status{SS$_EXGBLPAGFIL};
  }
  if (!wanted.placement) return Span{};
  const Span part = PartOf(wanted.window, grant.bytes);
  return MapPart(*wanted.placement, part,
                 {{file.get(), part.Pages().begin, part.Pages().size()},
                  wanted.writable,
                  grant.kind == SectionKind::kResident,
                  std::make_shared<SectionMapping>(std::move(mapping))});
}

// VMS starts a page at any block of a file, and Linux only at a multiple of its own page size. A
// section that starts elsewhere is copied if nobody could tell, or else starts inside its page.
Result<Span> MapFile(const SectionWanted& wanted, const SectionGrant& grant, int file,
                     SectionMapping mapping) {
  const SectionFile& backing = *grant.file;
  const Span in_file{0,
                     static_cast<std::uint64_t>(std::max<off64_t>(lseek64(file, 0, SEEK_END), 0))};
  const Span whole = in_file.Overlap({backing.offset, backing.offset + grant.bytes});
  const bool writes_file = wanted.writable && !backing.copied;
  if (grant.created && backing.zeroed) TRY(ZeroPart(file, whole));
  if (writes_file && !GiveRoom(file, whole, true)) return Status{SS$_DEVICEFULL};
  if (!wanted.placement) return Span{};

  Span part = PartOf(wanted.window, grant.bytes);
  const Span bytes =
      whole.Overlap({backing.offset + part.Pages().begin, backing.offset + part.Pages().end});
  FilePart source{file, bytes.begin, bytes.size(), backing.copied};
  os::Fd copy;
  const bool aligned = bytes.begin % LinuxPageSize() == 0;
  if (!aligned && (backing.copied || (!writes_file && !mapping.is_global()))) {
    copy = TRY(CopyOfPart(file, bytes));
    source = {copy.get(), 0, bytes.size(), /*copied=*/true};
  } else if (!aligned) {
    if (wanted.placement->start) return Status{SS$_OFF_NOTPAGALGN};
    part = {backing.offset + part.begin, backing.offset + part.end};
    source.offset = part.Pages().begin;
    source.size = Span{source.offset, std::min(part.end, whole.end)}.size();
  }
  if (writes_file) mapping.written_inode = backing.inode;
  return MapPart(
      *wanted.placement, part,
      {source, wanted.writable, false, std::make_shared<SectionMapping>(std::move(mapping))});
}

// One who has the file open already has no need to find it.
Result<Span> MapGlobalFile(const SectionWanted& wanted, const SectionGrant& grant,
                           SectionMapping mapping) {
  const SectionFile& backing = *grant.file;
  if (wanted.file &&
      os::IdOf(wanted.file->descriptor.checked()) == os::FileId{backing.device, backing.inode}) {
    mapping.claim = wanted.file;
    return MapFile(wanted, grant, wanted.file->descriptor.checked(), std::move(mapping));
  }
  const os::Fd file = TRY(OpenSectionFile(backing, wanted.writable && !backing.copied));
  if (backing.zeroed) const ZeroingLock until_zeroed(file.get(), /*exclusive=*/false);
  return MapFile(wanted, grant, file.get(), std::move(mapping));
}

}  // namespace

Result<MappedSection> MapGlobalSection(const SectionWanted& wanted) {
  std::optional<ZeroingLock> zeroing;
  if (wanted.file && wanted.spec->file->zeroed) {
    zeroing.emplace(wanted.file->descriptor.checked(), /*exclusive=*/true);
  }
  const MappingId id{++last_mapping};
  const SectionGrant grant =
      TRY(Call(protocol::MapSection{id, wanted.query, wanted.writable, wanted.spec}));
  const auto counted = std::make_shared<CountedMapping>(id);
  TRY(CheckWindow(wanted.window, grant));
  const Span usable = TRY(grant.file ? MapGlobalFile(wanted, grant, {counted})
                                     : MapMemory(wanted, grant, id, {counted}));
  counted->Succeed();
  return MappedSection{usable, grant.created ? kCreated : kNormal, grant.bytes};
}

Result<MappedSection> MapPrivateSection(const SectionWanted& wanted) {
  const SectionGrant grant{SectionKind::kFile, wanted.spec->bytes, true, wanted.spec->file};
  const int file = wanted.file->descriptor.checked();
  return MappedSection{TRY(MapFile(wanted, grant, file, {.claim = wanted.file})), kCreated,
                       grant.bytes};
}

Result<Span> UpdateSections(Span pages) {
  const std::vector<SpanMap<Pages>::Piece> pieces = HeldSpace()->pages.Within(pages);
  Span written;
  for (const auto& [part, ours] : pieces) {
    const std::optional<std::uint64_t> inode =
        ours.section ? ours.section->written_inode : std::nullopt;
    if (!inode || os::MappedPagesAreClean(*inode)) continue;
    if (!WriteBack(part)) return errno == ENOSPC ? Status{SS$_DEVICEFULL} : Status{SS$_DRVERR};
    written = {written.empty() ? part.begin : written.begin, part.end};
  }
  return written;
}

}  // namespace starlet::memory
