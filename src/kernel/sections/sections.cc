#include "kernel/sections/sections.h"

#include <algorithm>

#include "kernel/rules.h"
#include "kernel/sections/search.h"
#include "protocol/requests/sections.h"

namespace starlet::kernel {
namespace {

constexpr Status kNoSuchSec{SS$_NOSUCHSEC};

Status CheckPrivileges(const Actor& actor, bool system, bool permanent) {
  if (system && !actor.privileges.HasAll(kSysGbl)) return Status{SS$_NOSYSGBL};
  if (permanent && !actor.privileges.HasAll(kPrmGbl)) return Status{SS$_NOPRMGBL};
  return kNormal;
}

Status CheckAccess(const Kernel& k, const Actor& actor, const Section& section, bool writing) {
  const bool allowed = k.Allows(section.protection, Access::kRead, actor) &&
                       (!writing || k.Allows(section.protection, Access::kWrite, actor));
  return allowed ? kNormal : kNoPriv;
}

Status TakeRoom(Kernel& k, const Section& section) {
  const Parameters& parameters = k.config.parameters;
  SectionTotals& totals = k.db[kSectionTotals].Edit(false);
  if (totals.sections >= parameters.GBLSECTIONS) return Status{SS$_GSDFULL};
  if (totals.pagelets + section.pagelets() > parameters.GBLPAGES) return Status{SS$_GPTFULL};
  ++totals.sections;
  totals.pagelets += static_cast<std::uint32_t>(section.pagelets());
  totals.most_sections = std::max(totals.most_sections, totals.sections);
  totals.most_pagelets = std::max(totals.most_pagelets, totals.pagelets);
  return kNormal;
}

Result<SectionId> Create(Kernel& k, const Actor& actor, const SectionName& name,
                         SectionVersion version, const SectionSpec& spec) {
  TRY(CheckPrivileges(actor, name.first == kSystemSections, spec.permanent));
  // It stands for the identifier VMS$MEM_RESIDENT_USER.
  if (spec.kind == SectionKind::kResident && !actor.privileges.HasAll(kPSwapM)) {
    return Status{SS$_NOMEMRESID};
  }
  if (spec.bytes == 0) return kEndOfFile;

  const SectionId id{Number(k.db.NextSerial())};
  Section& section = k.db[kSections].Edit(id);
  section = {name,          version, spec.kind, spec.bytes, {actor.identity.uic, spec.protection},
             spec.permanent};
  k.db[kSectionNames].Edit({name, id});
  TRY(TakeRoom(k, section));
  section.file = spec.file;
  if (section.file) {
    section.file->creator = actor.user;
  } else {
    TRY(k.host.sections().Make(id, section.pages() * kPageSize));
  }
  return id;
}

void DeleteIfUnused(Kernel& k, SectionId id) {
  const Section& section = k.db[kSections][id];
  if (section.permanent || section.mappings > 0) return;
  SectionTotals& totals = k.db[kSectionTotals].Edit(false);
  --totals.sections;
  totals.pagelets -= static_cast<std::uint32_t>(section.pagelets());
  k.db[kSectionNames].Erase({section.name, id});
  k.db[kSections].Erase(id);
}

Result<SectionGrant> MapSection(Kernel& k, const Actor& actor, MappingId mapping,
                                const SectionQuery& query, bool writable,
                                const std::optional<SectionSpec>& spec) {
  if (k.db[kSectionMappings].Has({actor.image, mapping})) return kBadParam;
  const SectionName name = TRY(NameFor(k, actor, query));
  const std::optional<SectionId> found = FindSection(k.db, name, query);
  if (found) {
    const Section& section = k.db[kSections][*found];
    if (spec && spec->must_be_new) return kDuplNam;
    if (spec && spec->kind != section.kind) return Status{SS$_GBLSEC_MISMATCH};
    TRY(CheckAccess(k, actor, section, writable));
    if (writable && section.file && !section.file->writable) return kNoPriv;
  } else if (!spec) {
    return kNoSuchSec;
  }
  const SectionId id = found ? *found : TRY(Create(k, actor, name, query.version, *spec));
  k.db[kSectionMappings].Edit({actor.image, mapping}) = {id, writable, !found};
  Section& section = k.db[kSections].Edit(id);
  ++section.mappings;
  return SectionGrant{section.kind, section.bytes, !found, section.file};
}

Result<os::Fd> OpenSection(Kernel& k, const Actor& actor, MappingId id) {
  const SectionMapping* mapping = k.db[kSectionMappings].Find({actor.image, id});
  if (mapping == nullptr || k.db[kSections][mapping->section].file) return kNoSuchSec;
  return k.host.sections().Open(mapping->section, mapping->writable);
}

void Unmap(Kernel& k, Pid image, MappingId id, bool failed) {
  const SectionMapping mapping = k.db[kSectionMappings][{image, id}];
  k.db[kSectionMappings].Erase({image, id});
  Section& section = k.db[kSections].Edit(mapping.section);
  --section.mappings;
  if (failed && mapping.created) section.permanent = false;
  DeleteIfUnused(k, mapping.section);
}

Status UnmapSection(Kernel& k, const Actor& actor, MappingId id, bool failed) {
  if (!k.db[kSectionMappings].Has({actor.image, id})) return kNoSuchSec;
  Unmap(k, actor.image, id, failed);
  return kNormal;
}

Status DeleteSection(Kernel& k, const Actor& actor, const SectionQuery& query) {
  const std::optional<SectionId> id = FindSection(k.db, TRY(NameFor(k, actor, query)), query);
  if (!id) return kNoSuchSec;
  const Section& section = k.db[kSections][*id];
  TRY(CheckPrivileges(actor, query.system, section.permanent));
  if (!query.system) TRY(CheckAccess(k, actor, section, /*writing=*/true));
  MarkForDeletion(k, *id);
  return kNormal;
}

Result<SectionReport> NextSection(Kernel& k, const Actor& actor, SectionId after) {
  const auto& sections = k.db[kSections];
  for (auto row = sections.From(after); row != sections.end(); ++row) {
    const auto& [id, section] = *row;
    if (id == after || (actor.user != kRoot && section.payer != actor.user)) continue;
    return SectionReport{.id = id,
                         .name = section.name.second,
                         .system = section.name.first == kSystemSections,
                         .version = section.version,
                         .bytes = section.bytes,
                         .protection = section.protection,
                         .permanent = section.permanent,
                         .deleted = !k.db[kSectionNames].Has({section.name, id}),
                         .mappings = section.mappings};
  }
  return kNoSuchSec;
}

}  // namespace

void UnmapAllSections(Kernel& k, Pid image) {
  for (const MappingId id : k.db[kSectionMappings].KeysUnder(image)) {
    Unmap(k, image, id, /*failed=*/false);
  }
}

void MarkForDeletion(Kernel& k, SectionId id) {
  Section& section = k.db[kSections].Edit(id);
  section.permanent = false;
  k.db[kSectionNames].Erase({section.name, id});
  DeleteIfUnused(k, id);
}

void AddSectionRules(Rules& rules) {
  rules.Add<protocol::MapSection, MapSection>();
  rules.Add<protocol::OpenSection, OpenSection>();
  rules.Add<protocol::UnmapSection, UnmapSection>();
  rules.Add<protocol::DeleteSection, DeleteSection>();
  rules.Add<protocol::NextSection, NextSection>();
}

}  // namespace starlet::kernel
