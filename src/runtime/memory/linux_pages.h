// The Linux calls that address space is made with.
#pragma once

#include <sys/mman.h>

#include <optional>

#include "base/result.h"
#include "runtime/memory/span.h"

namespace starlet::memory {

// Part of a file, which is followed by private zeros. As it comes, there are only those.
struct FilePart {
  int file = -1;
  std::uint64_t offset = 0;
  std::uint64_t size = 0;
  bool copied = false;  // Otherwise it is shared with all who map it.
};

// What to map. As it comes, it only keeps others off the addresses.
struct Source {
  int protection = PROT_NONE;
  FilePart part;
};

std::uint64_t LinuxPageSize();

// Fails with SS$_VA_IN_USE if anything is there.
Status MapIfFree(Span span, const Source& source = {});

// These act on whatever is there, so the caller must know that it is ours.
Status MapOver(Span span, const Source& source = {});
Status Unmap(Span span);
Status SetProtection(Span span, int protection);

bool IsMapped(Span span);

// Waits until the changed pages of a file are on the disk.
bool WriteBack(Span span);

bool LockInMemory(Span span);
void UnlockFromMemory(Span span);

// The protection of all that Linux has mapped in a span, whoever asked for it. This reads /proc.
SpanMap<int> Survey(Span span);

enum class From : bool { kBottom, kTop };

// The aligned span of `size` bytes that is nearest one end of `gap`.
std::optional<Span> Fit(Span gap, From from, std::uint64_t size, std::uint64_t alignment);

// Maps `size` bytes at the first free and aligned address in `room`.
Result<Span> MapInFirstGap(Span room, From from, std::uint64_t size, std::uint64_t alignment,
                           const Source& source = {});

}  // namespace starlet::memory
