// Global sections, their names, and who has them mapped.
#pragma once

#include <string>
#include <utility>

#include "kernel/allowances.h"
#include "kernel/database.h"
#include "model/section.h"

namespace starlet::kernel {

// A UIC group or kSystemSections, and a name.
using SectionName = std::pair<std::uint32_t, std::string>;
inline constexpr std::uint32_t kSystemSections = 1 << 16;

struct Section {
  SectionName name;
  SectionVersion version;
  SectionKind kind{};
  std::uint64_t bytes = 0;
  Protection protection;
  bool permanent = false;
  std::uint32_t mappings = 0;
  Payer payer;
  std::optional<SectionFile> file;  // Without one, the host keeps its pages.
  STARLET_FIELDS(name, version, kind, bytes, protection, permanent, mappings, payer, file)

  // A section takes whole pages, whatever its size.
  std::uint64_t pages() const { return bytes / kPageSize + (bytes % kPageSize != 0); }
  std::uint64_t pagelets() const { return pages() * (kPageSize / kPageletSize); }
};

struct SectionMapping {
  SectionId section{};
  bool writable = false;
  bool created = false;  // The section was made for it.
  Payer payer;
  STARLET_FIELDS(section, writable, created, payer)
};

inline constexpr TableName<SectionId, Section> kSections{56};

// A name has a row for each of its versions. A section that is marked for deletion has none.
inline constexpr TableName<std::pair<SectionName, SectionId>, Nothing> kSectionNames{57};

inline constexpr TableName<std::pair<Pid, MappingId>, SectionMapping> kSectionMappings{58};

// Its one row is made with the first section.
inline constexpr TableName<bool, SectionTotals> kSectionTotals{59};

inline SectionTotals TotalsOfSections(const Database& db) {
  const SectionTotals* totals = db[kSectionTotals].Find(false);
  return totals != nullptr ? *totals : SectionTotals();
}

}  // namespace starlet::kernel
