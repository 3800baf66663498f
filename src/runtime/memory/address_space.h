// What the library knows of this program's addresses: the pages and regions that it made.
//
// Linux and the C library map things of their own among them. Those are *foreign*: they can be
// locked and protected, but are never deleted or replaced.
#pragma once

#include <vadef.h>

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "base/ids.h"
#include "base/status.h"
#include "runtime/memory/page_protection.h"
#include "runtime/memory/span.h"

namespace starlet::memory {

// One mapping of a section. It ends, outside any lock, when the last of its pages is deleted.
struct SectionMapping {
  std::shared_ptr<void> name;                  // A global section's count of this mapping.
  std::shared_ptr<void> claim;                 // What keeps a file accessed.
  std::optional<std::uint64_t> written_inode;  // The disk file that changes go to.

  bool is_global() const { return name != nullptr; }
};

struct Pages {
  AccessMode owner = AccessMode::kUser;
  PageProtection protection{PRT$C_UW};
  std::shared_ptr<const SectionMapping> section;
};

enum class RegionId : std::uint64_t { kP0 = VA$C_P0, kP1 = VA$C_P1, kP2 = VA$C_P2 };

// The bytes that one page of VMS's page table maps.
inline constexpr std::uint64_t kPageTableSpan = 8 << 20;

struct Region {
  RegionId id{};
  Span span;
  std::uint32_t flags = 0;                 // VA$M_DESCEND and its like.
  AccessMode creator = AccessMode::kUser;  // The outermost mode that may make pages in it.
  AccessMode owner = AccessMode::kKernel;

  bool descends() const { return (flags & VA$M_DESCEND) != 0; }
  bool shares_page_tables() const { return (flags & VA$M_SHARED_PTS) != 0; }
  std::uint64_t alignment() const { return shares_page_tables() ? kPageTableSpan : kPageSize; }

  // The whole of one that the program made is mapped, with no access where it has no pages.
  bool is_reserved() const { return (flags & VA$M_PERMANENT) == 0; }
};

// Why pages are locked. Linux has one kind of lock, and holds it while there is any reason.
enum class LockedIn : std::uint8_t { kWorkingSet, kMemory, kResidentSection };
inline constexpr std::size_t kLockReasons = 3;

struct AddressSpace {
  SpanMap<Pages> pages;
  SpanMap<Region> regions;  // Only those that the program made.
  std::map<RegionId, std::uint64_t> region_starts;
  RegionId last_region = RegionId::kP2;
  SpanMap<Nothing> locks[kLockReasons];
};

// Holds the address space against other threads. The pages outlive a fork and a change of system,
// so it is no ImageLocal.
class HeldSpace {
 public:
  HeldSpace();
  HeldSpace(const HeldSpace&) = delete;
  HeldSpace& operator=(const HeldSpace&) = delete;
  ~HeldSpace();

  AddressSpace& operator*() const { return space_; }
  AddressSpace* operator->() const { return &space_; }

  // Strikes out pages that Linux no longer has.
  void Forget(Span span);

 private:
  AddressSpace& space_;
  std::vector<SpanMap<Pages>::Piece> forgotten_;
};

// SS$_PAGOWNVIO if any of the pages belongs to a mode inside `mode`.
Status CheckOwner(const AddressSpace& space, Span span, AccessMode mode);

}  // namespace starlet::memory
