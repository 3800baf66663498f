#include "runtime/asts/asts.h"
#include "services/entry.h"

namespace starlet {

STARLET_ROUTINE(lib$ast_in_prog, IsAtAstLevel);

}  // namespace starlet
