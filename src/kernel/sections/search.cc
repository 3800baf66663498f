#include "kernel/sections/search.h"

#include <lnmdef.h>

#include "kernel/names/logical_names.h"

namespace starlet::kernel {
namespace {

// An underscore ends the translation, and is no part of the name.
Result<std::string> ActualName(Kernel& k, const Actor& actor, std::string name) {
  bool terminal = false;
  for (int depth = 0;; ++depth) {
    if (name.starts_with('_')) {
      name.erase(0, 1);
      terminal = true;
    }
    if (name.empty() || name.size() > kLongestSectionName) return kIvLogNam;
    if (terminal) return name;
    const Result<Translation> found = Translate(k, actor, {"LNM$FILE_DEV", "GBL$" + name});
    if (!found.ok() || found->equivalences.empty()) return name;
    if (depth == LNM$C_MAXDEPTH) return Status{SS$_TOOMANYLNAM};
    name = found->equivalences.front().text;
    terminal = (found->equivalences.front().attributes & LNM$M_TERMINAL) != 0;
  }
}

bool Matches(const SectionQuery& query, SectionVersion actual) {
  const SectionVersion wanted = query.version;
  // A section that has no version is hidden from those who name one.
  if (actual.longword == 0) return wanted.longword == 0;
  if (query.match == SEC$K_MATALL) return true;
  if (query.match == SEC$K_MATEQU) return wanted.longword == actual.longword;
  return wanted.major_id() == actual.major_id() && wanted.minor_id() <= actual.minor_id();
}

}  // namespace

Result<SectionName> NameFor(Kernel& k, const Actor& actor, const SectionQuery& query) {
  if (query.match > SEC$K_MATLEQ) return Status{SS$_IVSECIDCTL};
  std::string name = TRY(ActualName(k, actor, query.name));
  if (name.find(':') != std::string::npos) return kIvLogNam;
  return SectionName{query.system ? kSystemSections : actor.identity.uic.group, std::move(name)};
}

std::optional<SectionId> FindSection(const Database& db, const SectionName& name,
                                     const SectionQuery& query) {
  std::optional<SectionId> newest;
  for (const auto& [key, nothing] : db[kSectionNames].Under(name)) {
    if (Matches(query, db[kSections][key.second].version)) newest = key.second;
  }
  return newest;
}

}  // namespace starlet::kernel
