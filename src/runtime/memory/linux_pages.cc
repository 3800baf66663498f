#include "runtime/memory/linux_pages.h"

#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>

#include "os/proc.h"
#include "runtime/calls/caller.h"
#include "runtime/memory/statuses.h"

namespace starlet::memory {
namespace {

void* StartOf(Span span) { return PointerTo(static_cast<Address>(span.begin)); }
std::size_t SizeOf(Span span) { return static_cast<std::size_t>(span.size()); }

Status Map(Span span, const Source& source, int flags) {
  const FilePart& part = source.part;
  flags |= part.file < 0 ? MAP_PRIVATE | MAP_ANONYMOUS : part.copied ? MAP_PRIVATE : MAP_SHARED;
  void* const mapped = mmap64(StartOf(span), SizeOf(span), source.protection, flags, part.file,
                              static_cast<off64_t>(part.offset));
  if (mapped == MAP_FAILED) return errno == EEXIST ? kVaInUse : kExPgFlQuota;
  Status status = mapped == StartOf(span) ? kNormal : kVaInUse;  // An emulator may not obey.

  // To touch a page beyond the end of a file is SIGBUS.
  const Span zeros{span.begin + RoundUp(part.size, LinuxPageSize()), span.end};
  if (status.ok() && part.file >= 0 && !zeros.empty()) {
    status = Map(zeros, {source.protection}, MAP_FIXED);
  }
  if (!status.ok()) munmap(mapped, SizeOf(span));
  return status;
}

void NoteChange(Span span) { NoteChangedAccess(AddressOf(StartOf(span)), SizeOf(span)); }

}  // namespace

std::uint64_t LinuxPageSize() { return static_cast<std::uint64_t>(getpagesize()); }

Status MapIfFree(Span span, const Source& source) { return Map(span, source, MAP_FIXED_NOREPLACE); }

Status MapOver(Span span, const Source& source) {
  NoteChange(span);
  return Map(span, source, MAP_FIXED);
}

Status Unmap(Span span) {
  NoteChange(span);
  return munmap(StartOf(span), SizeOf(span)) == 0 ? kNormal : kExPgFlQuota;
}

Status SetProtection(Span span, int protection) {
  NoteChange(span);
  if (mprotect(StartOf(span), SizeOf(span), protection) == 0) return kNormal;
  return errno == ENOMEM ? kExPgFlQuota : kPagTypVio;
}

bool IsMapped(Span span) { return msync(StartOf(span), SizeOf(span), MS_ASYNC) == 0; }

bool WriteBack(Span span) { return msync(StartOf(span), SizeOf(span), MS_SYNC) == 0; }

// The sanitizers replace the C library's functions with ones that do nothing.
bool LockInMemory(Span span) { return syscall(SYS_mlock, StartOf(span), SizeOf(span)) == 0; }
void UnlockFromMemory(Span span) { syscall(SYS_munlock, StartOf(span), SizeOf(span)); }

SpanMap<int> Survey(Span span) {
  SpanMap<int> mapped;
  for (const os::Mapping& mapping : os::MappingsOf(os::PidOf(getpid()))) {
    mapped.Set(span.Overlap({mapping.begin, mapping.end}), mapping.protection);
  }
  return mapped;
}

std::optional<Span> Fit(Span gap, From from, std::uint64_t size, std::uint64_t alignment) {
  if (size > gap.size()) return std::nullopt;
  const std::uint64_t begin =
      from == From::kBottom ? RoundUp(gap.begin, alignment) : RoundDown(gap.end - size, alignment);
  const Span span{begin, begin + size};
  return gap.Holds(span) ? std::optional(span) : std::nullopt;
}

// The end of the room is nearly always free, and trying it costs less than looking.
Result<Span> MapInFirstGap(Span room, From from, std::uint64_t size, std::uint64_t alignment,
                           const Source& source) {
  const auto map_in = [&](Span gap) -> Result<Span> {
    const std::optional<Span> span = Fit(gap, from, size, alignment);
    if (!span) return kVaInUse;
    TRY(MapIfFree(*span, source));
    return *span;
  };
  if (const Result<Span> span = map_in(room); span.status() != kVaInUse) return span;
  std::vector<Span> gaps = Survey(room).Gaps(room);
  if (from == From::kTop) std::ranges::reverse(gaps);
  for (const Span gap : gaps) {
    if (const Result<Span> span = map_in(gap); span.status() != kVaInUse) return span;
  }
  return kRegIsFull;
}

}  // namespace starlet::memory
