// Making, deleting, protecting and locking pages. A call that is refused changes none.
#pragma once

#include <optional>

#include "base/result.h"
#include "runtime/memory/address_space.h"
#include "runtime/memory/linux_pages.h"

namespace starlet::memory {

// Where new pages go.
struct Placement {
  RegionId region{};
  std::optional<std::uint64_t> start;  // Otherwise at the end of the region.
  bool overmap = true;
  AccessMode owner = AccessMode::kUser;
};

// What they hold. As it comes, zeros.
struct Contents {
  FilePart part;
  bool writable = true;
  bool resident = false;
  std::shared_ptr<const SectionMapping> section;
};

Result<Span> CreatePages(const Placement& placement, std::uint64_t size,
                         const Contents& contents = {});

// Pages that do not exist are passed over.
Status DeletePages(HeldSpace& space, Span span, AccessMode mode);

// The rest take a span of bytes, which must exist, and act on the pages that it touches.

// Returns the protection that the last page had.
Result<PageProtection> ProtectPages(Span bytes, AccessMode mode, PageProtection protection);

// SS$_WASSET if any page was locked already; for an unlock, if all were.
Status LockPages(Span bytes, AccessMode mode, LockedIn reason);
Status UnlockPages(Span bytes, AccessMode mode, LockedIn reason);

}  // namespace starlet::memory
