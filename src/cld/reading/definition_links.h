// The second pass over a command definition file, since a name may be used before it is defined.
#pragma once

#include "cld/definitions.h"

namespace starlet::cld {

// Points each entity to its type and syntax, and checks what takes the whole file to check. Throws
// a DefinitionError.
void LinkDefinitions(Module& module);

}  // namespace starlet::cld
