/* VAX C's name for <fabdef.h>. */
#pragma GCC system_header
#include "fabdef.h"
