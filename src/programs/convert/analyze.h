#pragma once

#include "cld/command.h"
#include "text/diagnostic.h"

namespace starlet::fdl {

// ANALYZE/RMS_FILE.
void Analyze(const cld::Command& command, const Reporter& warn);

}  // namespace starlet::fdl
