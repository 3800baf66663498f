#include "kernel/facility.h"

#include <map>
#include <vector>

#include "kernel/audit.h"
#include "kernel/sections/sections.h"

namespace starlet::kernel {
namespace {

constexpr Allowance kSectionAllowance{"sections", 256};
constexpr Allowance kSectionPageAllowance{"section_pages", 65536};
constexpr Allowance kMappingAllowance{"section_mappings", 65536};
constexpr const Allowance* kAllowances[] = {&kSectionAllowance, &kSectionPageAllowance,
                                            &kMappingAllowance};

void PriceSection(const Database& /*db*/, const SectionId& /*id*/, const Section& section,
                  Bill& bill) {
  bill.Add(section.payer, kSectionAllowance, 1);
  if (section.file) return;
  bill.Add(section.payer, kSectionPageAllowance, static_cast<std::int64_t>(section.pages()));
}

void PriceMapping(const Database& /*db*/, const std::pair<Pid, MappingId>& /*key*/,
                  const SectionMapping& mapping, Bill& bill) {
  bill.Add(mapping.payer, kMappingAllowance, 1);
}

void AddTables(Database& db) {
  db.Add(kSections, PriceSection);
  db.Add(kSectionNames);
  db.Add(kSectionMappings, PriceMapping);
  db.Add(kSectionTotals);
}

// Those who have a section mapped keep its pages even if its file has gone. Nobody else can get
// them.
void TakeUpFiles(Kernel& k) {
  std::vector<SectionId> lost;
  for (const auto& [id, section] : k.db[kSections]) {
    if (!section.file && !k.host.sections().TakeUp(id)) lost.push_back(id);
  }
  for (const SectionId id : lost) MarkForDeletion(k, id);
  k.host.sections().RemoveStrays();
}

// A file is made before its row is saved, and removed after, so the saved state never lacks one.
void RemoveUnwantedFiles(Kernel& k, bool stands) {
  for (const auto& [id, before] : k.db[kSections].changes()) {
    if (stands ? !k.db[kSections].Has(id) : !before) k.host.sections().Remove(id);
  }
}

bool HoldsSections(const Kernel& k) { return k.db[kSections].size() > 0; }

void Check(const Database& db, Audit& audit) {
  std::map<SectionId, std::uint32_t> mappings;
  for (const auto& [key, mapping] : db[kSectionMappings]) {
    audit.Expect(db.images.Has(key.first) && db[kSections].Has(mapping.section),
                 "stray section mapping of image", key.first);
    ++mappings[mapping.section];
  }
  for (const auto& [key, nothing] : db[kSectionNames]) {
    const Section* section = db[kSections].Find(key.second);
    audit.Expect(section != nullptr && section->name == key.first, "stray name of section",
                 key.second);
  }
  std::uint64_t pagelets = 0;
  for (const auto& [id, section] : db[kSections]) {
    pagelets += section.pagelets();
    audit.Expect(section.mappings == mappings[id], "mapping count of section", id);
    audit.Expect(
        section.permanent ? db[kSectionNames].Has({section.name, id}) : section.mappings > 0,
        "abandoned section", id);
  }
  const SectionTotals totals = TotalsOfSections(db);
  audit.Expect(totals.sections == db[kSections].size() && totals.pagelets == pagelets,
               "totals of sections", SectionId{});
}

}  // namespace

extern constexpr Facility kSectionsFacility{
    .add_tables = AddTables,
    .add_rules = AddSectionRules,
    .allowances = kAllowances,
    .boot = TakeUpFiles,
    .recover = TakeUpFiles,
    .release_image = UnmapAllSections,
    .conclude = RemoveUnwantedFiles,
    .holds_lasting_state = HoldsSections,
    .check = Check,
};

}  // namespace starlet::kernel
