// Mapping sections, and writing them back. The executive counts each mapping of a global one, and
// hands over the file of its pages or says which disk file that is.
#pragma once

#include <memory>
#include <optional>

#include "model/section.h"
#include "runtime/devices/devices.h"
#include "runtime/memory/pages.h"

namespace starlet::memory {

// The part of a section that is wanted. It is cut short at the section's end.
struct Window {
  std::uint64_t offset = 0;
  std::uint64_t length = UINT64_MAX;

  // For a 64-bit service, what the offset in a section of memory must be a multiple of. The length
  // is then whole pages. In a section of a file, both are whole blocks.
  std::uint64_t alignment = 0;
};

struct SectionWanted {
  SectionQuery query;
  bool writable = false;
  std::optional<SectionSpec> spec;     // If it may be created.
  std::optional<Placement> placement;  // If it is to be mapped.
  Window window;
  std::shared_ptr<AccessedFile> file;  // The one in `spec`.
};

struct MappedSection {
  Span usable;              // The window's addresses, which need not be whole pages.
  Status status;            // SS$_CREATED or SS$_NORMAL
  std::uint64_t bytes = 0;  // Of the whole section
};

// If this fails, it leaves no section that it created.
Result<MappedSection> MapGlobalSection(const SectionWanted& wanted);

// It needs a file and a placement, and no query.
Result<MappedSection> MapPrivateSection(const SectionWanted& wanted);

// Writes the changed pages of disk files, and returns the span from the first to the last. That is
// empty if there were none.
Result<Span> UpdateSections(Span pages);

}  // namespace starlet::memory
