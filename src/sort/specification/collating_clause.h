#pragma once

#include "sort/keys/collation.h"
#include "sort/specification/scanner.h"

namespace starlet::sort {

// Reads the value of /COLLATING_SEQUENCE, which replaces or changes `sequence`.
void ReadCollatingClause(Scanner& scanner, CollatingSequence& sequence);

}  // namespace starlet::sort
