// Mapping a global section: the executive counts the mapping and hands over the section's file.
#pragma once

#include <optional>

#include "model/section.h"
#include "runtime/memory/pages.h"

namespace starlet::memory {

// The part of a section that is wanted. It is cut short at the section's end.
struct Window {
  std::uint64_t offset = 0;
  std::uint64_t length = UINT64_MAX;
};

struct SectionWanted {
  SectionQuery query;
  bool writable = false;
  std::optional<SectionSpec> spec;     // If it may be created.
  std::optional<Placement> placement;  // If it is to be mapped.
  Window window;
};

struct MappedSection {
  Span usable;    // The window's addresses, which need not be whole pages.
  Status status;  // SS$_CREATED or SS$_NORMAL
};

// If this fails, it leaves no section that it created.
Result<MappedSection> MapGlobalSection(const SectionWanted& wanted);

}  // namespace starlet::memory
