#include "programs/starlet/section_status.h"

#include <absl/strings/str_format.h>

#include "protocol/requests/sections.h"
#include "text/printable.h"

namespace starlet::command {
namespace {

// As in "S:RW,O:RW,G:R,W:".
std::string DescribeMask(std::uint16_t mask) {
  std::string text;
  for (const char* category : {"S:", ",O:", ",G:", ",W:"}) {
    text += category;
    if ((mask & Number(Access::kRead)) == 0) text += 'R';
    if ((mask & Number(Access::kWrite)) == 0) text += 'W';
    mask >>= 4;
  }
  return text;
}

void PrintSection(const SectionReport& section) {
  const Uic owner = section.protection.owner;
  const char* life = section.permanent ? "permanent" : section.deleted ? "deleted" : "temporary";
  absl::PrintF("%-6s %-8s %-9s %9d %6d  %-13s %-19s  %s\n", section.system ? "system" : "group",
               absl::StrFormat("%d.%d", section.version.major_id(), section.version.minor_id()),
               life, section.bytes / kPageletSize, section.mappings,
               absl::StrFormat("[%o,%o]", owner.group, owner.member),
               DescribeMask(section.protection.mask), Printable(section.name));
}

}  // namespace

void PrintSections(protocol::Observer& executive) {
  Result<SectionReport> section = executive.Ask(protocol::NextSection{});
  if (!section.ok()) return;
  absl::PrintF("\n%-6s %-8s %-9s %9s %6s  %-13s %-19s  %s\n", "Scope", "Version", "Life",
               "Pagelets", "Mapped", "Owner", "Protection", "Global section");
  for (; section.ok(); section = executive.Ask(protocol::NextSection{section->id})) {
    PrintSection(*section);
  }
}

}  // namespace starlet::command
