// $CRMPSC, $MGBLSC and $DGBLSC, as far as the executive knows of them. The image does the mapping.
#pragma once

#include "kernel/kernel.h"
#include "kernel/sections/tables.h"

namespace starlet::kernel {

void UnmapAllSections(Kernel& k, Pid image);

// Nobody can map it any more, and it goes with its last mapping.
void MarkForDeletion(Kernel& k, SectionId id);

void AddSectionRules(Rules& rules);

}  // namespace starlet::kernel
