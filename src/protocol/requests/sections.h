// Global sections.
#pragma once

#include <climits>
#include <optional>

#include "model/machine.h"
#include "model/section.h"
#include "protocol/traits.h"

namespace starlet::protocol {

// Finds or makes a section, and counts a mapping of it.
struct MapSection {
  static constexpr Traits kTraits{.id = 80};
  using Reply = SectionGrant;
  MappingId mapping{};
  SectionQuery query;
  bool writable = false;
  std::optional<SectionSpec> spec;
  STARLET_FIELDS(mapping, query, writable, spec)

  bool IsSound() const {
    if (!spec) return true;
    const bool has_its_pages =
        spec->file ? spec->kind == SectionKind::kFile && spec->file->path.size() < PATH_MAX
                   : spec->kind <= SectionKind::kResident;
    return has_its_pages && spec->bytes % kPageletSize == 0;
  }
};

// The file that holds a mapping's pages, open for writing only if the mapping is writable.
struct OpenSection {
  static constexpr Traits kTraits{.id = 81, .changes_state = false};
  using Reply = Enclosure;
  MappingId mapping{};
  STARLET_FIELDS(mapping)
};

struct UnmapSection {
  static constexpr Traits kTraits{.id = 82};
  using Reply = Nothing;
  MappingId mapping{};
  bool failed = false;  // The service that it was for is failing, and is to leave no new section.
  STARLET_FIELDS(mapping, failed)
};

struct DeleteSection {
  static constexpr Traits kTraits{.id = 83};
  using Reply = Nothing;
  SectionQuery query;
  STARLET_FIELDS(query)
};

// Walks those that the sender's Linux user made, or all for root. It ends with SS$_NOSUCHSEC.
struct NextSection {
  static constexpr Traits kTraits{.id = 84, .sender = Sender::kAnyone, .changes_state = false};
  using Reply = SectionReport;
  SectionId after{};
  STARLET_FIELDS(after)
};

using SectionsRequests =
    RequestList<MapSection, OpenSection, UnmapSection, DeleteSection, NextSection>;

}  // namespace starlet::protocol
