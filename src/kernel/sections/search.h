// Which section a name and a version mean.
#pragma once

#include <optional>

#include "kernel/kernel.h"
#include "kernel/sections/tables.h"

namespace starlet::kernel {

// Checks a query, and follows the logical names GBL$name.
Result<SectionName> NameFor(Kernel& k, const Actor& actor, const SectionQuery& query);

// The newest of those that match.
std::optional<SectionId> FindSection(const Database& db, const SectionName& name,
                                     const SectionQuery& query);

}  // namespace starlet::kernel
